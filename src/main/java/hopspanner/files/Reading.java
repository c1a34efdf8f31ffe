package hopspanner.files;

import com.fasterxml.jackson.annotation.JsonInclude;
import hopspanner.files.links.LinkReading;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A report of how a file was interpreted. Each line of the file is a node, a skipped row, the
 * header, or left out.
 *
 * @param skippedCount rows with no position
 * @param leftOutCount titles, comments, sums and repeated headers; empty lines are not counted
 * @param heard how the measured links were read, if there are any
 * @param survey the same for measured signals
 * @param terrain how the terrain was read, if there is any
 */
public record Reading(
    String format,
    String position,
    String coordinateSystem,
    String ids,
    long skippedCount,
    long leftOutCount,
    List<String> warnings,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LinkReading heard,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable LinkReading survey,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String terrain) {
  public Reading(
      String format,
      String position,
      String coordinateSystem,
      String ids,
      long skippedCount,
      long leftOutCount,
      List<String> warnings) {
    this(
        format,
        position,
        coordinateSystem,
        ids,
        skippedCount,
        leftOutCount,
        warnings,
        null,
        null,
        null);
  }

  public Reading with(
      @Nullable LinkReading links, @Nullable LinkReading signals, @Nullable String ground) {
    return new Reading(
        format,
        position,
        coordinateSystem,
        ids,
        skippedCount,
        leftOutCount,
        warnings,
        links,
        signals,
        ground);
  }
}

package hopspanner.files.links;

import hopspanner.util.Text;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a file of measured links was read. Each row is used, or is counted under one reason.
 *
 * @param quality the column of qualities, or null, and then the scale and the combining are null
 *     too
 * @param reportCount the reports in the rows that were used
 * @param leftOut the number of rows by the reason for leaving them out
 */
public record LinkReading(
    String format,
    String ends,
    @Nullable String quality,
    @Nullable String qualityScale,
    @Nullable String qualityCombine,
    long rowCount,
    long reportCount,
    Map<String, Long> leftOut,
    long addedNodeCount,
    List<String> warnings) {
  /** The rows that were left out, as in "1 (title or header), 3 (no link)". */
  public static String spell(Map<String, Long> leftOut) {
    return leftOut.entrySet().stream()
        .map(reason -> Text.format("%,d (%s)", reason.getValue(), reason.getKey()))
        .collect(Collectors.joining(", "));
  }
}

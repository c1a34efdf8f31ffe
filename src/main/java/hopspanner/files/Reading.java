package hopspanner.files;

import java.util.List;

/**
 * A report of how a file was interpreted. Each line of the file is a node, a skipped row, the
 * header, or left out.
 *
 * @param skippedCount rows with no position
 * @param leftOutCount titles, comments, sums and repeated headers; empty lines are not counted
 */
public record Reading(
    String format,
    String position,
    String coordinateSystem,
    String ids,
    long skippedCount,
    long leftOutCount,
    List<String> warnings) {}

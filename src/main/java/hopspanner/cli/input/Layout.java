package hopspanner.cli.input;

import java.util.List;

/**
 * How a table is laid out.
 *
 * @param firstLine the line after the titles and the header, counted from 0
 * @param width the number of columns
 * @param sample the first rows of data
 */
record Layout(
    Delimiter delimiter,
    int firstLine,
    Header header,
    int width,
    PositionColumns position,
    List<List<String>> sample) {}

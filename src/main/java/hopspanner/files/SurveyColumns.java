package hopspanner.files;

import static java.util.Objects.requireNonNull;

import hopspanner.files.links.LinkHints;
import hopspanner.files.links.NodeNames;
import hopspanner.files.rows.Header;
import hopspanner.files.text.CellText;
import hopspanner.files.text.Numbers;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that name nodes, in a survey whose rows also have positions. Numbers such as a
 * spreading factor can equal ids by chance, so their column needs a fitting name.
 */
record SurveyColumns(List<String> header, List<List<String>> sample, NodeNames nodes) {
  /** The usual names of a column of nodes, as in gateway, rx_id or node1, but not tx_power. */
  private static final Pattern NODE_COLUMN =
      Pattern.compile(
          "(a|b|id|from|to|src|dst|tx|rx|gw|source|target|dest|destination|sender|receiver|transmitter|node|gateway|neighbou?r|device|sensor|station){1,3}"
              + "(no|nr|number|name|addr|address|idx|index|\\d)?");

  /** About how many rows are looked at, spread over the file. */
  private static final int SAMPLE = 1000;

  /**
   * Indexes among the {@link OtherColumns}. There are none if the rows have no signals, as the
   * nodes of a graph file do not.
   */
  static int[] ofNodes(PointSet rows, NodeNames nodes, LinkHints links) {
    OtherColumns others = rows.others();
    String signal = requireNonNull(links.quality());
    if (links.ends().size() == 1) {
      return new int[] {others.require(links.ends().get(0), "--ends")};
    }
    if (new Header(others.names()).find(signal) < 0) {
      return new int[0];
    }
    List<List<String>> sample =
        IntStream.iterate(0, row -> row < rows.size(), row -> row + 1 + rows.size() / SAMPLE)
            .mapToObj(others.cells())
            .toList();
    return new SurveyColumns(others.names(), sample, nodes)
        .find(others.require(signal, "--signal"));
  }

  /** Takes the columns that pass the first test that any column passes. */
  private int[] find(int signal) {
    IntPredicate mostlyKnown =
        column -> filled(column).mapToInt(cell -> nodes.has(cell) ? 1 : -1).sum() > 0;
    IntPredicate likely = column -> fitsByName(column) || holdsText(column);
    int[] found =
        Stream.of(
                likely.and(mostlyKnown),
                likely.and(column -> filled(column).anyMatch(nodes::has)),
                mostlyKnown)
            .map(
                test ->
                    IntStream.range(0, header.size())
                        .filter(column -> column != signal)
                        .filter(test)
                        .toArray())
            .filter(columns -> columns.length > 0)
            .findFirst()
            .orElse(new int[0]);
    if (found.length == 2 && !Arrays.stream(found).allMatch(this::isSure)) {
      throw new SpannerException(
          Text.format(
              "In the survey, it is not clear whether %s and %s both name nodes. If they do, name"
                  + " both with --ends COL,COL. For a drive test, name the one with --ends COL.",
              CellText.quote(header.get(found[0])), CellText.quote(header.get(found[1]))));
    }
    return found;
  }

  private Stream<String> filled(int column) {
    return sample.stream().map(cells -> cells.get(column)).filter(cell -> !cell.isEmpty());
  }

  private boolean fitsByName(int column) {
    return NODE_COLUMN.matcher(String.join("", Header.words(header.get(column)))).matches();
  }

  private boolean holdsText(int column) {
    return filled(column).anyMatch(cell -> Double.isNaN(Numbers.parse(cell)));
  }

  /** A column of numbers that is just called id often counts the rows. */
  private boolean isSure(int column) {
    return holdsText(column) || (fitsByName(column) && !header.get(column).equalsIgnoreCase("id"));
  }
}

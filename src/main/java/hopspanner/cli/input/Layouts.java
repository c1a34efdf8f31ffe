package hopspanner.cli.input;

import hopspanner.work.SpannerException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds a table's delimiter, header and position columns from its first lines. */
final class Layouts {
  private static final String NAME_THEM = "Name them with --x and --y, or with --lon and --lat.";

  /** A row that names coordinates, and how many rows below it bear that out. */
  private record Named(
      Sample sample, int row, Header header, List<PositionColumns> candidates, long support) {}

  private Layouts() {}

  static Layout detect(List<String> lines, Hints hints) {
    List<Sample> samples =
        Arrays.stream(Delimiter.values()).map(delimiter -> Sample.of(lines, delimiter)).toList();
    Named named = null;
    for (Sample sample : samples) {
      Named found = named(sample, hints);
      if (found != null && (named == null || found.support() > named.support())) {
        named = found;
      }
    }
    Shape shape = Shape.of(samples);
    if (named != null
        && (named.support() > 0
            || shape == null
            || shape.sample().delimiter() == named.sample().delimiter())) {
      return layout(named, hints);
    }
    if (shape == null) {
      throw new SpannerException(
          "No coordinates were found. Expected CSV, TSV or space-separated text with two columns of"
              + " numbers or one of WKT points, or GeoJSON.");
    }
    return layout(shape, hints);
  }

  private static @Nullable Named named(Sample sample, Hints hints) {
    if (!hints.position().isEmpty()
        && hints.position().stream().allMatch(column -> Header.number(column) >= 0)) {
      return null;
    }
    Named best = null;
    for (int row = 0; row < sample.rows().size(); row++) {
      List<String> cells = sample.rows().get(row).cells();
      var header = new Header(uncommented(cells));
      List<PositionColumns> candidates =
          hints.position().isEmpty() ? header.pairs() : flagged(header, hints);
      if (candidates.isEmpty()) {
        continue;
      }
      List<List<String>> body = sample.body(row + 1);
      // A comment is the header only if it fits the rows, as the "# x y" of NumPy does.
      if (Cells.isComment(cells)
          && (body.isEmpty() || body.get(0).size() != header.names().size())) {
        continue;
      }
      long support =
          body.stream()
              .filter(data -> candidates.stream().anyMatch(pair -> pair.readable(data)))
              .count();
      // Among equals the later row wins: the earlier is a title that mentions x and y.
      if (best == null || support >= best.support()) {
        best = new Named(sample, row, header, candidates, support);
      } else {
        break;
      }
    }
    return best;
  }

  private static List<String> uncommented(List<String> cells) {
    var names = new ArrayList<>(cells);
    names.set(0, Cells.trim(names.get(0).replaceFirst("^(#++|//)(?=.)", "")));
    return names;
  }

  private static List<PositionColumns> flagged(Header header, Hints hints) {
    int x = header.find(hints.position().get(0));
    int y = header.find(hints.position().get(hints.position().size() - 1));
    if (x >= 0 && x == y && hints.position().size() == 2) {
      throw new SpannerException(
          "Both coordinates are taken from " + header.describe(x) + ". Name two columns.");
    }
    return x < 0 || y < 0 ? List.of() : List.of(new PositionColumns(x, y, hints.crs()));
  }

  private static Layout layout(Named named, Hints hints) {
    List<List<String>> body = named.sample().body(named.row() + 1);
    var candidates = new ArrayList<>(named.candidates());
    if (hints.position().isEmpty()) {
      wktColumns(body).stream()
          .filter(wkt -> named.candidates().stream().noneMatch(pair -> agree(pair, wkt, body)))
          .forEach(candidates::add);
    }
    List<PositionColumns> filled =
        candidates.stream().filter(pair -> body.stream().anyMatch(pair::readable)).toList();
    PositionColumns position = only(filled.isEmpty() ? candidates : filled, named.header());
    int firstLine = named.sample().rows().get(named.row()).nextLine();
    return new Layout(
        named.sample().delimiter(),
        firstLine,
        named.header(),
        named.header().names().size(),
        position,
        body);
  }

  private static Layout layout(Shape shape, Hints hints) {
    Header header = shape.header();
    List<PositionColumns> candidates =
        hints.position().isEmpty() ? wktColumns(shape.body()) : flagged(header, hints);
    if (candidates.isEmpty() && hints.position().isEmpty() && header.names().isEmpty()) {
      candidates = shape.evidentPair();
    }
    for (String column : hints.position()) {
      if (header.find(column) < 0 || header.find(column) >= shape.width()) {
        throw new SpannerException(
            "There is no column "
                + Cells.quote(column)
                + " among the "
                + shape.width()
                + ". "
                + header.listing());
      }
    }
    return new Layout(
        shape.sample().delimiter(),
        shape.firstLine(),
        header,
        shape.width(),
        only(candidates, header),
        shape.body());
  }

  private static PositionColumns only(List<PositionColumns> candidates, Header header) {
    if (candidates.isEmpty()) {
      throw new SpannerException(
          "It is not clear which columns hold the position. " + NAME_THEM + " " + header.listing());
    }
    if (candidates.size() > 1) {
      throw new SpannerException(
          candidates.stream()
              .limit(6)
              .map(pair -> pair.flags(header))
              .collect(
                  Collectors.joining(
                      ", or ", "The position could be in several places. Choose with ", ".")));
    }
    return candidates.get(0);
  }

  private static List<PositionColumns> wktColumns(List<List<String>> body) {
    return body.stream()
        .flatMap(
            row ->
                IntStream.range(0, row.size())
                    .filter(i -> WktPoint.parse(row.get(i)) != null)
                    .boxed())
        .distinct()
        .map(i -> new PositionColumns(i, i, null))
        .toList();
  }

  /**
   * Exports often give the position twice, one of them rounded; then there is no choice to make.
   */
  private static boolean agree(PositionColumns pair, PositionColumns wkt, List<List<String>> body) {
    for (List<String> row : body) {
      WktPoint point = WktPoint.parse(Cells.at(row, wkt.x()));
      if (point != null
          && !(near(point.x(), Cells.at(row, pair.x()))
              && near(point.y(), Cells.at(row, pair.y())))) {
        return false;
      }
    }
    return true;
  }

  private static boolean near(double value, String cell) {
    return Math.abs(value - Numbers.parse(cell)) < 1e-5;
  }
}

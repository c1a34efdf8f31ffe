package hopspanner.cli.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of a table's columns, and what they suggest. A table without a header has none. */
record Header(List<String> names) {
  static final Header NONE = new Header(List.of());

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d]++|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\d)");
  private static final Pattern LONGITUDE =
      Pattern.compile(
          "(gps|decimal)?(lon|lng|long|longitude?|longitudine|langengrad|laengengrad)(dd|deg)?");
  private static final Pattern LATITUDE =
      Pattern.compile("(gps|decimal)?(lat|latitude?|latitudine|breitengrad)(dd|deg)?");
  private static final Pattern X =
      Pattern.compile("(pos|coord|utm)?x(pos|coord|coordinate)?|east|easting");
  private static final Pattern Y =
      Pattern.compile("(pos|coord|utm)?y(pos|coord|coordinate)?|north|northing");

  static List<String> words(String name) {
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKD).replaceAll("\\p{M}", "");
    return WORD_BREAK
        .splitAsStream(plain)
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  /** The column that a flag names, or -1. A name comes before a number. */
  int find(String column) {
    String wanted = Cells.trim(column);
    if (names.contains(wanted)) {
      return names.indexOf(wanted);
    }
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(wanted))
        .findFirst()
        .orElse(number(wanted));
  }

  /** The index of a column given by its number from 1, or -1. */
  static int number(String column) {
    return column.matches("\\d{1,6}") ? Integer.parseInt(column) - 1 : -1;
  }

  /** The pairs of columns whose names say that they are coordinates. */
  List<PositionColumns> pairs() {
    List<List<String>> words = names.stream().map(Header::words).toList();
    var pairs = new ArrayList<>(pairs(words, LONGITUDE, LATITUDE, Crs.WGS_84));
    for (PositionColumns plane : pairs(words, X, Y, Crs.CARTESIAN)) {
      // "Longitude (X)" is one candidate, not two.
      if (pairs.stream().noneMatch(pair -> pair.x() == plane.x() && pair.y() == plane.y())) {
        pairs.add(plane);
      }
    }
    return pairs;
  }

  /** Names that differ only in the axis belong together, as start_lat and start_lon do. */
  private static List<PositionColumns> pairs(
      List<List<String>> words, Pattern xWord, Pattern yWord, Crs crs) {
    var all = new ArrayList<PositionColumns>();
    var alike = new ArrayList<PositionColumns>();
    List<Integer> ys = columnsWith(words, yWord);
    for (int x : columnsWith(words, xWord)) {
      for (int y : ys) {
        if (x != y) {
          boolean same = without(words.get(x), xWord).equals(without(words.get(y), yWord));
          (same ? alike : all).add(new PositionColumns(x, y, crs));
        }
      }
    }
    return alike.isEmpty() ? all : alike;
  }

  private static List<Integer> columnsWith(List<List<String>> words, Pattern axis) {
    return IntStream.range(0, words.size())
        .filter(i -> words.get(i).stream().anyMatch(axis.asMatchPredicate()))
        .limit(16)
        .boxed()
        .toList();
  }

  private static List<String> without(List<String> words, Pattern axis) {
    return words.stream().filter(axis.asMatchPredicate().negate()).toList();
  }

  /** The column as a flag would take it: its name where that needs no quotes, else its number. */
  String argument(int column) {
    String name = Cells.at(names, column);
    return name.matches("\\w{1,40}") && find(name) == column ? name : String.valueOf(column + 1);
  }

  String describe(int column) {
    String name = Cells.at(names, column);
    return "column " + (name.isEmpty() ? String.valueOf(column + 1) : Cells.quote(name));
  }

  String listing() {
    return names.isEmpty()
        ? "The file has no header, so give columns by their number from 1."
        : names.stream()
            .limit(30)
            .map(Cells::quote)
            .collect(Collectors.joining(", ", "The columns are ", "."));
  }
}

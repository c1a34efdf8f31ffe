package hopspanner.files.position;

import hopspanner.files.rows.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the pairs of columns whose names say that they are coordinates. */
public final class AxisNames {
  /** Patterns for the words that name the x axis and the y axis. */
  private record Vocabulary(Pattern x, Pattern y, boolean degrees) {
    Vocabulary(String x, String y, boolean degrees) {
      this(Pattern.compile(x), Pattern.compile(y), degrees);
    }
  }

  /** Two columns; x is the longitude if they are in degrees. */
  public record Pair(int x, int y, boolean degrees) {}

  private static final List<Vocabulary> PLAIN =
      List.of(
          new Vocabulary(
              "(gps|decimal)?(lon|lng|long|longitude?|longitudine|langengrad|laengengrad)(dd|deg)?",
              "(gps|decimal)?(lat|latitude?|latitudine|breitengrad)(dd|deg)?",
              true),
          new Vocabulary(
              "(pos|coord|utm)?x(pos|coord|coordinate)?|east|easting",
              "(pos|coord|utm)?y(pos|coord|coordinate)?|north|northing",
              false));

  /**
   * Names in other languages, and other rare spellings. Some of them also mean length and width, so
   * they rank below the names in {@link #PLAIN}.
   */
  private static final List<Vocabulary> FOREIGN =
      List.of(
          new Vocabulary(
              "longitude[ie]|lange|laenge|lengte(graad)?|d[lł]ugosc|delka|lengdegrad|l[aæ]ngdegrad|pituusaste|hosszusag|boylam|bujur|kinh|долгота|довгота|μηκος|الطول|.*(経度|经度|經度|東経|경도).*",
              "latitude[ie]|breite|breedte(graad)?|szerokosc|sirka|breddegrad|leveysaste|szelesseg|enlem|lintang|vi|широта|πλατος|العرض|.*(緯度|纬度|北緯|위도).*",
              true),
          new Vocabulary(
              "rechtswert|ostwert|este|x(座標|坐标|좌표)", "hochwert|nordwert|norte|y(座標|坐标|좌표)", false));

  /**
   * The most columns that are considered for one axis. A higher limit covers wider tables, but the
   * number of pairs to try grows with its square.
   */
  private static final int MOST_PER_AXIS = 16;

  private AxisNames() {}

  public static List<Pair> plain(Header header) {
    return pairs(header, PLAIN);
  }

  public static List<Pair> foreign(Header header) {
    return pairs(header, FOREIGN);
  }

  public static List<Pair> any(Header header) {
    return Stream.concat(plain(header).stream(), foreign(header).stream()).toList();
  }

  private static List<Pair> pairs(Header header, List<Vocabulary> vocabularies) {
    List<List<String>> words = header.names().stream().map(Header::words).toList();
    var pairs = new ArrayList<Pair>();
    for (Vocabulary vocabulary : vocabularies) {
      for (Pair pair : pairs(words, vocabulary)) {
        // "Longitude (X)" is one candidate, not two.
        if (pairs.stream().noneMatch(other -> other.x() == pair.x() && other.y() == pair.y())) {
          pairs.add(pair);
        }
      }
    }
    return pairs;
  }

  /** Names that differ only in the axis belong together, as start_lat and start_lon do. */
  private static List<Pair> pairs(List<List<String>> words, Vocabulary vocabulary) {
    var all = new ArrayList<Pair>();
    var alike = new ArrayList<Pair>();
    List<Integer> ys = columnsWith(words, vocabulary.y());
    for (int x : columnsWith(words, vocabulary.x())) {
      for (int y : ys) {
        if (x != y) {
          boolean same =
              without(words.get(x), vocabulary.x()).equals(without(words.get(y), vocabulary.y()));
          (same ? alike : all).add(new Pair(x, y, vocabulary.degrees()));
        }
      }
    }
    return alike.isEmpty() ? all : alike;
  }

  private static List<Integer> columnsWith(List<List<String>> words, Pattern axis) {
    return IntStream.range(0, words.size())
        .filter(i -> words.get(i).stream().anyMatch(axis.asMatchPredicate()))
        .limit(MOST_PER_AXIS)
        .boxed()
        .toList();
  }

  private static List<String> without(List<String> words, Pattern axis) {
    return words.stream().filter(axis.asMatchPredicate().negate()).toList();
  }
}

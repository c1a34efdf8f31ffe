package hopspanner.files.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import hopspanner.util.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The EPSG and Esri codes of Proj4J's tables, with the corrections that {@code bin/check-crs} found
 * by comparing each code with PROJ.
 */
final class Registry {
  /** EPSG's codes lie below this number, and Esri's from it on. */
  static final int FIRST_OF_ESRI = 37_000;

  /**
   * @param name as in "OSGB 1936 / British National Grid", where the datum comes first
   */
  record Entry(int code, String name, String text) {
    Definition definition() {
      Definition listed = Definition.parse(text);
      String correction = CORRECTIONS.getOrDefault(code, "");
      if (correction.contains(",")) {
        return listed.withShift(correction);
      }
      // Without its grid files Proj4J shifts NAD27 by nothing. This shift is EPSG:1173.
      return text.contains("+datum=NAD27") ? listed.withShift("-8,160,176") : listed;
    }

    /** Whether Proj4J misplaces the system's points. */
    boolean isRefused() {
      return "refused".equals(CORRECTIONS.get(code));
    }

    /** The datum's short name, EPSG's full name and Esri's name, each as a {@link Registry#key}. */
    Set<String> datumNames() {
      int slash = name.indexOf(" / ");
      String datum = key(slash < 0 ? name : name.substring(0, slash));
      return Datums.NAMES_BY_SYSTEM.getOrDefault(datum, Set.of(datum));
    }
  }

  private static final Pattern DIALECT = Pattern.compile("^(gcs|d)_|datum|[^a-z0-9]");

  private static final Map<Integer, String> CORRECTIONS =
      lines("/hopspanner/files/crs/corrections.txt").stream()
          .filter(line -> !line.startsWith("#"))
          .map(line -> line.split(" ", 2))
          .collect(Collectors.toMap(words -> Integer.valueOf(words[0]), words -> words[1]));

  private static final Map<Integer, Entry> ENTRIES = new TreeMap<>();

  static {
    read("/proj4/nad/epsg", code -> code < FIRST_OF_ESRI);
    read("/proj4/nad/esri", code -> code >= FIRST_OF_ESRI);
  }

  /** Read only when a text must be matched. */
  private static final class Datums {
    static final Map<String, Set<String>> NAMES_BY_SYSTEM = new HashMap<>();
    static final Map<List<Double>, List<Entry>> ENTRIES_BY_SHAPE = new HashMap<>();

    static {
      ENTRIES.values().stream()
          .filter(entry -> entry.code() < FIRST_OF_ESRI)
          .collect(Collectors.groupingBy(entry -> Definition.parse(entry.text()).datum()))
          .forEach(
              (datum, entries) ->
                  ENTRIES_BY_SHAPE
                      .computeIfAbsent(
                          Arrays.stream(datum.shape()).boxed().toList(), shape -> new ArrayList<>())
                      .addAll(entries));
      var esri = new HashMap<String, String>();
      table("gdal_datum.csv").stream()
          .filter(row -> row.isSet("ESRI_DATUM_NAME"))
          .forEach(row -> esri.put(row.get("DATUM_CODE"), row.get("ESRI_DATUM_NAME")));
      for (CSVRecord row : table("gcs.csv")) {
        String system = row.get("COORD_REF_SYS_NAME");
        NAMES_BY_SYSTEM.put(
            key(system),
            Stream.of(system, row.get("DATUM_NAME"), esri.getOrDefault(row.get("DATUM_CODE"), ""))
                .map(Registry::key)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toSet()));
      }
    }

    private static List<CSVRecord> table(String name) {
      try {
        return CSVParser.parse(
                String.join("\n", lines("/proj4/" + name)),
                CSVFormat.DEFAULT.builder().setHeader().setTrailingData(true).get())
            .getRecords();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private Registry() {}

  private static List<String> lines(String resource) {
    try (InputStream in = requireNonNull(Registry.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each entry is a line such as {@code <4230> +proj=...}, below a comment with its name. */
  private static void read(String resource, IntPredicate wanted) {
    List<String> lines = lines(resource);
    for (int i = 1; i < lines.size(); i++) {
      String line = lines.get(i);
      int code = line.startsWith("<") ? Integer.parseInt(line.substring(1, line.indexOf('>'))) : -1;
      if (code > 0 && wanted.test(code) && !line.contains("+proj=geocent")) {
        ENTRIES.put(code, new Entry(code, lines.get(i - 1).substring(1).strip(), line));
      }
    }
  }

  static @Nullable Entry find(int code) {
    return ENTRIES.get(code);
  }

  /** EPSG's entries with about this {@link Definition#shape}, by ascending code. */
  static List<Entry> withShape(double[] shape) {
    return Datums.ENTRIES_BY_SHAPE.entrySet().stream()
        .filter(
            group ->
                IntStream.range(0, 3)
                    .allMatch(i -> Math.abs(group.getKey().get(i) - shape[i]) < 0.2))
        .flatMap(group -> group.getValue().stream())
        .sorted(Comparator.comparingInt(Entry::code))
        .toList();
  }

  /** The metres per unit of a vertical system in feet, or else NaN. */
  static double heightUnit(int code) {
    return Text.parse(CORRECTIONS.getOrDefault(code, ""));
  }

  /** A name without what dialects add to it: prefixes, the word "datum", case and punctuation. */
  static String key(String name) {
    return DIALECT.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}

package hopspanner.engine.config;

import hopspanner.construction.Algorithm;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Sorting;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Matches names in any letter case, and suggests the nearest one for a name that is unknown. */
public final class Spelling {
  /**
   * The most characters of an unknown name that are compared. This bounds the time for a huge
   * input, whose suggestion may then be worse.
   */
  private static final int LONGEST_NAME = 64;

  private Spelling() {}

  public static Algorithm algorithm(String given) {
    List<String> names = Arrays.stream(Algorithm.values()).map(Algorithm::key).toList();
    return Algorithm.named(resolve("algorithm", given, names)).orElseThrow();
  }

  /** Returns the valid name as it is properly spelled. */
  static String resolve(String what, String given, List<String> valid) {
    for (String name : valid) {
      if (name.equalsIgnoreCase(given)) {
        return name;
      }
    }
    String typed =
        given.substring(0, Math.min(given.length(), LONGEST_NAME)).toLowerCase(Locale.ROOT);
    String nearest =
        Collections.min(
            valid,
            Comparator.comparingInt(name -> editDistance(typed, name.toLowerCase(Locale.ROOT))));
    throw new SpannerException(
        Text.format(
            "Unknown %s %s. Did you mean '%s'? The choices are: %s.",
            what, Quoting.value(given), nearest, String.join(", ", valid)));
  }

  /**
   * The Levenshtein distance, except that a substring of the name with four or more characters,
   * like 'labels', counts as two edits at most.
   */
  private static int editDistance(String typed, String name) {
    int[] row = Sorting.identity(name.length() + 1);
    for (int i = 1; i <= typed.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= name.length(); j++) {
        int replaced = diagonal + (typed.charAt(i - 1) == name.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    int edits = row[name.length()];
    return typed.length() > 3 && name.contains(typed) ? Math.min(edits, 2) : edits;
  }
}

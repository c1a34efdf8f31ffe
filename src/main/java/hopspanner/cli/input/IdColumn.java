package hopspanner.cli.input;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The column that names the sensors.
 *
 * @param certain whether a repeat in it is an error; otherwise row numbers take its place
 */
record IdColumn(int index, boolean certain) {
  private static final Pattern OWN_ID =
      Pattern.compile("(node|sensor|mote|device|station|point)id");
  private static final Pattern NAME =
      Pattern.compile(
          "(node|sensor|mote|device|station|site)?(name|code|label)?|file|uuid|fid|objectid");

  /** The likeliest column, if any name suggests one. */
  static @Nullable IdColumn suggestedBy(List<String> names) {
    List<List<String>> words = names.stream().map(Header::words).toList();
    List<String> joined = words.stream().map(parts -> String.join("", parts)).toList();
    if (joined.contains("id")) {
      return new IdColumn(joined.indexOf("id"), true);
    }
    for (int i = 0; i < names.size(); i++) {
      if (OWN_ID.matcher(joined.get(i)).matches()) {
        return new IdColumn(i, true);
      }
    }
    for (int i = 0; i < names.size(); i++) {
      if (words.get(i).contains("id")
          || (!joined.get(i).isEmpty() && NAME.matcher(joined.get(i)).matches())) {
        return new IdColumn(i, false);
      }
    }
    return null;
  }
}

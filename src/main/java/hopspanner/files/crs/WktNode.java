package hopspanner.files.crs;

import static java.util.Objects.requireNonNullElse;

import hopspanner.files.text.CellText;
import hopspanner.util.Text;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One bracketed element of a coordinate system's well-known text, such as {@code UNIT["m",1]}. */
record WktNode(String keyword, List<String> values, List<WktNode> children) {
  private static final Pattern TOKEN =
      Pattern.compile("\"([^\"]*+)\"|(\\w++)\\s*+[\\[(]|([\\])])|([^\\s,\\[\\]()\"]++)");

  /**
   * Parsing stops at this depth of nesting. A higher limit reads deeper text, but lets {@link #all}
   * recurse further.
   */
  private static final int DEEPEST = 20;

  /**
   * Returns a root with no keyword, whose children are the text's top-level elements. Malformed
   * text is parsed as far as possible and never throws.
   */
  static WktNode parse(String text) {
    var open = new ArrayDeque<>(List.of(named("")));
    for (Matcher token = TOKEN.matcher(text); token.find() && open.size() < DEEPEST; ) {
      if (token.group(2) != null) {
        WktNode child = named(token.group(2).toUpperCase(Locale.ROOT));
        open.getLast().children().add(child);
        open.addLast(child);
      } else if (token.group(3) == null) {
        open.getLast().values().add(requireNonNullElse(token.group(1), token.group()));
      } else if (open.size() > 1) {
        open.removeLast();
      }
    }
    return open.getFirst();
  }

  private static WktNode named(String keyword) {
    return new WktNode(keyword, new ArrayList<>(), new ArrayList<>());
  }

  /** The first child with one of the keywords. */
  Optional<WktNode> child(String... keywords) {
    return children.stream().filter(child -> List.of(keywords).contains(child.keyword)).findFirst();
  }

  /** This element and all within it that have one of the keywords. */
  Stream<WktNode> all(String... keywords) {
    return Stream.concat(
        List.of(keywords).contains(keyword) ? Stream.of(this) : Stream.empty(),
        children.stream().flatMap(child -> child.all(keywords)));
  }

  /**
   * The element's first value, which is its name, in lower case and with letters and digits only.
   */
  String key() {
    return CellText.at(values, 0).toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }

  double number(int index) {
    return Text.parse(CellText.at(values, index));
  }
}

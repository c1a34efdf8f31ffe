package hopspanner.render;

import java.util.HexFormat;

/** Escapes text for HTML, XML and JSON. */
final class Escape {
  private Escape() {}

  /**
   * Escapes text for XML and HTML. Characters that XML forbids become the replacement character.
   */
  static String markup(String text) {
    var out = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      if ("<>&\"'".indexOf(c) >= 0) {
        out.append("&#").append(c).append(';');
      } else {
        boolean forbidden =
            (c < 0x20 && c != '\n' && c != '\t')
                || (c >= 0xD800 && c <= 0xDFFF)
                || c == 0xFFFE
                || c == 0xFFFF;
        out.appendCodePoint(forbidden ? 0xFFFD : c);
      }
    }
    return out.toString();
  }

  /** A JSON string in ASCII that is also safe inside a script element. */
  static String json(String text) {
    var out = new StringBuilder("\"");
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < 0x20 || c > 0x7E || "<>&\"\\".indexOf(c) >= 0) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    return out.append('"').toString();
  }
}

package hopspanner.cli.terminal;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Detects garbled input. Java decodes arguments and the environment by the locale, and garbles
 * bytes that do not fit the locale's character set.
 */
public final class Locales {
  /** What Java puts in place of each byte that it cannot decode. */
  private static final char REPLACEMENT = '\ufffd';

  private Locales() {}

  static Charset systemCharset() {
    return Charset.forName(System.getProperty("native.encoding"));
  }

  /** Returns the text, or refuses it if it was garbled. The message never repeats the text. */
  public static String decoded(String what, String text) {
    if (text.indexOf(REPLACEMENT) >= 0) {
      throw new SpannerException(
          Text.format(
              "%s has bytes that are no text in this locale, whose character set is %s. Set LC_ALL"
                  + " to a locale with the right character set, such as C.UTF-8; 'locale -a' lists"
                  + " the installed ones.",
              what, systemCharset()));
    }
    return text;
  }

  /** The value of NEO4J_PASSWORD, or null if that is unset or empty. */
  public static @Nullable String password() {
    String password = System.getenv("NEO4J_PASSWORD");
    return password == null || password.isEmpty() ? null : decoded("NEO4J_PASSWORD", password);
  }
}

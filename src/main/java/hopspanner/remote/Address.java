package hopspanner.remote;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.net.URI;
import java.net.URISyntaxException;
import java.security.cert.CertificateException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the address of a server, and explains why a connection to it failed. */
public final class Address {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(bolt|neo4j)(\\+s|\\+ssc)?://([-\\w.]+|\\[[\\p{XDigit}:.]+])(:(?<port>\\d{1,5}))?/?(?<context>\\?\\w+=[\\w%-]+(&\\w+=[\\w%-]+)*)?");

  private Address() {}

  /**
   * What is wrong with the address, or null. The message never quotes the address, which may hold a
   * password.
   */
  public static @Nullable String problem(String uri) {
    if (uri.contains("@")) {
      return "--uri must hold no user or password. Use --user, and NEO4J_PASSWORD or the prompt.";
    }
    Matcher parts = FORM.matcher(uri);
    boolean sound =
        parts.matches()
            && (parts.group("port") == null || Integer.parseInt(parts.group("port")) <= 65_535)
            && (parts.group("context") == null || parts.group(1).equalsIgnoreCase("neo4j"))
            && hasHost(uri);
    return sound
        ? null
        : "--uri must be like neo4j+s://host or bolt://host:7687, with the database in --database.";
  }

  private static boolean hasHost(String uri) {
    try {
      return new URI(uri).getHost() != null;
    } catch (URISyntaxException e) {
      return false;
    }
  }

  static SpannerException unreachable(String uri, RuntimeException failure) {
    return withCauses(failure, 0)
        .filter(CertificateException.class::isInstance)
        .findFirst()
        .map(
            cause ->
                new SpannerException(
                    Text.format(
                        "The certificate of the server at %s is self-signed, expired or made out to"
                            + " another name. Use the name in the certificate, add its issuer to"
                            + " Java's trust store, or accept any certificate with +ssc in place of"
                            + " +s. (%s)",
                        uri, Connection.firstLine(cause))))
        .orElseGet(
            () ->
                new SpannerException(
                    Text.format(
                        "No Neo4j answers at %s. Check the address and the port, and +s for an"
                            + " encrypted server. (%s)",
                        uri, Connection.firstLine(failure))));
  }

  /**
   * Streams a failure with its causes and suppressed exceptions. With neo4j://, the driver lists
   * each server's failure as a suppressed exception.
   */
  private static Stream<Throwable> withCauses(Throwable failure, int depth) {
    Stream<Throwable> inner =
        Stream.concat(Stream.ofNullable(failure.getCause()), Stream.of(failure.getSuppressed()));
    return Stream.concat(
        Stream.of(failure),
        depth > 12 ? Stream.empty() : inner.flatMap(cause -> withCauses(cause, depth + 1)));
  }
}

package hopspanner.cli.terminal;

import static java.util.Objects.requireNonNullElse;

import hopspanner.runtime.SpannerException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import org.neo4j.graphdb.QueryExecutionException;

/** Turns an exception into the sentences that a user needs. */
public final class Failures {
  private Failures() {}

  public static String describe(Throwable failure) {
    var chain = new ArrayList<Throwable>();
    for (Throwable t = failure; t != null && !chain.contains(t); t = t.getCause()) {
      chain.add(t);
    }
    for (Throwable cause : chain) {
      String message = requireNonNullElse(cause.getMessage(), "");
      if (cause instanceof SpannerException) {
        return message;
      }
      if (cause instanceof OutOfMemoryError) {
        return "Java ran out of memory. Give it more, as in JAVA_OPTS=-Xmx8g.";
      }
      if (cause instanceof AccessDeniedException) {
        return "Permission is denied for " + message + ".";
      }
      if (cause instanceof NoSuchFileException) {
        return "There is no file or folder " + message + ".";
      }
    }
    // Cypher's own errors are written for users; elsewhere the innermost cause says the most.
    Throwable telling =
        failure instanceof QueryExecutionException ? failure : chain.get(chain.size() - 1);
    return requireNonNullElse(telling.getMessage(), telling.toString());
  }
}

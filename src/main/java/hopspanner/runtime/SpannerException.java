package hopspanner.runtime;

/**
 * A refusal whose message names the cause and the fix. It carries neither a cause nor a stack
 * trace, because Neo4j shows users the innermost exception.
 */
public final class SpannerException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The refusals after which a caller may try something else. */
  public enum Reason {
    /** A column that the user named is not in the file, or is empty. */
    MISSING_COLUMN,
    OTHER
  }

  private final Reason reason;

  public SpannerException(String message) {
    this(Reason.OTHER, message);
  }

  public SpannerException(Reason reason, String message) {
    super(message, null, false, false);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }
}

package hopspanner.store;

/** Changes a stored spanner, either atomically or in batches. */
public interface SpannerWriter {
  Built build();

  /** Returns the number of relationships deleted. */
  long drop();
}

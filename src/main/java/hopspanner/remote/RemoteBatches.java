package hopspanner.remote;

import hopspanner.runtime.Job;

/** Writes a list of items in batches, which get smaller until the server's limits allow them. */
final class RemoteBatches {
  /**
   * The default items per transaction. Larger batches need fewer commits, and more of the server's
   * memory.
   */
  static final int USUAL_SIZE = 10_000;

  /**
   * A batch that exceeds a server limit shrinks by this factor. A larger factor wastes fewer
   * transactions on finding a size, but may end at a smaller size than needed.
   */
  private static final int DIVISOR = 4;

  /** Writes the items from one index up to another, in one transaction. */
  interface Batch {
    void write(int from, int to);
  }

  private final Job job;
  private int size;

  RemoteBatches(int size, Job job) {
    this.size = size;
    this.job = job;
  }

  void write(int count, Batch batch) {
    for (int from = 0; from < count; ) {
      int length = Math.min(size, count - from);
      try {
        batch.write(from, from + length);
        from += length;
        job.advance(length);
      } catch (ServerLimit limit) {
        if (length == 1) {
          throw limit;
        }
        size = Math.max(1, length / DIVISOR);
      }
    }
  }
}

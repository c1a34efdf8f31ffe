package hopspanner.store;

import hopspanner.work.Job;

/** The heap that a build takes. docs/operations.md says how the constants were measured. */
public final class Footprint {
  private static final long BYTES_PER_CREATED = 1700;
  private static final long BYTES_PER_DELETED = 1000;

  private Footprint() {}

  /**
   * Fails now if the transaction could not hold the writes. The memory is given back at once,
   * because Neo4j counts each write itself as it comes.
   */
  static void requireRoom(long created, long deleted, Job job) {
    long bytes = BYTES_PER_CREATED * created + BYTES_PER_DELETED * deleted;
    job.reserve(bytes);
    job.release(bytes);
  }
}

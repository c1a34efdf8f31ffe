package hopspanner.engine;

import hopspanner.construction.Algorithm;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.geometry.grid.CellIndex;
import hopspanner.graph.LinkList;
import hopspanner.runtime.Job;

/**
 * Estimates the heap that a build takes. A test compares the estimate with what Neo4j counts for
 * the transaction.
 */
public final class Footprint {
  /** The estimated memory, in bytes, of the counts that a batched writer keeps of each batch. */
  public static final long BYTES_PER_BATCH = 48;

  /**
   * The estimated memory, in bytes, of a radio pair, for the algorithms that list the pairs of a
   * disk.
   */
  static final long BYTES_PER_LISTED_PAIR = 16;

  /** The bytes that a transaction holds for each relationship that it creates. */
  private static final long BYTES_PER_CREATED = 1700;

  /** The bytes that a transaction holds for each relationship that it deletes. */
  private static final long BYTES_PER_DELETED = 1000;

  /**
   * The estimated memory, in bytes, of a link's two ends, and for its entry in the list of links to
   * write.
   */
  private static final long BYTES_PER_PLANNED = 12;

  private Footprint() {}

  /** A first build's working memory, and the writes that its open transactions hold at once. */
  public static long ofBuild(Algorithm algorithm, long nodes, long relationships, long heldAtOnce) {
    long perNode = SelectedNodes.BYTES_PER_NODE + CellIndex.BYTES_PER_SITE;
    long constructing =
        nodes * algorithm.workingBytesPerSite() + relationships * LinkList.BYTES_PER_LINK;
    long writing =
        relationships * BYTES_PER_PLANNED + Math.min(relationships, heldAtOnce) * BYTES_PER_CREATED;
    return nodes * perNode + Math.max(constructing, writing);
  }

  /**
   * Fails now if the transaction could not hold the writes. The memory is given back at once,
   * because Neo4j counts each write itself as it comes.
   */
  public static void requireRoom(long created, long deleted, Job job) {
    long bytes = BYTES_PER_CREATED * created + BYTES_PER_DELETED * deleted;
    job.reserve(bytes);
    job.release(bytes);
  }
}

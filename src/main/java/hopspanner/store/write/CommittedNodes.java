package hopspanner.store.write;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.StoredRecord;
import hopspanner.engine.input.Member;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.store.nodes.DatabaseSource;
import hopspanner.store.nodes.NodeItem;
import hopspanner.store.record.Records;
import hopspanner.util.Quoting;
import java.util.BitSet;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Transaction;

/** Reads a selection for a batched build, whose batches cannot see the caller's own changes. */
final class CommittedNodes {
  /**
   * How often two transactions must disagree before the caller is blamed. More comparisons make a
   * false accusation less likely, and delay a true one.
   */
  private static final int COMPARISONS = 20;

  private CommittedNodes() {}

  /** The selection as {@code reader} sees it. Throws if the caller has changed it. */
  static SelectedNodes read(
      Transaction caller, Transaction reader, DatabaseSource source, KeptKeys keys, Job job) {
    var committed = new SelectedNodes(source, keys, job);
    long reserved = job.reserved();
    var own = new DatabaseSource(caller, job);
    var seen = new SelectedNodes(own, keys, job);
    var matched = new BitSet();
    for (int i = 0; i < seen.size(); i++) {
      job.tick(i);
      int place = source.find(own.handle(i));
      if (place >= 0 && seen.isAlike(i, committed, place)) {
        matched.set(place);
      } else {
        requireSame(caller, reader, keys, own.handle(i));
      }
    }
    for (int i = matched.nextClearBit(0); i < committed.size(); i = matched.nextClearBit(i + 1)) {
      job.tick(i);
      requireSame(caller, reader, keys, source.handle(i));
    }
    if (RadioInputDigest.differs(caller, reader, keys, job)) {
      throw uncommitted("obstacles, terrain or measurements");
    }
    job.releaseTo(reserved);
    return committed;
  }

  /** Throws if the caller has built, updated or dropped the spanner and not yet committed. */
  static void requireSameRecord(Transaction caller, Transaction reader, String type) {
    if (differ(
        caller,
        reader,
        tx -> Optional.ofNullable(Records.read(tx).find(type)).map(StoredRecord::builtAt))) {
      throw uncommitted("the spanner " + Quoting.value(type));
    }
  }

  private static void requireSame(
      Transaction caller, Transaction reader, KeptKeys keys, Node node) {
    String id = node.getElementId();
    if (differ(caller, reader, tx -> locate(tx, keys, id))) {
      throw uncommitted("selected nodes, such as the one with elementId '" + id + "'");
    }
  }

  /**
   * Whether the two transactions see different values every time. A third transaction's commit
   * between two reads causes a passing difference; only the caller's own change causes a lasting
   * one.
   */
  private static boolean differ(
      Transaction caller, Transaction reader, Function<Transaction, @Nullable Object> look) {
    return IntStream.range(0, COMPARISONS)
        .noneMatch(i -> Objects.equals(look.apply(caller), look.apply(reader)));
  }

  private static SpannerException uncommitted(String what) {
    return new SpannerException(
        "The calling transaction has uncommitted changes to "
            + what
            + ". With batchSize the writes run in separate transactions, which see only committed"
            + " data: commit first, or leave batchSize out.");
  }

  private static @Nullable Member locate(Transaction tx, KeptKeys keys, String id) {
    try {
      return new NodeItem(tx.getNodeByElementId(id)).memberOf(keys);
    } catch (NotFoundException e) {
      return null;
    }
  }
}

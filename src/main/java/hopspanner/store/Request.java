package hopspanner.store;

import hopspanner.work.Job;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** What a caller asks for, which takes its final form once the stored record is known. */
public interface Request {
  String type();

  boolean replace();

  /** The given keys, then the record's, then the defaults. */
  Recipe recipe(@Nullable SpannerRecord record);

  boolean givesRange();

  /** Refuses a given key whose value differs from the record's. */
  void requireAgreement(SpannerRecord record);

  /** Reads the deployment that this request selects. */
  default Deployment deployment(Transaction tx, Job job) {
    return deployment(tx, SpannerRecord.find(tx, type()), job);
  }

  /** For a caller that has read the record already. */
  default Deployment deployment(Transaction tx, @Nullable SpannerRecord record, Job job) {
    return deployment(LocatedNodes.read(tx, recipe(record).selection(), job), record, job);
  }

  /** A kept range lapses when the coordinate system changes. */
  default Deployment deployment(LocatedNodes located, @Nullable SpannerRecord record, Job job) {
    boolean lapsed = !givesRange() && record != null && record.space() != located.space();
    return new Deployment(located.requireAny(), lapsed ? null : recipe(record).range(), job);
  }
}

package hopspanner.store.write;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.runtime.Job;
import java.util.Arrays;
import java.util.TreeMap;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/**
 * Tells whether two transactions see different obstacles, terrain or measurements, by a sum of
 * hashes.
 */
final class RadioInputDigest {
  /**
   * How often the digests must differ before the caller is blamed. More comparisons make a false
   * accusation less likely, but each reads all the input twice.
   */
  private static final int COMPARISONS = 3;

  private RadioInputDigest() {}

  /**
   * Whether the caller sees other input than the reader. A third transaction's commit also changes
   * what the reader sees, so a difference counts only while the reader's own digest stays the same.
   */
  static boolean differs(Transaction caller, Transaction reader, KeptKeys keys, Job job) {
    long before = of(reader, keys, job);
    for (int look = 0; look < COMPARISONS; look++) {
      if (of(caller, keys, job) == before || of(reader, keys, job) != before) {
        return false;
      }
    }
    return true;
  }

  private static long of(Transaction tx, KeptKeys keys, Job job) {
    return keys.names(Key.Names.MEASUREMENT_TYPE)
            .mapToLong(type -> of(tx.findRelationships(RelationshipType.withName(type)), job))
            .sum()
        + keys.names(Key.Names.SURROUNDINGS)
            .mapToLong(label -> of(tx.findNodes(Label.label(label)), job))
            .sum();
  }

  private static long of(ResourceIterator<? extends Entity> entities, Job job) {
    long sum = 0;
    try (entities) {
      while (entities.hasNext()) {
        job.check();
        Entity entity = entities.next();
        try {
          sum +=
              (entity.hashCode() * 2L + 1)
                  * (Arrays.deepHashCode(
                              new TreeMap<>(entity.getAllProperties()).values().toArray())
                          * 2L
                      + 1);
        } catch (NotFoundException e) {
          job.check();
        }
      }
    }
    return sum;
  }
}

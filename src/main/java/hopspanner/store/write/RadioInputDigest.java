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
  private static final int LOOKS = 3;

  private RadioInputDigest() {}

  /**
   * A third transaction's commit changes what the reader sees, so only a difference between two
   * equal looks counts.
   */
  static boolean differs(Transaction caller, Transaction reader, KeptKeys keys, Job job) {
    long before = of(reader, keys, job);
    for (int look = 0; look < LOOKS; look++) {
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

package hopspanner.store.write;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hopspanner.runtime.SpannerException;
import hopspanner.testing.Database;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;

class NamedLockTest {
  @Test
  void aServerThatAsksTheStandInForMoreThanItsNumberGetsAClearError() {
    try (Transaction tx = Database.empty().begin()) {
      assertThatThrownBy(
              () ->
                  new NamedLock("a name")
                      .acquire(
                          node -> tx.acquireWriteLock(tx.getNodeByElementId(node.getElementId()))))
          .isInstanceOf(SpannerException.class)
          .hasMessageContainingAll("refuses the lock", "remote");
    }
  }
}

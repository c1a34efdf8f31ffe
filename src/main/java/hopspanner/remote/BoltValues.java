package hopspanner.remote;

import hopspanner.engine.input.Position;
import java.time.DateTimeException;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.Value;
import org.neo4j.driver.exceptions.ClientException;
import org.neo4j.driver.types.Point;

/** Turns the driver's values into those that the engine knows. */
final class BoltValues {
  /**
   * Stands for a value that this driver or its Java cannot represent, such as a newer time zone.
   */
  private static final Object UNDECODABLE =
      new Object() {
        @Override
        public String toString() {
          return "(a value that this Java cannot decode)";
        }
      };

  private BoltValues() {}

  static @Nullable Object decoded(Value value) {
    try {
      Object plain = value.asObject();
      return plain instanceof Point point
          ? Position.ofPoint(point.srid(), point.x(), point.y(), point.z())
          : plain;
    } catch (DateTimeException | ClientException e) {
      return UNDECODABLE;
    }
  }
}

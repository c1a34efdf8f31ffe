package hopspanner.procedures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.neo4j.configuration.GraphDatabaseSettings;

/** Inputs on which a call could grow far beyond the size of its deployment. */
@Timeout(120)
class BoundedWorkTest {
  private final Database db = Database.empty();

  /** A closed ring of nodes around a lattice of isolated ones, at range 1. */
  private static Field ringAround(int side) {
    Field lattice = Fields.lattice(side, 1.5, 0, 1);
    double middle = 0.75 * side;
    double radius = 1.2 * side + 3;
    int count = (int) (8 * radius);
    return Field.of(
        false,
        1,
        IntStream.range(0, lattice.size() + count)
            .mapToObj(
                i ->
                    i < lattice.size()
                        ? new double[] {lattice.x()[i], lattice.y()[i]}
                        : new double[] {
                          middle + radius * Math.cos(2 * Math.PI * i / count),
                          middle + radius * Math.sin(2 * Math.PI * i / count)
                        })
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  @Test
  void aHoleWithManyIslandsIsAnsweredOrRefusedWithinTheMemoryLimit() throws ParseException {
    db.load(ringAround(40));
    db.rows("CALL spanner.build()");
    Map<String, Object> hole = db.row("CALL spanner.holes() YIELD wkt, area");
    var shape = (Polygon) new WKTReader().read((String) hole.get("wkt"));
    assertThat(shape.isValid()).isTrue();
    assertThat(shape.getNumInteriorRing()).isEqualTo(1600);
    assertThat(shape.getArea()).isCloseTo((Double) hole.get("area"), within(1e-3));
    db.with(
        GraphDatabaseSettings.memory_transaction_max_size,
        32L << 20,
        () -> {
          db.assertFails("CALL spanner.holes()", "MiB of memory");
          assertThat(db.rows("CALL spanner.map()")).hasSize(1);
        });
  }

  @Test
  void disksThatJustTouchGiveValidHoles() throws ParseException {
    db.load(Fields.lattice(12, 0.1, 0, 1));
    db.rows("MATCH (n) WHERE n.id % 5 = 0 AND 12 < n.id < 130 DELETE n");
    List<Map<String, Object>> holes = db.rows("CALL spanner.holes({sensingRange: 0.05})");
    assertThat(holes).isNotEmpty();
    for (Map<String, Object> hole : holes) {
      Geometry shape = new WKTReader().read((String) hole.get("wkt"));
      assertThat(shape.isValid()).isTrue();
      assertThat(shape.getArea()).isCloseTo((Double) hole.get("area"), withinPercentage(0.01));
    }
  }

  @Test
  @Tag("slow")
  void theCountOfCrossingsStopsAndSaysSo() {
    db.load(Fields.uniform(200, 1e4, 1));
    assertThat(db.row("CALL spanner.compare({algorithms: 'unitDisk'})"))
        .containsEntry("crossingCount", 10_000_000L)
        .containsEntry("crossingCountCapped", true);
    db.rows("CALL spanner.build({algorithm: 'unitDisk'})");
    Map<String, Object> verdict = db.row("CALL spanner.verify()");
    assertThat(verdict).containsEntry("valid", true).containsEntry("crossingCountCapped", true);
    assertThat(verdict.get("warnings")).asString().contains("stopped at 10,000,000");
  }

  @Test
  @Tag("slow")
  void soDoesTheSearchAmongLinksThatOnlyOverlap() {
    db.rows("UNWIND range(1, 400) AS i CREATE ({location: point({x: i / 400.0, y: 0})})");
    assertThat(db.row("CALL spanner.compare({algorithms: 'unitDisk'})"))
        .containsEntry("crossingCount", 0L)
        .containsEntry("crossingCountCapped", true);
  }
}

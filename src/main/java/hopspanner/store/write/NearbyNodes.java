package hopspanner.store.write;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Selection;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Position;
import hopspanner.geometry.Space;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Result;
import org.neo4j.graphdb.Transaction;
import org.neo4j.graphdb.schema.IndexDefinition;
import org.neo4j.graphdb.schema.IndexType;
import org.neo4j.graphdb.schema.Schema;

/** Finds a spanner's nodes around a place through point indexes. */
final class NearbyNodes {
  private final Transaction tx;
  private final SpannerRecord record;
  private final List<String> labels;
  private final String property;

  NearbyNodes(Transaction tx, SpannerRecord record) {
    this.tx = tx;
    this.record = record;
    Selection selection = record.keptKeys().selection();
    labels = selection.labels();
    property =
        selection.source() instanceof Selection.PointProperty point ? point.name() : "location";
  }

  /** Why the indexes cannot serve, with the fix; empty if they can. */
  List<String> hindrances() {
    if (record.keptKeys().selection().source() instanceof Selection.Coordinates) {
      return List.of(
          "Store positions as points, build with locationProperty, and run: " + statement("Label"));
    }
    if (labels.isEmpty()) {
      return List.of("Build with nodeLabels, and for each label run: " + statement("Label"));
    }
    List<String> missing =
        labels.stream().filter(l -> !indexed(l)).map(l -> "Run: " + statement(l)).toList();
    if (missing.isEmpty() && labels.stream().anyMatch(this::hasHeights)) {
      return List.of("An index cannot search 3-D points by ground distance; store 2-D points.");
    }
    return missing;
  }

  /** Visits the nodes within the radius, with their distances. */
  void visit(Position centre, double radius, BiConsumer<Node, Double> visitor) {
    Map<String, Object> parameters =
        Map.of("x", centre.x(), "y", centre.y(), "crs", record.space().crs(), "radius", radius);
    String distance = "point.distance(" + location() + ", point({x: $x, y: $y, crs: $crs}))";
    for (String label : labels) {
      String query = match(label) + distance + " <= $radius RETURN n, " + distance + " AS distance";
      try (Result rows = tx.execute(query, parameters)) {
        rows.forEachRemaining(
            row ->
                visitor.accept(
                    (Node) requireNonNull(row.get("n")),
                    (Double) requireNonNull(row.get("distance"))));
      }
    }
  }

  private boolean indexed(String label) {
    for (IndexDefinition index : tx.schema().getIndexes(Label.label(label))) {
      if (index.getIndexType() == IndexType.POINT
          && index.getPropertyKeys().iterator().next().equals(property)
          && tx.schema().getIndexState(index) == Schema.IndexState.ONLINE) {
        return true;
      }
    }
    return false;
  }

  private boolean hasHeights(String label) {
    boolean plane = record.space() == Space.PLANE;
    String query =
        match(label)
            + "point.withinBBox("
            + location()
            + ", point({x: -$x, y: -$y, z: -1e300, crs: $crs}), point({x: $x, y: $y, z: 1e300, crs:"
            + " $crs})) RETURN n LIMIT 1";
    Map<String, Object> everywhere =
        Map.of(
            "x", plane ? 1e300 : 180, "y", plane ? 1e300 : 90, "crs", record.space().crs() + "-3d");
    try (Result rows = tx.execute(query, everywhere)) {
      return rows.hasNext();
    }
  }

  /**
   * Starts a query for the nodes with a label. An index hint keeps Cypher from reusing a scan that
   * it planned while the nodes were few.
   */
  private String match(String label) {
    String node = "n:" + Quoting.identifier(label);
    return Text.format(
        "MATCH (%s) USING POINT INDEX %s(%s) WHERE ", node, node, Quoting.identifier(property));
  }

  private String location() {
    return "n." + Quoting.identifier(property);
  }

  private String statement(String label) {
    return "CREATE POINT INDEX FOR (n:" + Quoting.identifier(label) + ") ON (" + location() + ")";
  }
}

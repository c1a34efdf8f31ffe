package hopspanner.cli.database;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.input.Network;
import hopspanner.cli.report.BuildReport;
import hopspanner.cli.terminal.ProgressBar;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.store.record.Records;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/** Loads a file's nodes into an embedded database, and lets the real plugin build and verify. */
public final class Pipeline {

  private Pipeline() {}

  public static BuildReport run(
      EmbeddedDatabase db, Network network, Map<String, Object> config, PrintWriter err) {
    try (var progress = new ProgressBar(err);
        var unused = new StatusPoller(db, progress)) {
      new Loader(db::rows, progress).load(network);
      Map<String, Object> build =
          db.rows("CALL spanner.build($config)", Map.of("config", config)).get(0);
      SpannerRecord record;
      try (Transaction tx = db.graph().beginTx()) {
        record = Records.read(tx).require(new Configuration(null));
      }
      return new BuildReport(network.reading(), record, new LinkedHashMap<>(build), verify(db));
    }
  }

  private static Map<String, @Nullable Object> verify(EmbeddedDatabase db) {
    return db.query(
        "CALL spanner.verify()",
        Map.of(),
        result -> {
          Map<String, Object> row = result.next();
          var verdict = new LinkedHashMap<String, @Nullable Object>();
          result.columns().forEach(column -> verdict.put(column, withIds(row.get(column))));
          return verdict;
        });
  }

  /** The value, with each node in it replaced by its id. The nodes' transaction must be open. */
  private static @Nullable Object withIds(@Nullable Object value) {
    if (value instanceof Node node) {
      return node.getProperty("id", node.getElementId());
    }
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .collect(
              Collectors.toMap(
                  Map.Entry::getKey, entry -> requireNonNull(withIds(entry.getValue()))));
    }
    return value instanceof List<?> list ? list.stream().map(Pipeline::withIds).toList() : value;
  }

  /** Indexes the sensors by id, for the user's own queries. A build does not need the index. */
  public static void indexIds(EmbeddedDatabase db) {
    db.rows("CREATE INDEX sensor_id IF NOT EXISTS FOR (n:Sensor) ON (n.id)", Map.of());
    db.rows("CALL db.awaitIndexes(3600)", Map.of());
  }
}

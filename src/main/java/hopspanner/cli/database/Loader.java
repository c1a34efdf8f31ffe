package hopspanner.cli.database;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.input.Column;
import hopspanner.cli.input.Network;
import hopspanner.files.Extras;
import hopspanner.files.PointSet;
import hopspanner.files.links.Reports;
import hopspanner.remote.RemoteLoader;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Stores what was read from files as nodes and relationships in an empty database. */
public record Loader(Statements db, Job.Host progress) {
  /** The size of a batch. Larger batches need fewer commits, and more memory. */
  private static final int ROWS_PER_TRANSACTION = 10_000;

  /**
   * The size of a batch of tiles. A tile is large, so more would save few commits and take much
   * memory.
   */
  private static final int TILES_PER_TRANSACTION = 4;

  /** The properties that a file's other columns must not overwrite. */
  private static final Set<String> RESERVED =
      Stream.concat(Stream.of("id", "location"), Column.properties())
          .collect(Collectors.toUnmodifiableSet());

  /** Runs a statement in a transaction of its own. */
  public interface Statements {
    List<Map<String, Object>> rows(String statement, Map<String, Object> parameters);
  }

  public void load(Network network) {
    PointSet sensors = network.sensors();
    Reports heard = network.heard();
    List<Map<String, Object>> ids =
        create(
            "nodes",
            sensors.size(),
            ROWS_PER_TRANSACTION,
            row -> sensor(sensors, row),
            "UNWIND $rows AS row CREATE (n:Sensor {id: row[0], location: point(row[1])}) SET n +="
                + " row[2] FOREACH (yes IN row[3] | SET n:Gateway)"
                + (heard.sources().isEmpty() && network.survey().reports().sources().isEmpty()
                    ? ""
                    : " RETURN elementId(n) AS id"));
    create(
        "measurements",
        heard.sources().size(),
        ROWS_PER_TRANSACTION,
        i ->
            Arrays.asList(
                ids.get(heard.sources().get(i)).get("id"),
                sensors.id(heard.sources().get(i)),
                ids.get(heard.targets().get(i)).get("id"),
                sensors.id(heard.targets().get(i)),
                heard.qualities().length == 0 ? null : heard.qualities()[i]),
        // Another client may delete a sensor meanwhile, and a new node take its element id.
        "UNWIND $rows AS row MATCH (a) WHERE elementId(a) = row[0] MATCH (b) WHERE elementId(b) ="
            + " row[2] WITH a, b, row WHERE a.id = row[1] AND b.id = row[3] CREATE (a)-[:HEARS"
            + " {quality: row[4]}]->(b)");
    loadSurvey(network, ids);
    create(
        "obstacles",
        network.obstacles().size(),
        ROWS_PER_TRANSACTION,
        i -> network.obstacles().get(i).properties(),
        "UNWIND $rows AS row CREATE (n:Obstacle) SET n = row");
    create(
        "terrain",
        network.terrain().tiles().size(),
        TILES_PER_TRANSACTION,
        i -> network.terrain().tiles().get(i).properties(),
        RemoteLoader.PUT_TILES);
  }

  /**
   * A row that names two nodes joins them. The place of any other row becomes a node of its own.
   */
  private void loadSurvey(Network network, List<Map<String, Object>> ids) {
    Reports survey = network.survey().reports();
    PointSet sensors = network.sensors();
    for (boolean betweenNodes : new boolean[] {true, false}) {
      int[] rows =
          IntStream.range(0, survey.sources().size())
              .filter(i -> (survey.targets().get(i) < sensors.size()) == betweenNodes)
              .toArray();
      create(
          "the survey",
          rows.length,
          ROWS_PER_TRANSACTION,
          i -> {
            int from = survey.sources().get(rows[i]);
            int to = survey.targets().get(rows[i]);
            double signal = survey.qualities()[rows[i]];
            return Arrays.asList(
                ids.get(from).get("id"),
                sensors.id(from),
                betweenNodes
                    ? ids.get(to).get("id")
                    : sensor(requireNonNull(network.survey().places()), to - sensors.size()).get(1),
                betweenNodes ? sensors.id(to) : null,
                Double.isNaN(signal) ? null : signal);
          },
          "UNWIND $rows AS row MATCH (a) WHERE elementId(a) = row[0] AND a.id = row[1] "
              + (betweenNodes
                  ? "MATCH (b) WHERE elementId(b) = row[2] WITH a, b, row WHERE b.id = row[3]"
                  : "CREATE (b:SurveyPlace {location: point(row[2])})")
              + " CREATE (a)-[:SURVEYED {rssi: row[4]}]->(b)");
    }
  }

  private static List<@Nullable Object> sensor(PointSet sensors, int row) {
    double x = sensors.x()[row];
    double z = sensors.extra(Extras.Kind.HEIGHT, row);
    String crs = sensors.space().crs();
    Map<String, Object> point =
        Double.isNaN(z)
            ? Map.of("x", x, "y", sensors.y()[row], "crs", crs)
            : Map.of("x", x, "y", sensors.y()[row], "z", z, "crs", crs + "-3d");
    var columns = new HashMap<String, @Nullable Object>();
    List<String> cells = sensors.others().cells().apply(row);
    for (int i = 0; i < cells.size(); i++) {
      String name = sensors.others().names().get(i).replace('\0', ' ');
      if (!cells.get(i).isEmpty()) {
        columns.putIfAbsent(RESERVED.contains(name) ? name + "_input" : name, cells.get(i));
      }
    }
    Column.properties()
        .forEach(
            name -> columns.compute(name, (same, none) -> Column.property(sensors, row, name)));
    return Arrays.<@Nullable Object>asList(
        sensors.id(row),
        Double.isNaN(x) ? null : point,
        columns,
        sensors.extra(Extras.Kind.GATEWAY, row) == 1 ? List.of(true) : List.of());
  }

  private List<Map<String, Object>> create(
      String what, int count, int atOnce, IntFunction<Object> row, String statement) {
    var results = new ArrayList<Map<String, Object>>();
    for (int from = 0; from < count; from += atOnce) {
      progress.status("loading " + what, (int) (100L * from / count));
      List<Object> rows =
          IntStream.range(from, Math.min(count, from + atOnce)).mapToObj(row).toList();
      results.addAll(db.rows(statement, Map.of("rows", rows)));
    }
    return results;
  }
}

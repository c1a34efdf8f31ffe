package hopspanner.cli;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.database.EmbeddedDatabase;
import hopspanner.cli.database.Pipeline;
import hopspanner.cli.report.BuildReport;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.files.PointSet;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code spanner demo}. */
@Command(
    name = "demo",
    description = "Builds, queries and designs a network for generated sensors.")
final class DemoCommand implements Callable<Integer> {
  private static final String QUERY =
      """
      MATCH (a:Sensor {id: $a}), (b:Sensor {id: $b})
      RETURN spanner.hopDistance(a, b) AS hops,
             spanner.unitDiskHopDistance(a, b) AS radioHops,
             spanner.stretch(a, b) AS stretch
      """;

  private static final String AMONG_BUILDINGS = "CALL spanner.build({obstacleLabel: 'Obstacle'})";

  /** A low effort keeps the demo short. */
  private static final Map<String, Object> DESIGN =
      Map.of("design", true, "maxHops", 6, "effort", 0.03);

  @Spec CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PointSet sensors = DemoDeployment.generate();
    out.println(
        Text.count(sensors.size(), "sensor") + " in a field with four clusters and a lake.");
    out.println();
    try (var db = EmbeddedDatabase.temporary(Map.of())) {
      BuildReport report =
          Pipeline.run(
                  db,
                  DemoDeployment.withBuildings(sensors),
                  Map.of("range", DemoDeployment.RANGE),
                  spec.commandLine().getErr())
              .warn(spec.commandLine().getErr());
      report.printText(out);
      out.println();
      out.println(
          Text.format("%-26s%13s%21s%9s", "", "hopDistance", "unitDiskHopDistance", "stretch"));
      query(db, "Across the lake", List.of("west-shore", "east-shore"), out);
      query(db, "Corner to corner", List.of("south-west", "north-east"), out);
      query(
          db,
          "The worst pair in range",
          (List<?>) requireNonNull(report.verify().get("worstPair")),
          out);
      out.println();
      Map<String, Object> real = db.rows(AMONG_BUILDINGS, Map.of()).get(0);
      out.println("That took the ground to be open. With the buildings on the shore as obstacles,");
      out.println(
          Text.format(
              "'sparse' keeps every radio pair within %d hops with %,d links.",
              real.get("stretchBound"), real.get("relationshipCount")));
      out.println();
      Map<String, Object> design =
          db.rows("CALL spanner.design($keys)", Map.of("keys", DESIGN)).get(0);
      out.println(
          Text.format(
              "To give every sensor a route of at most %d hops to a gateway, buy %s.",
              DESIGN.get("maxHops"),
              DesignPlan.purchases(
                  (Long) requireNonNull(design.get("gatewayCount")),
                  (Long) requireNonNull(design.get("relayCount")))));
      out.println(
          Text.format(
              "Without new sites, it takes at least %d gateways.", design.get("gatewayBound")));
      out.println();
      Path map = Files.createTempFile("hop-spanner-demo-", ".html");
      Files.writeString(
          map,
          String.valueOf(
              db.rows("CALL spanner.map($keys)", Map.of("keys", DESIGN)).get(0).get("content")));
      out.println("Open the design's map in a browser: " + map);
      out.println("Now with your own points: bin/spanner design FILE --range R --out FOLDER");
      return report.exitCode();
    }
  }

  private static void query(EmbeddedDatabase db, String title, List<?> ids, PrintWriter out) {
    Map<String, Object> row = db.rows(QUERY, Map.of("a", ids.get(0), "b", ids.get(1))).get(0);
    out.println(
        Text.format(
            "%-26s%13d%21d%9.2f",
            title, row.get("hops"), row.get("radioHops"), row.get("stretch")));
  }
}

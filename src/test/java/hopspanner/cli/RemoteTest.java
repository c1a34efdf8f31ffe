package hopspanner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import hopspanner.cli.report.RemoteRun;
import hopspanner.install.CuttingProxy;
import hopspanner.remote.Connection;
import hopspanner.runtime.Job;
import hopspanner.testing.Database;
import hopspanner.testing.Field;
import hopspanner.testing.Fields;
import hopspanner.testing.Plot;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.neo4j.configuration.GraphDatabaseSettings;
import org.neo4j.configuration.connectors.BoltConnector;
import org.neo4j.configuration.ssl.ClientAuth;
import org.neo4j.configuration.ssl.SslPolicyConfig;
import org.neo4j.configuration.ssl.SslPolicyScope;
import org.neo4j.graphdb.Transaction;

/** {@code remote} beside rivals, limits and odd data, against a real Neo4j in this JVM. */
@Timeout(120)
class RemoteTest {
  private static final String KEYS = "{nodeLabels: 'Sensor', range: 1}";

  private final Database db = Database.empty();
  private final String address = db.neo4j().boltURI().toString();

  private static Run remote(String uri, String action, Object... more) {
    return Run.of(
        Stream.concat(Stream.of("remote", action, "--uri", uri), Stream.of(more)).toArray());
  }

  /** Runs an action, and lets a rival's statement in once, when a phase begins. */
  private Run remoteWithRival(String action, String phase, Runnable rival) throws IOException {
    var waiting = new AtomicBoolean(true);
    var host =
        new Job.Host() {
          @Override
          public void status(String name, int percent) {
            if (name.startsWith(phase) && waiting.getAndSet(false)) {
              rival.run();
            }
          }
        };
    try (Connection connection = Connection.open(address, null, "neo4j", null, true)) {
      var run =
          new RemoteRun(
              connection, Plot.config(Map.of("nodeLabels", "Sensor", "range", 1)), false, host);
      run.perform(action);
      assertThat(waiting).isFalse();
      var out = new StringWriter();
      var err = new StringWriter();
      return new Run(
          run.print(new PrintWriter(out, true), new PrintWriter(err, true), false),
          out.toString(),
          err.toString());
    }
  }

  private void assertValid() {
    assertThat(db.row("CALL spanner.verify() YIELD valid, warnings"))
        .isEqualTo(Map.of("valid", true, "warnings", List.of()));
  }

  @Test
  void aRepairKeepsTheRoutesWhenAGatewayComesOrGoes() {
    db.load(Fields.uniform(120, 20, 1));
    db.rows("MATCH (n:Sensor {id: 0}) REMOVE n:Sensor SET n:Hub");
    Run built = remote(address, "build", "--config", "{nodeLabels: 'Sensor', gatewayLabel: 'Hub'}");
    assertThat(built.out()).as(built.err()).contains("Nodes           120");
    assertValid();

    for (String change :
        List.of("MATCH (n {id: 7}) SET n:Hub", "MATCH (n {id: 0}) DETACH DELETE n")) {
      db.rows(change);
      assertThat(remote(address, "verify").err()).contains("routeStretch");
      assertThat(remote(address, "repair").exitCode()).isZero();
      assertValid();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Customer", "Sensor"})
  void aNodeThatTakesADeletedSensorsElementIdGetsNoneOfItsLinks(String label) throws IOException {
    db.load(Fields.uniform(300, 12, 1));
    Run run =
        remoteWithRival(
            "build",
            "comparing",
            () -> {
              Object freed =
                  db.value(
                      "MATCH (n:Sensor) WHERE n.id < 20 WITH n, elementId(n) AS id DELETE n RETURN"
                          + " collect(id)");
              String create =
                  "UNWIND range(1, 2000) AS i CREATE (n:"
                      + label
                      + " {id: -i, location: point({x: 100 * i, y: 100})})"
                      + " WITH n WHERE NOT elementId(n) IN $freed SET n:Spare REMOVE n:"
                      + label;
              while (db.rows("MATCH (n:" + label + ") WHERE n.id < 0 RETURN n LIMIT 1").isEmpty()) {
                LockSupport.parkNanos(200_000_000);
                db.rows(create, Map.of("freed", freed));
              }
            });

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(
            db.rows(
                "MATCH (n)-[r]-() WHERE n.id < 0 AND NOT (n:Sensor AND r.distance = 0) RETURN n"))
        .isEmpty();
    assertValid();
  }

  @ParameterizedTest
  @ValueSource(strings = {"repair", "build"})
  void aPlanThatARivalsUpdateHasOvertakenIsMadeAgain(String action) throws IOException {
    db.load(Fields.uniform(200, 12, 1));
    db.rows("CALL spanner.build({nodeLabels: 'Sensor', algorithm: 'sparse', effort: 0.1})");
    db.rows("MATCH (n:Sensor {id: 1}) SET n.location = point({x: 2, y: 2})");
    Run run =
        remoteWithRival(
            action,
            "comparing",
            () ->
                db.rows(
                    "MATCH (n:Sensor {id: 0}) SET n.location = point({x: -2, y: -2}) WITH n CALL"
                        + " spanner.update([n]) YIELD warnings RETURN 1"));

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertValid();
  }

  @Test
  void aRunThatHasLostTheRecordWritesNothingMore() {
    db.load(Fields.uniform(100, 12, 1));
    assertThatThrownBy(
            () ->
                remoteWithRival(
                    "build", "writing", () -> db.rows("CALL spanner.build({range: 0.5})")))
        .hasMessageContaining("took over");

    assertValid();
  }

  @Test
  void theVerdictIsOfWhatTheDatabaseHolds() throws IOException {
    db.load(Fields.uniform(100, 12, 1));
    Run run =
        remoteWithRival(
            "build", "deleting", () -> db.rows("MATCH (:Sensor {id: 0})-[link]-() DELETE link"));

    assertThat(run.exitCode()).isOne();
    assertThat(run.out()).contains("NOT valid");
    assertThat(remote(address, "build", "--dry-run").out())
        .contains("Would be")
        .doesNotContain("Verified");
  }

  @Test
  void obstaclesAreStoredOnceThoughAReplyIsLostAndTheLoadIsRepeated(@TempDir Path folder)
      throws IOException {
    Path walls =
        Files.writeString(
            folder.resolve("walls.wkt"), "LINESTRING (1 1, 2 2)\nLINESTRING (3 3, 4 5)\n");
    try (var proxy = new CuttingProxy(address, 0, 0)) {
      assertThat(remote(proxy.address(), "load", "--obstacles", walls).exitCode()).isZero();
      assertThat(proxy.lostReplies).hasValue(1);
    }
    assertThat(remote(address, "load", "--obstacles", walls).out())
        .contains("Stored 0", "Left out 2 shapes");
    assertThat(db.value("MATCH (n:Obstacle) RETURN count(n)")).isEqualTo(2L);
    Files.writeString(walls, "LINESTRING (1 1, 2 2)\nLINESTRING (3 3, oops)\n");
    Run skipping = remote(address, "load", "--obstacles", walls, "--skip-invalid", "--config={}");
    assertThat(skipping.out()).contains("Left out 1 shape");
    assertThat(skipping.err()).contains("load does not use --config");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "remote",
        "CALL spanner.build()",
        "CALL spanner.build({batchSize: 1})",
        "CALL spanner.repair()"
      })
  void aUniquePropertyMovesToTheLinkThatTurnsRound(String writer) {
    db.load(Field.of(false, 1, 0, 0, 0.6, 0));
    db.rows("CALL spanner.build({algorithm: 'gabriel'})");
    db.rows("MATCH ()-[link]->() SET link.serial = 7");
    db.rows("MATCH (n {id: 0}) SET n.location = point({x: 1.2, y: 0})");
    db.rows("CREATE CONSTRAINT serial FOR ()-[link:HOP_SPANNER]-() REQUIRE link.serial IS UNIQUE");
    try {
      if (writer.equals("remote")) {
        Run run = remote(address, "build");
        assertThat(run.out()).as(run.err()).contains("1 created, 1 deleted");
      } else {
        assertThat(db.row(writer))
            .containsEntry("relationshipsCreated", 1L)
            .containsEntry("relationshipsDeleted", 1L);
      }
      assertThat(db.value("MATCH (a)-[link]->() RETURN [a.id, link.serial]"))
          .isEqualTo(List.of(1L, 7L));
      assertValid();
    } finally {
      db.rows("DROP CONSTRAINT serial");
    }
  }

  @Test
  @Tag("slow")
  void batchesShrinkToTheMemoryLimit() {
    db.load(Fields.uniform(6000, 12, 1));
    db.with(
        GraphDatabaseSettings.memory_transaction_max_size,
        16L << 20,
        () -> {
          Run run = remote(address, "build", "--config", KEYS);
          assertThat(run.exitCode()).as(run.err()).isZero();
          assertThat(remote(address, "drop").exitCode()).isZero();
        });
  }

  @Test
  void aTimeoutThatNoWriteCanMeetIsNamed() {
    db.load(Field.of(false, 1, 0, 0, 0.6, 0));
    db.rows("CALL spanner.build({range: 0.1})");
    try (Transaction rival = db.begin()) {
      rival.execute("MATCH (n:_Spanner) SET n.held = true").close();
      db.with(
          GraphDatabaseSettings.transaction_timeout,
          Duration.ofSeconds(1),
          () ->
              assertThat(remote(address, "build", "--config", KEYS).err())
                  .contains("db.transaction.timeout"));
    }
  }

  @Test
  void aValueThatTheDriverCannotDecodeEndsNothingAndIsKept() throws IOException {
    db.load(Field.of(false, 1, 0, 0, 0.6, 0));
    db.rows("CALL spanner.build({algorithm: 'gabriel'})");
    Map<String, Object> time =
        Map.of("time", ZonedDateTime.parse("2026-01-01T00:00+01:00[Europe/Berlin]"));
    db.rows(
        "MATCH (a)-[link]->(), (r:_Spanner) SET link.checked = $time, r.checked = $time, a.name ="
            + " $time",
        time);
    try (var proxy =
        new CuttingProxy(address, reply -> reply.replace("Europe/Berlin", "Europe/Utopia"))) {
      Run run = remote(proxy.address(), "verify");
      assertThat(run.exitCode()).as(run.err()).isZero();
      db.rows("MATCH (n {id: 0}) SET n.location = point({x: 1.2, y: 0})");
      assertThat(remote(proxy.address(), "build").out()).contains("1 created, 1 deleted");
    }
    assertThat(db.value("MATCH ()-[link]->(), (r:_Spanner) RETURN [link.checked, r.checked]"))
        .isEqualTo(List.of(time.get("time"), time.get("time")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "127.0.0.1",
        "http://127.0.0.1",
        "bolt://127.0.0.1:99999",
        "bolt://127.0.0.1:1?a=b",
        "bolt://",
        "bolt://127.0.0.1:1/db"
      })
  void aMalformedAddressIsWrongUsage(String uri) {
    Run run = remote(uri, "verify");

    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.err()).contains("--uri must be like");
  }

  @Test
  @Tag("slow")
  void aSelfSignedCertificateIsNamedAndWorksWithSsc() {
    SslPolicyConfig policy = SslPolicyConfig.forScope(SslPolicyScope.BOLT);
    try (var encrypted =
        new Database(
            builder ->
                builder
                    .withConfig(
                        BoltConnector.encryption_level, BoltConnector.EncryptionLevel.REQUIRED)
                    .withConfig(policy.enabled, true)
                    .withConfig(policy.client_auth, ClientAuth.NONE)
                    .withConfig(policy.base_directory, Path.of("certificates")))) {
      encrypted.load(Field.of(false, 1, 0, 0, 0.6, 0));
      String host = "://127.0.0.1:" + encrypted.neo4j().boltURI().getPort();

      for (String scheme : List.of("bolt+s", "neo4j+s")) {
        assertThat(remote(scheme + host, "build").err()).contains("The certificate", "+ssc");
      }
      assertThat(remote("bolt+ssc" + host, "build").out()).contains("1 created");
    }
  }

  @Test
  void anArgumentThatTheLocaleHasGarbledIsRefused() {
    Run run = remote(address, "build", "--config", "{relationshipType: 'FUNKBR\ufffd\ufffdCKE'}");

    assertThat(run.exitCode()).isOne();
    assertThat(run.err()).contains("Argument 6", "locale", "LC_ALL");
  }
}

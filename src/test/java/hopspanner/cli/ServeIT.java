package hopspanner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Database;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.neo4j.driver.AuthTokens;
import org.neo4j.driver.Driver;

@Tag("slow")
class ServeIT {
  private static final Pattern ADDRESS = Pattern.compile("bolt://127\\.0\\.0\\.1:\\d+");
  private static final String HOPS =
      "MATCH (a:Sensor {id: 'a'}), (c:Sensor {id: 'c'}) RETURN spanner.hopDistance(a, c)";

  @TempDir Path folder;

  @Test
  @Timeout(300)
  void keptDataIsServedAgainAndNeverLoadedOver() throws Exception {
    String file =
        Files.writeString(folder.resolve("in.csv"), "id,x,y\na,0,0\nb,1,0\nc,2,0\n").toString();
    String data = folder.resolve("my data").toString();

    // A load that fails leaves the folder fit for the next try.
    Run failed = Run.of("serve", file, "--range", "1e200", "--data", data, "--port", 0);
    assertThat(failed.err()).contains("between 1e-100 and 1e100");
    assertThat(hopsOverBolt("serve", file, "--range", "1", "--data", data, "--port", "0"))
        .isEqualTo(2);

    Run refused = Run.of("serve", file, "--range", 5, "--data", data, "--port", 0);
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).contains("already holds data");
    assertThat(hopsOverBolt("serve", "--data", data, "--port", "0")).isEqualTo(2);
  }

  @Test
  @Timeout(300)
  void aLoadThatWasKilledIsNamedAndCanBeRedone() throws Exception {
    Path large =
        Files.write(
            folder.resolve("large.txt"),
            IntStream.range(0, 300_000).mapToObj(i -> i + " 0").toList());
    Path data = folder.resolve("data");
    var builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx1g",
            "-Dhopspanner.terminal=true",
            "-Djava.io.tmpdir=" + folder,
            Main.class.getName(),
            "serve",
            large.toString(),
            "--range=1",
            "--port=0",
            "--data=" + data);
    builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    Process process = builder.redirectErrorStream(true).start();
    try (var progress = process.inputReader(UTF_8)) {
      assertThat(progress.lines().anyMatch(line -> line.contains("10% loading"))).isTrue();
    } finally {
      process.destroyForcibly().waitFor();
    }
    Run refused = Run.of("serve", "--data", data, "--port", 0);
    assertThat(refused.exitCode()).isEqualTo(1);
    assertThat(refused.err()).contains("large.txt", "was not finished");
    assertThat(Run.of("serve", "--port", 0, "--signal", "level").err())
        .contains("--signal needs --survey");

    Path file = Files.writeString(folder.resolve("in.csv"), "id,x,y\na,0,0\nb,1,0\nc,2,0\n");
    assertThat(hopsOverBolt("serve", "" + file, "--range=1", "--data=" + data, "--port=0"))
        .isEqualTo(2);
  }

  private static int hopsOverBolt(String... args) throws InterruptedException {
    var output = new StringWriter();
    var server = new Thread(() -> Main.run(new PrintWriter(output), new PrintWriter(output), args));
    server.start();
    try {
      while (server.isAlive() && !output.toString().contains("Ctrl-C")) {
        server.join(50);
      }
      Matcher address = ADDRESS.matcher(output.toString());
      assertThat(address.find()).as(output.toString()).isTrue();
      try (Driver driver = Database.driver(address.group(), AuthTokens.none());
          var session = driver.session()) {
        return session.run(HOPS).single().get(0).asInt();
      }
    } finally {
      server.interrupt();
      server.join();
    }
  }
}

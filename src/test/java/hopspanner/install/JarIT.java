package hopspanner.install;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.JTSVersion;

/** What the plugin jar holds. */
class JarIT {
  @Test
  void theManualsJavaExampleRunsWithTheJarAlone(@TempDir Path folder) throws Exception {
    String[] blocks = Files.readString(Path.of("docs/java.md")).split("```\\w*\n", -1);
    Path source = Files.writeString(folder.resolve("Lamps.java"), blocks[1]);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Run run =
        Unzipped.finish(
            new ProcessBuilder(java, "-cp", Server.JAR.toString(), source.toString()).start());

    assertThat(run.out()).as(run.err()).isEqualTo(blocks[3]);
  }

  @Test
  void holdsThePluginItsNoticesAndNoClassThatCouldClash() throws IOException {
    try (var jar = new JarFile(Server.JAR.toFile())) {
      assertThat(jar.stream().map(JarEntry::getName))
          .contains("META-INF/LICENSE", "META-INF/THIRD-PARTY")
          .allMatch(name -> name.startsWith("hopspanner/") || name.startsWith("META-INF/"))
          .noneMatch(name -> name.matches("hopspanner/(cli|files|remote)/.*"));
      byte[] notices = jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY")).readAllBytes();
      assertThat(new String(notices, UTF_8))
          .contains("JTS Topology Suite " + JTSVersion.CURRENT_VERSION);
    }
  }

  @Test
  void theReadmeNamesItsCopyWithNoVersion() throws IOException {
    assertThat(Path.of("target/plugins/hop-spanner.jar")).hasSameBinaryContentAs(Server.JAR);
    assertThat(Path.of("README.md"))
        .content(UTF_8)
        .contains("target/plugins/hop-spanner.jar")
        .doesNotContainPattern("hop-spanner-\\d");
  }
}

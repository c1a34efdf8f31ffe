package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@Tag("slow")
class PackageIT {
  @Test
  void theZipRunsEveryCommandAndStatesNeo4jsLicence(@TempDir Path folder) throws Exception {
    Path points = Files.writeString(folder.resolve("my points.csv"), "id,x,y\na,0,0\nb,1,0\n");
    assertThat(Unzipped.run("", "demo").out())
        .contains("Across the lake", "'sparse' keeps every radio pair within 3 hops");
    assertThat(
            Unzipped.run("", "build", points, "--range", 1, "--map", folder.resolve("map.html"))
                .out())
        .contains("valid");
    assertThat(Unzipped.run("", "completion").out()).contains("complete -F", "--max-degree");
    Process serve = Unzipped.start("short", "serve", points, "--range", 1, "--port", 0);
    try {
      String address =
          serve
              .inputReader()
              .lines()
              .filter(line -> line.startsWith("Serving"))
              .findFirst()
              .orElseThrow()
              .split(" ", 0)[1];
      assertThat(Unzipped.run("short", "remote", "verify", "--uri", address).out())
          .contains("valid");
      assertThat(Unzipped.run("", "remote", "verify", "--uri", address).err())
          .contains("wants a password");
    } finally {
      serve.destroy();
      serve.waitFor();
    }
    assertThat(Unzipped.home().resolve("NOTICE"))
        .content()
        .contains("GNU General Public License, version 3");
    assertThat(Unzipped.home().resolve("neo4j-notices/LICENSE.txt"))
        .content()
        .contains("GNU GENERAL PUBLIC LICENSE");
    assertThat(Unzipped.home().resolve("bin/spanner.cmd")).content().contains("UNTESTED");
  }
}

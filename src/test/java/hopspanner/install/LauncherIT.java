package hopspanner.install;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code bin/spanner} in a copy of the sources, through a link and from another folder. */
@Timeout(600)
class LauncherIT {
  private static final String JAVA_HOME = System.getProperty("java.home");

  @TempDir Path folder;
  private Path copy;
  private Path tools;

  private record Outcome(int exitCode, String out, String err) {}

  @BeforeEach
  void copyTheSources() throws IOException {
    copy = Files.createDirectory(folder.resolve("a fresh copy"));
    Files.createDirectory(copy.resolve("src"));
    for (String part : List.of("pom.xml", "LICENSE", "THIRD-PARTY", ".mvn", "bin", "src/main")) {
      try (Stream<Path> files = Files.walk(Path.of(part))) {
        for (Path file : files.toList()) {
          Files.copy(file, copy.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    tools = Files.createDirectory(folder.resolve("tools"));
    Files.createSymbolicLink(tools.resolve("spanner"), Path.of("../a fresh copy/bin/spanner"));
    for (String name : List.of("bash", "dirname", "find", "readlink", "sed")) {
      Path program =
          Arrays.stream(System.getenv("PATH").split(":"))
              .map(entry -> Path.of(entry, name))
              .filter(Files::isExecutable)
              .findFirst()
              .orElseThrow();
      Files.createSymbolicLink(tools.resolve(name), program);
    }
  }

  @Test
  @Tag("slow")
  void buildsTheSameJarAgainAndOnlyWhenTheSourcesAreNewer() throws Exception {
    String path = Path.of(System.getProperty("maven.home"), "bin") + ":" + System.getenv("PATH");
    Map<String, String> whole = Map.of("PATH", path, "JAVA_HOME", JAVA_HOME);
    Outcome first = launch(whole);
    assertThat(first.out()).as(first.err()).startsWith("Hop Spanner ");
    assertThat(first.err()).startsWith("Building the plugin").doesNotContain("\033");
    assertThat(copy.resolve("target").resolve(Server.JAR.getFileName()))
        .hasSameBinaryContentAs(Server.JAR);
    assertThat(launch(whole)).isEqualTo(new Outcome(0, first.out(), ""));

    Path source = copy.resolve("src/main/java/hopspanner/cli/Main.java");
    Files.setLastModifiedTime(source, FileTime.fromMillis(System.currentTimeMillis() + 5000));
    fake("mvn", "echo 'Apache Maven 3.9.0'; exit 1");
    assertFails(Map.of("JAVA_HOME", JAVA_HOME), "The build failed");
  }

  @Test
  void saysWhenJavaIsMissingOrTooOld() throws Exception {
    assertFails(Map.of(), "Java is missing. Install a JDK 17");
    assertFails(Map.of("JAVA_HOME", "/nowhere"), "JAVA_HOME is /nowhere, which has no bin/java");
    fake("java", "echo 'openjdk version \"11.0.2\" 2019-01-15' >&2");
    assertFails(Map.of(), "is Java 11, which is too old");
    fake("java", "echo 'java version \"1.8.0_202\"' >&2");
    assertFails(Map.of(), "is Java 8, which is too old");
  }

  @Test
  void saysWhenMavenIsMissingOrTooOld() throws Exception {
    assertFails(Map.of("JAVA_HOME", JAVA_HOME), "Maven is missing");
    fake("mvn", "echo 'Apache Maven 3.5.4'");
    assertFails(Map.of("JAVA_HOME", JAVA_HOME), "Apache Maven 3.5.4 is too old");
  }

  private void fake(String name, String script) throws IOException {
    Path file = Files.writeString(tools.resolve(name), "#!/bin/sh\n" + script + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private void assertFails(Map<String, String> variables, String message) throws Exception {
    Outcome outcome = launch(variables);
    assertThat(outcome.err()).contains(message);
    assertThat(outcome.exitCode()).isEqualTo(1);
  }

  /** Unless the variables say otherwise, the path holds a few shell tools and nothing else. */
  private Outcome launch(Map<String, String> variables) throws Exception {
    var builder = new ProcessBuilder("tools/spanner", "--version").directory(folder.toFile());
    builder.environment().remove("JAVA_HOME");
    builder.environment().put("PATH", tools.toString());
    builder.environment().putAll(variables);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    int exitCode =
        builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor();
    return new Outcome(exitCode, Files.readString(out), Files.readString(err));
  }
}

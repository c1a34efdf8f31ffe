package hopspanner.released;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What a released build gave, kept as lines in src/test/resources/released. To record a release,
 * check it out with these tests and run them with {@code -Dreleased.record=VERSION}.
 */
final class Release {
  private static final Path FOLDER = Path.of("src", "test", "resources", "released");

  private Release() {}

  /** The lines of every release. Records today's first, if asked to. */
  static List<String> lines(String file, Supplier<List<String>> today) throws IOException {
    String version = System.getProperty("released.record");
    if (version != null) {
      Files.write(Files.createDirectories(FOLDER.resolve(version)).resolve(file), today.get());
    }
    var lines = new ArrayList<String>();
    try (Stream<Path> releases = Files.list(FOLDER)) {
      for (Path release : releases.toList()) {
        if (Files.exists(release.resolve(file))) {
          lines.addAll(Files.readAllLines(release.resolve(file)));
        }
      }
    }
    assertThat(lines).isNotEmpty();
    return lines;
  }

  /** Today's build may give more lines than a release did, but never fewer or others. */
  static void assertStillGiven(String file, List<String> today) throws IOException {
    assertThat(today).containsAll(lines(file, () -> today));
  }
}

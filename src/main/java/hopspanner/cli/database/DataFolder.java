package hopspanner.cli.database;

import hopspanner.cli.report.BuildReport;
import hopspanner.cli.terminal.Failures;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The folder of {@code serve --data}. A marker file is in the folder from the start of a load to
 * the end of its build, so that a process which was killed leaves no partial deployment that looks
 * complete.
 */
public final class DataFolder {
  private final Path folder;
  private final Path marker;

  public DataFolder(Path folder) {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new SpannerException("--data " + folder + " is a file. Name a folder.");
    }
    this.folder = folder;
    marker = folder.resolve("unfinished-load.txt");
  }

  public EmbeddedDatabase open(Map<String, String> settings) throws IOException {
    try {
      return EmbeddedDatabase.open(Files.createDirectories(folder), settings);
    } catch (RuntimeException e) {
      throw new SpannerException(
          Text.format(
              "The database in %s does not open. If another process uses it, stop that first. The"
                  + " cause: %s",
              folder, Failures.describe(e)));
    }
  }

  public void requireFinished() throws IOException {
    if (Files.exists(marker)) {
      throw new SpannerException(
          Text.format(
              "The load of %s into %s was not finished. Run serve with the file again, which starts"
                  + " the load afresh.",
              Files.readString(marker), folder));
    }
  }

  /** Runs a load into the empty database, or in place of one that was not finished. */
  public BuildReport load(EmbeddedDatabase db, Path file, Supplier<BuildReport> load)
      throws IOException {
    if (Files.exists(marker)) {
      removeLoad(db);
    } else if (!db.rows("MATCH (n) RETURN 1 LIMIT 1", Map.of()).isEmpty()) {
      throw new SpannerException(
          folder
              + " already holds data. Leave the file out to serve that, or give --data a new"
              + " folder.");
    }
    Files.writeString(
        marker,
        file.toString(),
        StandardOpenOption.CREATE,
        StandardOpenOption.TRUNCATE_EXISTING,
        StandardOpenOption.SYNC);
    BuildReport report = load.get();
    Files.delete(marker);
    return report;
  }

  private static void removeLoad(EmbeddedDatabase db) {
    db.rows(
        "MATCH (n:Sensor|Obstacle|Terrain|SurveyPlace|_Spanner) CALL (n) { DETACH DELETE n } IN"
            + " TRANSACTIONS",
        Map.of());
  }
}

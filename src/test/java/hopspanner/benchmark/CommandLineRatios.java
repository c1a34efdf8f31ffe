package hopspanner.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import hopspanner.testing.Field;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** Whole processes from a file to a file of links, beside a SciPy script that only triangulates. */
final class CommandLineRatios {
  private final Path folder;

  private CommandLineRatios(Path folder) {
    this.folder = folder;
  }

  static void generated() {
    inFolder(CommandLineRatios::measure);
  }

  /** A design at 6 hops, beside building sparse. */
  static void designs() {
    inFolder(
        ratios -> {
          Path file = ratios.write(100_000);
          double design = run("4g", "design", file, "--range=1");
          Table.row(
              "`bin/spanner design`",
              design,
              "`build --algorithm sparse`",
              run("4g", "build", file, "--range=1", "--algorithm=sparse"),
              10);
        });
  }

  static void millionDesign() {
    inFolder(
        ratios ->
            Table.row(
                "`bin/spanner design`, 1M rows, in 4 GB",
                run("4g", "design", ratios.write(1_000_000), "--range=1"),
                "100,000",
                run("4g", "design", ratios.write(100_000), "--range=1"),
                12));
  }

  private interface Work {
    void on(CommandLineRatios ratios) throws IOException;
  }

  private static void inFolder(Work work) {
    try {
      Path folder = Files.createTempDirectory("hop-spanner-benchmark-");
      work.on(new CommandLineRatios(folder));
      FileUtils.deleteDirectory(folder.toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void measure() throws IOException {
    Path small = write(500);
    double[] few = Table.medians(5, () -> spanner(small, "1g"), () -> script(small));
    Table.row("`bin/spanner build`, 500 rows", few[0], "SciPy script", few[1], 1.5);
  }

  static void millions() {
    inFolder(
        ratios -> {
          Path large = ratios.write(1_000_000);
          double million = ratios.spanner(large, "1g");
          Table.row(
              "`bin/spanner build`, 1M rows, in 1 GB",
              million,
              "SciPy script",
              ratios.script(large),
              0.5);
          Table.row(
              "The same, 10M rows, in 4 GB",
              ratios.spanner(ratios.write(10_000_000), "4g"),
              "1M rows",
              million,
              13);
        });
  }

  private Path write(int size) throws IOException {
    Field field = Inputs.named(Inputs.UNIFORM, size);
    Stream<String> rows =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    i
                        + ","
                        + Math.rint(field.x()[i] * 1e6) / 1e6
                        + ","
                        + Math.rint(field.y()[i] * 1e6) / 1e6);
    return Files.write(
        folder.resolve(size + ".csv"),
        (Iterable<String>) () -> Stream.concat(Stream.of("id,x,y"), rows).iterator());
  }

  private double spanner(Path file, String heap) {
    return run(heap, "build", file, "--range=1", "--links=" + folder.resolve("links.csv"));
  }

  private static double run(String heap, Object... words) {
    var command =
        new ProcessBuilder(
            Stream.concat(Stream.of("bin/spanner"), Stream.of(words).map(String::valueOf))
                .toList());
    command.environment().put("JAVA_OPTS", "-Xmx" + heap);
    return millis(command);
  }

  private double script(Path file) {
    return millis(
        new ProcessBuilder(
            "python3",
            "src/test/python/triangulate.py",
            "" + file,
            "" + folder.resolve("edges.csv")));
  }

  static double millis(ProcessBuilder command) {
    try {
      long start = System.nanoTime();
      int exitCode =
          command
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start()
              .waitFor();
      assertThat(exitCode).as("%s", command.command()).isZero();
      return (System.nanoTime() - start) / 1e6;
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }
}

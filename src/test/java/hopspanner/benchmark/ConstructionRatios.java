package hopspanner.benchmark;

import hopspanner.testing.Field;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The construction alone. JMH runs each case in a JVM of its own, with 2 GB of heap. */
final class ConstructionRatios {
  private static final int MILLION = 1_000_000;

  private ConstructionRatios() {}

  static void generated() {
    double[] close =
        Table.coldMedians(
            3,
            () -> millis("plane", Inputs.UNIFORM, MILLION, 1),
            () -> millis("plane", Inputs.UNIFORM, MILLION, 2),
            () -> millis("tinfour", Inputs.UNIFORM, MILLION, 1));
    double plane = close[0];
    Table.row("`plane`, 1M points", plane, "Tinfour", close[2], 0.5);
    Table.row("Two threads", close[1], "Tinfour", close[2], 0.27);
    Table.row("Geographic", millis("plane", Inputs.GEOGRAPHIC, MILLION, 1), "Cartesian", plane, 2);
  }

  static void shapes() {
    double plane = millis("plane", Inputs.UNIFORM, MILLION, 1);
    for (String shape : Inputs.HARD) {
      Table.row("1M points: " + shape, millis("plane", shape, MILLION, 1), "uniform", plane, 2);
    }
    Table.row("10M points", millis("plane", Inputs.UNIFORM, 10 * MILLION, 1), "1M", plane, 13);
  }

  static void of(String file) {
    Field field = Inputs.named(file, 0);
    double[] millis =
        Table.coldMedians(
            1,
            () -> millis("plane", file, field.size(), 1),
            () -> millis("tinfour", file, field.size(), 1));
    Table.row(
        "`plane`, " + field.name(),
        millis[0],
        "Tinfour",
        millis[1],
        field.geographic() ? 0.6 : 0.8);
  }

  /**
   * The warm-up of plane outlasts the JIT compiler, which would take a core from the second thread.
   */
  private static double millis(String method, String input, int size, int threads) {
    int runs = size > MILLION ? 1 : size < MILLION ? 41 : input.equals(Inputs.UNIFORM) ? 5 : 3;
    var options =
        new OptionsBuilder()
            .include(ConstructionBenchmark.class.getName() + "." + method)
            .param("input", input)
            .param("size", "" + size)
            .param("threads", "" + threads)
            .mode(Mode.SingleShotTime)
            .timeUnit(TimeUnit.MILLISECONDS)
            .warmupIterations(
                size > MILLION ? 1 : size < MILLION ? runs + 2 : method.equals("plane") ? 9 : 3)
            .measurementIterations(runs)
            .forks(1)
            .jvmArgs("-Xms2g", "-Xmx2g", "-XX:+AlwaysPreTouch")
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}

package hopspanner.files;

import hopspanner.files.position.PositionFinder;
import hopspanner.files.rows.Hints;
import hopspanner.files.rows.Layer;
import hopspanner.files.rows.Row;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads the nodes of a file in any format. The first rows are buffered as a <i>sample</i>, from
 * which the columns of the position and the id are detected.
 */
public final class PointFile {
  /**
   * The rows in the first sample. A larger sample detects the columns more reliably, but takes more
   * time and memory.
   */
  private static final int SAMPLE = 1000;

  private final Hints hints;
  private final Extras extras;
  private final List<Row> sample = new ArrayList<>();
  private @Nullable PointCollector collector;

  private PointFile(Hints hints, Extras extras) {
    this.hints = hints;
    this.extras = extras;
  }

  /** The path "-" stands for standard input. */
  public static PointSet read(Path file, Hints hints) throws IOException {
    return read(file, hints, Extras.NONE);
  }

  public static PointSet read(Path file, Hints hints, Extras extras) throws IOException {
    return Formats.open(
        file,
        hints,
        source -> {
          var reader = new PointFile(hints, extras);
          var layer = new Layer(reader::take);
          Formats.read(source, hints, layer);
          return reader.collector(layer).finish();
        });
  }

  private void take(Layer layer, Row row) {
    if (collector != null) {
      collector.add(row);
      return;
    }
    sample.add(row);
    // While no row has a position the sample grows, and is judged again each time its size has
    // doubled.
    if (sample.size() % SAMPLE == 0
        && Integer.bitCount(sample.size() / SAMPLE) == 1
        && new PositionFinder(layer, sample, hints).hasEvidence()) {
      collector(layer);
    }
  }

  private PointCollector collector(Layer layer) {
    if (collector == null) {
      collector =
          new PointCollector(
              layer, new PositionFinder(layer, sample, hints).find(), sample, hints, extras);
      sample.forEach(collector::add);
      sample.clear();
    }
    return collector;
  }
}

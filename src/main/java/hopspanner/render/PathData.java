package hopspanner.render;

import hopspanner.construction.common.Spanner;
import hopspanner.runtime.Job;
import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateArrays;
import org.locationtech.jts.geom.Envelope;

/** Lines in SVG's path syntax, which a canvas reads too. */
final class PathData {
  private PathData() {}

  static String of(Stream<List<Coordinate>> lines, double precision, Job job) {
    var out = new StringBuilder();
    lines.forEach(
        line -> {
          for (int i = 0; i < line.size(); i++) {
            job.check();
            out.append(i == 0 ? 'M' : 'L')
                .append(round(line.get(i).x, precision))
                .append(' ')
                .append(round(line.get(i).y, precision));
          }
        });
    return out.toString();
  }

  /** The backbone links, or the attachments. */
  static String links(
      MapContent scene, boolean attachments, Projection sheet, double precision, Job job) {
    Spanner spanner = scene.spanner();
    return of(
        scene
            .drawnLinks()
            .filter(link -> spanner.isAttachment(link) == attachments)
            .boxed()
            .flatMap(link -> sheet.lines(spanner.source(link), spanner.target(link)).stream()),
        precision,
        job);
  }

  /**
   * The obstacles of one dimension, 2 for polygons and 1 for lines, that are near the sheet. Outer
   * rings all turn one way.
   */
  static String obstacles(
      MapContent scene, int dimension, Projection sheet, double precision, Job job) {
    var near = new Envelope(0, sheet.width(), 0, sheet.height());
    near.expandBy(Projection.SHEET / 2);
    return of(
        scene
            .obstacles()
            .filter(shape -> shape.getDimension() == dimension)
            .map(shape -> scene.outlines(shape.norm()).stream().map(sheet::at).toList())
            .filter(
                rings ->
                    near.intersects(
                        CoordinateArrays.envelope(rings.get(0).toArray(Coordinate[]::new))))
            .flatMap(List::stream),
        precision,
        job);
  }

  /** The precision is a power of ten: 100 keeps two decimals. */
  static double round(double value, double precision) {
    return Math.rint(value * precision) / precision;
  }
}

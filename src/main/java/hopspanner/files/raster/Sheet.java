package hopspanner.files.raster;

import hopspanner.files.crs.CoordinateSystem;
import hopspanner.files.crs.Frame;
import hopspanner.geometry.Space;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.locationtech.jts.geom.Envelope;

/**
 * The part of one raster that lies in an area, placed in the deployment's coordinates. It has a
 * grid there: the raster's own, or a new one if the raster is in another system.
 */
final class Sheet {
  /**
   * A projection bends a box's outline, so a box is converted by sampling it in this many steps
   * each way.
   */
  private static final int PROBES = 16;

  /**
   * Up to this many heights, a new grid is twice as fine as the raster, so that little of a ridge
   * is lost.
   */
  private static final double MOST_TO_REFINE = 4e6;

  private final Samples samples;
  private final Frame frame;
  final boolean isConverted;

  /** The part in the raster's own coordinates. */
  private final Envelope own;

  /**
   * The outermost points of the grid. Longitudes run on past 180 degrees, so that they have no
   * jump.
   */
  final Envelope box;

  final double stepX;
  final double stepY;

  /** The area of one of the raster's cells, in the deployment's coordinates. */
  final double cellArea;

  private Sheet(Samples samples, Frame frame, Envelope own, Envelope area) {
    this.samples = samples;
    this.frame = frame;
    this.own = own;
    CoordinateSystem system = samples.system;
    isConverted =
        frame.differsFrom(system)
            ? frame.space() == Space.PLANE || !system.equals(CoordinateSystem.WGS_84)
            : !frame.changesNothing();
    box =
        isConverted
            ? mapped(own, frame.space() == Space.SPHERE, (x, y) -> frame.from(system, x, y))
            : new Envelope(own);
    if (frame.space() == Space.SPHERE && !area.isNull() && !box.isNull() && box.getWidth() < 180) {
      box.translate(360 * Math.rint((area.centre().x - box.centre().x) / 360), 0);
    }
    double columns = own.getWidth() / samples.raster.stepX();
    double rows = own.getHeight() / samples.raster.stepY();
    int fineness = columns * rows > MOST_TO_REFINE ? 1 : 2;
    stepX = isConverted ? box.getWidth() / Math.rint(fineness * columns) : samples.raster.stepX();
    stepY = isConverted ? box.getHeight() / Math.rint(fineness * rows) : samples.raster.stepY();
    cellArea = box.getArea() / (columns * rows);
  }

  /**
   * The raster's parts within an area; an empty area means everywhere. A raster of the whole Earth
   * has two parts if the area crosses the 180th meridian.
   */
  static List<Sheet> of(Samples samples, Frame frame, Envelope area) {
    Raster raster = samples.raster;
    boolean wraps = samples.system.isGeographic();
    Envelope wanted =
        area.isNull()
            ? new Envelope(-Double.MAX_VALUE, Double.MAX_VALUE, -Double.MAX_VALUE, Double.MAX_VALUE)
            : mapped(area, wraps, (x, y) -> frame.to(samples.system, x, y));
    var sheets = new ArrayList<Sheet>();
    for (int turn :
        wanted.isNull()
            ? new int[0]
            : wraps && !area.isNull() ? new int[] {0, -360, 360} : new int[] {0}) {
      double first =
          Math.max(0, Math.floor((wanted.getMinX() + turn - raster.west()) / raster.stepX()) - 1);
      double last =
          Math.min(
              raster.columns() - 1,
              Math.ceil((wanted.getMaxX() + turn - raster.west()) / raster.stepX()) + 1);
      double lowest =
          Math.max(0, Math.floor((wanted.getMinY() - raster.south()) / raster.stepY()) - 1);
      double highest =
          Math.min(
              raster.rows() - 1,
              Math.ceil((wanted.getMaxY() - raster.south()) / raster.stepY()) + 1);
      if (first < last && lowest < highest) {
        sheets.add(
            new Sheet(
                samples,
                frame,
                new Envelope(
                    raster.west() + first * raster.stepX(),
                    raster.west() + last * raster.stepX(),
                    raster.south() + lowest * raster.stepY(),
                    raster.south() + highest * raster.stepY()),
                area));
      }
    }
    sheets.removeIf(sheet -> !(sheet.stepX > 0 && sheet.stepY > 0));
    return sheets;
  }

  private static Envelope mapped(
      Envelope box, boolean toDegrees, BiFunction<Double, Double, double[]> map) {
    var result = new Envelope();
    double previous = Double.NaN;
    for (int i = 0; i <= PROBES; i++) {
      for (int j = 0; j <= PROBES; j++) {
        double[] at =
            map.apply(
                box.getMinX() + box.getWidth() * i / PROBES,
                box.getMinY() + box.getHeight() * j / PROBES);
        if (Double.isFinite(at[0] + at[1])) {
          previous = toDegrees && !Double.isNaN(previous) ? near(at[0], previous) : at[0];
          result.expandToInclude(previous, at[1]);
        }
      }
    }
    return result;
  }

  private static double near(double longitude, double other) {
    return longitude + 360 * Math.rint((other - longitude) / 360);
  }

  /** The height at a place in the deployment's coordinates; see {@link Samples#height}. */
  double height(double x, double y, double margin) throws IOException {
    double[] at = isConverted ? frame.to(samples.system, x, y) : new double[] {x, y};
    return samples.height(
        samples.system.isGeographic() ? near(at[0], (own.getMinX() + own.getMaxX()) / 2) : at[0],
        at[1],
        margin);
  }
}

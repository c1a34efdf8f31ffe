package hopspanner.cli.input;

import java.util.Set;

/** The coordinate system of a file. */
public enum Crs {
  CARTESIAN(7203),
  WGS_84(4326);

  private final int srid;

  Crs(int srid) {
    this.srid = srid;
  }

  /** The number by which Cypher's {@code point()} knows it. */
  public int srid() {
    return srid;
  }

  static boolean fitsDegrees(double longitude, double latitude) {
    return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90;
  }

  /** For an EPSG code. WGS-84 and the common datums within a few metres of it are degrees. */
  static Crs ofCode(String code) {
    return Set.of("4326", "4979", "4258", "4269", "4283", "4674", "7844").contains(code)
        ? WGS_84
        : CARTESIAN;
  }
}

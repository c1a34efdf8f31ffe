package hopspanner.geometry;

/** Cartesian points. Their chart coordinates (u, v) are simply (x, y). */
final class PlanePoints extends Points {
  PlanePoints(double[] x, double[] y) {
    super(x, y, x, y);
  }

  @Override
  public Space space() {
    return Space.PLANE;
  }

  @Override
  public double squaredChordAt(double distance) {
    return distance * distance;
  }

  @Override
  public double distanceAt(double squaredChord) {
    return Math.sqrt(squaredChord);
  }

  @Override
  public int side(int a, int b, int c) {
    return Predicates.orientation(x[a], y[a], x[b], y[b], x[c], y[c]);
  }

  @Override
  public double circleLimit(double diameter) {
    return diameter;
  }

  @Override
  double weight(int point) {
    return 1;
  }

  @Override
  Dyadic inverseWeight(int point) {
    return Dyadic.ONE;
  }

  @Override
  double turn(int a, int b, int c) {
    return (x[b] - x[a]) * (y[c] - y[a]) - (y[b] - y[a]) * (x[c] - x[a]);
  }

  @Override
  double turnError(int a, int b, int c) {
    double left = Math.abs((x[b] - x[a]) * (y[c] - y[a]));
    double right = Math.abs((y[b] - y[a]) * (x[c] - x[a]));
    return 4 * Predicates.EPSILON * (left + right) + Predicates.UNDERFLOW;
  }

  @Override
  Dyadic exactTurn(int a, int b, int c) {
    return Dyadic.cross(
        Dyadic.difference(x[b], x[a]),
        Dyadic.difference(y[b], y[a]),
        Dyadic.difference(x[c], x[a]),
        Dyadic.difference(y[c], y[a]));
  }

  @Override
  boolean squaredChordsAreExact(int a, int b, int c) {
    return Predicates.isCoarse(new double[] {x[a], y[a], x[b], y[b], x[c], y[c]}, 24);
  }
}

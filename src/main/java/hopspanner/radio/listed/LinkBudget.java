package hopspanner.radio.listed;

import static java.util.Objects.requireNonNull;

import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.signal.Calibration;
import hopspanner.radio.signal.Correction;
import hopspanner.radio.signal.Neighbours;
import hopspanner.radio.signal.Normal;
import hopspanner.radio.signal.Survey;
import hopspanner.radio.signal.Trend;
import org.jspecify.annotations.Nullable;

/**
 * The signal model: predicts the signal between two stations, and whether that is enough. Any
 * thread may ask.
 */
public final class LinkBudget {
  /** The standard deviation of a prediction with no survey, in dB. */
  private static final double UNFITTED_ERROR = 8;

  /**
   * What a receiver needs.
   *
   * @param sensitivity the weakest signal that it can decode, in dBm
   * @param gains of both antennas together, in dB
   */
  public record Receiver(double sensitivity, double minMargin, double gains) {}

  /** The figures of a pair's weaker direction. */
  public record Prediction(
      double distance,
      double signal,
      double margin,
      double delivery,
      double diffractionLoss,
      int obstacleCount,
      boolean measured) {}

  private final Surroundings surroundings;
  private final Receiver receiver;
  private final Trend trend;
  private final @Nullable Calibration calibration;
  private final double error;
  private final double floor;

  /** By end of the survey: the length of its longest pair that was heard well enough. */
  private final double[] heardAt;

  /** With a calibration, the trend must be the calibration's. */
  public LinkBudget(
      Surroundings surroundings,
      Receiver receiver,
      Trend trend,
      @Nullable Calibration calibration) {
    this.surroundings = surroundings;
    this.receiver = receiver;
    this.trend = trend;
    this.calibration = calibration;
    error = calibration == null ? UNFITTED_ERROR : Math.max(0.01, calibration.error());
    floor = calibration == null ? Double.NaN : calibration.survey().floor();
    heardAt = new double[calibration == null ? 0 : calibration.survey().ends().length];
    if (calibration != null) {
      Survey survey = calibration.survey();
      for (int pair = 0; pair < survey.pairs().size(); pair++) {
        double length =
            survey.signals()[pair] - receiver.sensitivity >= receiver.minMargin
                ? Math.pow(10, survey.paths()[pair].logDistance())
                : 0;
        for (int end : new int[] {survey.pairs().low(pair), survey.pairs().high(pair)}) {
          heardAt[end] = Math.max(heardAt[end], length);
        }
      }
    }
  }

  public Trend trend() {
    return trend;
  }

  public @Nullable Calibration calibration() {
    return calibration;
  }

  public Receiver receiver() {
    return receiver;
  }

  /**
   * Gives a station a transceiver. The station's range becomes its limit, and its new range is how
   * far the trend reaches over open ground.
   *
   * @param strongest the largest power of any station
   * @param end the end of the survey that the station is, or -1
   */
  public Station equip(Station plain, double power, double strongest, int end) {
    double spare = receiver.gains - receiver.sensitivity - receiver.minMargin;
    double reach =
        calibration == null
            ? trend.reach(spare + power)
            : Math.max(
                trend.reach(spare + (power + strongest) / 2 + calibration.correction().most()),
                end < 0 ? 0 : heardAt[end]);
    return new Station(
        plain.x(),
        plain.y(),
        plain.height(),
        Math.min(
            plain.range(),
            Math.max(1, Math.min(Space.EARTH_RADIUS, 0.999 * trend.reach(spare + power)))),
        plain.antenna(),
        new Transceiver(power, plain.range(), Math.min(plain.range(), reach * (1 + 1e-9)), end));
  }

  private static Transceiver of(Station station) {
    return requireNonNull(station.transceiver());
  }

  /**
   * The pair's signal in the survey. It is NaN if the pair was not tried, and minus infinity if it
   * was not heard.
   */
  private double measured(Station a, Station b) {
    if (calibration == null || of(a).end < 0 || of(b).end < 0 || of(a).end == of(b).end) {
      return Double.NaN;
    }
    Survey survey = calibration.survey();
    int pair = survey.pairs().find(of(a).end, of(b).end);
    return pair >= 0 && survey.isHeard(pair)
        ? survey.signals()[pair]
        : pair >= 0 || survey.complete() ? Double.NEGATIVE_INFINITY : Double.NaN;
  }

  private Neighbours neighbours(Station station, Correction correction) {
    Neighbours found = of(station).neighbours;
    if (found == null) {
      found = correction.around(surroundings.spot(station), of(station).end);
      of(station).neighbours = found;
    }
    return found;
  }

  /**
   * The signal in the weaker direction if nothing were in the way. A fit is of both directions'
   * mean.
   */
  private double clearSignal(Station a, Station b, double distance) {
    double logDistance = Surroundings.logDistance(distance);
    double power =
        calibration == null ? Math.min(of(a).power, of(b).power) : (of(a).power + of(b).power) / 2;
    double signal = trend.of(new Survey.Path(logDistance, 0, power + receiver.gains));
    return calibration == null
        ? signal
        : signal
            + calibration
                .correction()
                .between(
                    neighbours(a, calibration.correction()),
                    neighbours(b, calibration.correction()),
                    logDistance);
  }

  /**
   * The margin of a radio pair, or NaN if the stations are no radio pair. The dearer losses are
   * found last, and only if they can matter.
   */
  double margin(Station a, Station b) {
    if (isReversed(a, b)) {
      return margin(b, a);
    }
    double distance = Heights.distance(surroundings.space(), a, b);
    if (!Disk.reaches(distance, Math.min(a.reach(), b.reach()))) {
      return Double.NaN;
    }
    double measured = measured(a, b);
    boolean isPredicted = Double.isNaN(measured);
    double signal = isPredicted ? clearSignal(a, b, distance) : measured;
    if (isPredicted && isEnough(signal)) {
      signal -= trend.obstacleLoss() * surroundings.obstacleCount(a, b);
    }
    if (isPredicted && isEnough(signal)) {
      signal -= surroundings.diffractionLoss(a, b);
    }
    return isEnough(signal) ? signal - receiver.sensitivity : Double.NaN;
  }

  /**
   * A pair is always worked out from the same end, so that rounding cannot make the two orders
   * differ.
   */
  private static boolean isReversed(Station a, Station b) {
    return Propagation.isReversed(a, b) || (!Propagation.isReversed(b, a) && of(a).end > of(b).end);
  }

  private boolean isEnough(double signal) {
    return signal - receiver.sensitivity >= receiver.minMargin;
  }

  /** The expected transmission count of a pair with this margin in its weaker direction. */
  double etx(Station a, Station b, double margin) {
    double weaker = Normal.below(margin / error);
    double more = calibration == null ? Math.abs(of(a).power - of(b).power) : 0;
    return 1
        / Math.max(1e-12, weaker * (more == 0 ? weaker : Normal.below((margin + more) / error)));
  }

  /**
   * Ignores the stations' limits. A pair that was tried and not heard gets a signal too weak to
   * count.
   */
  public Prediction predict(Station a, Station b) {
    if (isReversed(a, b)) {
      return predict(b, a);
    }
    double distance = Heights.distance(surroundings.space(), a, b);
    int count = surroundings.obstacleCount(a, b);
    double diffraction = surroundings.diffractionLoss(a, b);
    double signal = clearSignal(a, b, distance) - trend.obstacleLoss() * count - diffraction;
    double measured = measured(a, b);
    if (!Double.isNaN(measured)) {
      double bound = Math.min(floor, receiver.sensitivity + receiver.minMargin);
      signal =
          Double.isInfinite(measured)
              ? signal - error * Normal.hazard((bound - signal) / error)
              : measured;
    }
    double margin = signal - receiver.sensitivity;
    return new Prediction(
        distance,
        signal,
        margin,
        Normal.below(margin / error),
        diffraction,
        count,
        !Double.isNaN(measured));
  }
}

package hopspanner.engine.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.LinkBudget;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Surroundings;
import hopspanner.radio.signal.Calibration;
import hopspanner.radio.signal.Survey;
import hopspanner.radio.signal.Trend;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The link budget that the keys and a survey describe, and the stations that it works with. */
public final class SignalModel {
  /**
   * What is assumed with no survey. Diffraction over terrain already takes what the larger exponent
   * stands for.
   */
  private static final double EXPONENT_WITH_TERRAIN = 2;

  private static final double EXPONENT_WITHOUT = 3;
  private static final double OBSTACLE_LOSS = 15;

  /** The fewest heard pairs that are fitted, and the fewest that draw no warning. */
  private static final int FEWEST_PAIRS = 10;

  private static final int ENOUGH_PAIRS = 50;

  /**
   * The least ratio of a survey's long pairs to its short ones from which an exponent can be read.
   */
  private static final double LEAST_SPREAD = 1.25;

  private final Inputs inputs;
  private final KeptKeys keys;
  private final @Nullable SurveyReader survey;
  final Surroundings surroundings;
  private final LinkBudget budget;

  /** The power and the antenna of a point or a new site. */
  private final double power;

  private final double antenna;
  private final double strongest;

  /** The key {@code range} as it applies, or infinity. */
  private final double limit;

  /**
   * The space is null if the survey decides it. The members are asked only for their own powers and
   * antennas.
   */
  SignalModel(Inputs inputs, @Nullable Space space, List<Member> members, double limit) {
    this.inputs = inputs;
    this.limit = limit;
    keys = inputs.keys();
    survey = keys.has(Key.SURVEY_TYPE) ? new SurveyReader(inputs, space) : null;
    surroundings = inputs.surroundings(survey != null ? survey.space() : requireNonNull(space));
    power = requireNonNullElse(keys.find(Key.TX_POWER), median(members, Member::power, 0));
    antenna =
        requireNonNullElse(
            keys.find(Key.ANTENNA_HEIGHT),
            median(
                members,
                member -> member.station(keys, 1).antenna(),
                keys.get(Key.ANTENNA_HEIGHT)));
    strongest = members.stream().mapToDouble(this::power).reduce(power, Math::max);
    long powerless = members.stream().filter(member -> Double.isNaN(member.power())).count();
    inputs.requireUsed(
        Key.TX_POWER_PROPERTY, powerless < members.size(), "selected node has that property");
    if (keys.has(Key.TX_POWER_PROPERTY) && !keys.has(Key.TX_POWER) && powerless > 0) {
      warn(
          "No power is given for %s, so they have the others' median, %s dBm.",
          Text.count(powerless, "node"), Text.number(power));
    }
    var receiver =
        new LinkBudget.Receiver(
            keys.get(Key.SENSITIVITY), keys.get(Key.MIN_MARGIN), 2 * keys.get(Key.ANTENNA_GAIN));
    Calibration fit =
        survey == null
            ? null
            : calibrate(survey.survey(surroundings, member -> power(member) + receiver.gains()));
    budget =
        new LinkBudget(surroundings, receiver, fit == null ? assumedTrend() : fit.trend(), fit);
  }

  /**
   * Reads the model for a call that needs no deployment. The space is null if the survey decides
   * it. Warnings are added to the list.
   */
  public static SignalModel read(
      NetworkSource<?> source,
      KeptKeys keys,
      @Nullable Space space,
      List<String> warnings,
      Job job) {
    boolean needsNodes = keys.has(Key.TX_POWER_PROPERTY) || keys.has(Key.ANTENNA_HEIGHT_PROPERTY);
    return new SignalModel(
        new Inputs(source, keys, true, warnings, job),
        space,
        needsNodes ? source.select(keys, node -> false, job).members() : List.of(),
        requireNonNullElse(keys.range(), Double.POSITIVE_INFINITY));
  }

  private static double median(
      List<Member> members, ToDoubleFunction<Member> value, double otherwise) {
    double[] sorted =
        members.stream().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0
        ? otherwise
        : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  private double power(Member member) {
    return Double.isNaN(member.power()) ? power : member.power();
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private void warn(String pattern, Object... values) {
    inputs.warnings().add(Text.format(pattern, values));
  }

  private Trend assumedTrend() {
    if (!keys.has(Key.PATH_LOSS_EXPONENT) && !keys.has(Key.TERRAIN_LABEL)) {
      warn(
          "With no survey and no terrain, a pathLossExponent of 3 is a guess. It is about 2 in the"
              + " open and 4 or more indoors. Give it, or fit it with surveyType.");
    }
    double freeSpaceAtOneMetre =
        20 * Math.log10(4 * Math.PI * keys.get(Key.FREQUENCY) / 299.792458);
    return new Trend(
        -freeSpaceAtOneMetre,
        requireNonNullElse(
            keys.find(Key.PATH_LOSS_EXPONENT),
            keys.has(Key.TERRAIN_LABEL) ? EXPONENT_WITH_TERRAIN : EXPONENT_WITHOUT),
        assumedObstacleLoss());
  }

  private double assumedObstacleLoss() {
    if (keys.has(Key.OBSTACLE_LABEL) && !keys.has(Key.OBSTACLE_LOSS)) {
      warn(
          "An obstacleLoss of 15 dB is a guess. Give it, or fit it with a survey that has pairs"
              + " both through obstacles and clear of them.");
    }
    return requireNonNullElse(keys.find(Key.OBSTACLE_LOSS), OBSTACLE_LOSS);
  }

  private Calibration calibrate(Survey pairs) {
    int[] heard =
        IntStream.range(0, pairs.signals().length)
            .filter(pair -> !Double.isNaN(pairs.signals()[pair]))
            .toArray();
    if (heard.length < FEWEST_PAIRS) {
      throw new SpannerException(
          Text.format(
              "The survey is too small: it has %s that heard each other, and a fit needs at least"
                  + " %d. Survey more pairs, or clear surveyType and give txPower and frequency.",
              Text.count(heard.length, "pair"), FEWEST_PAIRS));
    }
    double[] lengths =
        Arrays.stream(heard)
            .mapToDouble(pair -> pairs.paths()[pair].logDistance())
            .sorted()
            .toArray();
    int odd = lengths.length / 20;
    if (!keys.has(Key.PATH_LOSS_EXPONENT)
        && lengths[lengths.length - 1 - odd] - lengths[odd] < Math.log10(LEAST_SPREAD)) {
      throw new SpannerException(
          Text.format(
              "The survey's pairs are all at about one distance, %.0f m, so it cannot show how a"
                  + " signal fades. Survey other distances, check that the coordinates are metres,"
                  + " or give pathLossExponent.",
              Math.pow(10, lengths[odd])));
    }
    boolean showsObstacles =
        Arrays.stream(heard).map(pair -> pairs.paths()[pair].obstacleCount()).distinct().count()
            > 1;
    Calibration fit =
        Calibration.of(
            pairs,
            requireNonNullElse(keys.find(Key.PATH_LOSS_EXPONENT), Double.NaN),
            showsObstacles && !keys.has(Key.OBSTACLE_LOSS) ? Double.NaN : assumedObstacleLoss(),
            inputs.job());
    warnOfDoubts(fit, heard);
    return fit;
  }

  private void warnOfDoubts(Calibration fit, int[] heard) {
    double[] signals = fit.survey().signals();
    if (heard.length == signals.length && !keys.has(Key.SURVEY_COMPLETE)) {
      warn(
          "The survey has only pairs that were heard, so the fit is too hopeful. Add the pairs that"
              + " were tried and not heard, with no signal, or set surveyComplete if all were"
              + " tried.");
    }
    if (fit.error() > keys.get(Key.MIN_MARGIN)) {
      warn(
          "Outside the surveyed area the fit is off by about %.1f dB, which exceeds the margin of"
              + " %s dB, so many links there may fail. Survey more places, or raise minMargin.",
          fit.error(), Text.number(keys.get(Key.MIN_MARGIN)));
    }
    if (heard.length < ENOUGH_PAIRS) {
      warn(
          "The survey has only %s that heard each other, so the fit and its error are rough.",
          Text.count(heard.length, "pair"));
    }
    if (fit.survey().floor() > -35) {
      warn(
          "The weakest signal of the survey is %s, which is very strong for dBm. Check that"
              + " signalProperty is no signal-to-noise ratio.",
          Text.number(fit.survey().floor()));
    }
    if (!keys.has(Key.PATH_LOSS_EXPONENT) && fit.trend().exponent() == Calibration.LEAST_EXPONENT) {
      warn(
          "The survey's signals hardly fade with distance, so pathLossExponent was held at 1. Check"
              + " the positions, and give range as a limit.");
    }
    if (keys.has(Key.TERRAIN_LABEL) && !keys.has(Key.FREQUENCY)) {
      warn(
          "No frequency is given, so diffraction over the terrain is that of %s MHz.",
          Text.number(Inputs.USUAL_FREQUENCY));
    }
  }

  public LinkBudget budget() {
    return budget;
  }

  /** The station of a node, whose id tells whether the survey has it. */
  public Station station(Member member, @Nullable String id) {
    return equip(member.station(keys, limit), power(member), id);
  }

  /** The station of a spare site, which has a new site's antenna unless it has its own. */
  Station spare(Member member, @Nullable String id) {
    Station own = member.station(keys, limit);
    return equip(
        new Station(
            own.x(),
            own.y(),
            own.height(),
            own.range(),
            Double.isNaN(member.antenna()) ? antenna : own.antenna()),
        power(member),
        id);
  }

  /** The station of a point or a new site. */
  public Station at(Position place) {
    return equip(
        new Station(
            place.x(),
            place.y(),
            keys.has(Key.USE_HEIGHTS) ? place.height() : Double.NaN,
            limit,
            antenna),
        power,
        null);
  }

  private Station equip(Station plain, double own, @Nullable String id) {
    return budget.equip(plain, own, strongest, survey == null ? -1 : survey.end(id, plain));
  }
}

package hopspanner.engine.planning;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.SignalModel;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.LinkBudget;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.signal.Calibration;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The row of {@code spanner.calibrate}.
 *
 * @param pairCount the surveyed pairs that heard each other
 * @param obstacleLoss null if there are no obstacles
 */
public record SignalFit(
    long pairCount,
    double pathLossExponent,
    @Nullable Double obstacleLoss,
    double error,
    double distanceOnlyError,
    List<String> warnings) {
  public static SignalFit of(
      NetworkSource<?> source, Configuration config, @Nullable SpannerRecord earlier, Job job) {
    if (config
        .get(Key.SURVEY_TYPE)
        .orElse(
            earlier == null ? "" : requireNonNullElse(earlier.keptKeys().find(Key.SURVEY_TYPE), ""))
        .isEmpty()) {
      throw new SpannerException(
          "spanner.calibrate needs surveyType, the type of the relationships that hold measured"
              + " signals.");
    }
    // A fit is the same for any sensitivity, and for a spanner that was built on measured links.
    KeptKeys keys =
        config
            .with(Key.SENSITIVITY, -100)
            .with(Key.RADIO_TYPE, "")
            .without(Key.ALGORITHM)
            .keptKeys(earlier);
    var warnings = new ArrayList<String>();
    return of(
        requireNonNull(SignalModel.read(source, keys, null, warnings, job).budget().calibration()),
        keys,
        warnings);
  }

  /**
   * Null unless the radio was fitted to a survey. The radio's warnings are those of its deployment.
   */
  public static @Nullable SignalFit of(Radio radio, KeptKeys keys) {
    return Propagation.budget(radio)
        .map(LinkBudget::calibration)
        .map(fit -> of(fit, keys, List.of()))
        .orElse(null);
  }

  /** The fit in a few words, for a report. */
  public String describe() {
    return Text.format(
        "%s; exponent %.2f%s; error %.1f dB in areas that were held out, and %.1f dB by distance"
            + " alone",
        Text.count(pairCount, "heard pair"),
        pathLossExponent,
        obstacleLoss == null ? "" : Text.format(", %.1f dB per obstacle", obstacleLoss),
        error,
        distanceOnlyError);
  }

  private static SignalFit of(Calibration fit, KeptKeys keys, List<String> warnings) {
    return new SignalFit(
        Arrays.stream(fit.survey().signals()).filter(Double::isFinite).count(),
        fit.trend().exponent(),
        keys.has(Key.OBSTACLE_LABEL) || keys.has(Key.OBSTACLE_LOSS)
            ? fit.trend().obstacleLoss()
            : null,
        fit.error(),
        fit.trendError(),
        warnings);
  }
}

package hopspanner.radio.listed;

import hopspanner.radio.signal.Neighbours;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What the signal model knows of one station. */
public final class Transceiver {
  /** In dBm. */
  final double power;

  /** The range that the user gave as a limit, or infinity. */
  final double limit;

  /** The distance beyond which the model can predict no radio pair, whatever the limit. */
  final double reach;

  /** The end of the survey that the station is, or -1. */
  final int end;

  /** Found when first needed. Threads that race find the same. */
  @Nullable Neighbours neighbours;

  Transceiver(double power, double limit, double reach, int end) {
    this.power = power;
    this.limit = limit;
    this.reach = reach;
    this.end = end;
  }

  Transceiver elsewhere() {
    return new Transceiver(power, limit, reach, -1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Transceiver same
        && power == same.power
        && limit == same.limit
        && end == same.end;
  }

  @Override
  public int hashCode() {
    return Objects.hash(power, limit, end);
  }
}

package hopspanner.engine.config;

import hopspanner.geometry.Space;
import java.util.List;

/**
 * Which nodes form a deployment and where their positions are.
 *
 * @param labels a node needs any one of them; empty for every node that has a location
 * @param skipInvalid whether an unusable location is skipped rather than refused
 */
public record Selection(List<String> labels, Source source, boolean skipInvalid) {
  public static final Selection DEFAULT =
      new Selection(List.of(), new PointProperty("location"), false);

  /** The properties that hold a position. */
  public sealed interface Source {
    /** Says in words where the position is expected, for a message. */
    String describe();

    List<String> properties();
  }

  /** One POINT property. */
  public record PointProperty(String name) implements Source {
    @Override
    public String describe() {
      return "a point in the property '" + name + "'";
    }

    @Override
    public List<String> properties() {
      return List.of(name);
    }
  }

  /** Two number properties; x is the longitude on the sphere. */
  public record Coordinates(String x, String y, Space space) implements Source {
    @Override
    public String describe() {
      return "numbers in the properties '" + x + "' and '" + y + "'";
    }

    @Override
    public List<String> properties() {
      return List.of(x, y);
    }
  }
}

package hopspanner.engine.input;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.radio.Radio;
import hopspanner.radio.listed.Obstacles;
import hopspanner.radio.listed.PathRule;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rule that says where no new node may be put up. It weakens no link. */
public final class KeepOut implements PathRule {
  private final Obstacles areas;
  private final @Nullable Terrain terrain;
  private final double maxSlope;

  private KeepOut(Obstacles areas, @Nullable Terrain terrain, double maxSlope) {
    this.areas = areas;
    this.terrain = terrain;
    this.maxSlope = maxSlope;
  }

  /**
   * The rules of a modelled radio, with this one if the keys {@code keepOutLabel} and {@code
   * maxSlope} forbid anything. The areas' shapes are in the given property.
   */
  public static Propagation addedTo(
      Deployment deployment, Configuration config, String property, Job job) {
    Radio radio = deployment.radio();
    String label = config.value(Key.KEEP_OUT_LABEL);
    var shapes = new ArrayList<Obstacles.Obstacle>();
    if (!label.isEmpty()) {
      deployment
          .source()
          .forEachNode(
              label,
              List.of(property),
              node ->
                  shapes.add(
                      new Obstacles.Obstacle(
                          ObstacleReader.shape(node, property, radio.space(), job), Double.NaN)));
      if (shapes.isEmpty()) {
        throw new SpannerException(
            Text.format(
                "keepOutLabel is %s, but no node has that label. Labels are case-sensitive. Load"
                    + " the areas, or leave the key out.",
                Quoting.value(label)));
      }
    }
    Terrain terrain = Propagation.rule(radio, Terrain.class).orElse(null);
    var rules = new ArrayList<>(requireNonNull(Propagation.of(radio)).rules());
    if (terrain != null || !shapes.isEmpty()) {
      rules.add(
          new KeepOut(
              new Obstacles(radio.space(), shapes, null, job),
              terrain,
              config.value(Key.MAX_SLOPE)));
    }
    return new Propagation(radio.space(), rules, Propagation.budget(radio).orElse(null));
  }

  @Override
  public double loss(Station a, Station b) {
    return 0;
  }

  @Override
  public boolean permits(double x, double y) {
    return areas.permits(x, y) && (terrain == null || !(terrain.slope(x, y) > maxSlope));
  }
}

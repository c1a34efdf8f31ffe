package hopspanner.procedures;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Member;
import hopspanner.engine.input.Position;
import hopspanner.engine.input.SignalModel;
import hopspanner.engine.planning.SignalFit;
import hopspanner.geometry.Space;
import hopspanner.radio.listed.LinkBudget;
import hopspanner.radio.listed.Station;
import hopspanner.runtime.SpannerException;
import hopspanner.store.nodes.NodeItem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.spatial.Point;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** The procedures of the signal model. */
public class Signals extends Call {
  /** The estimated memory, in bytes, of a row and the stations of its two ends. */
  private static final long BYTES_PER_ROW = 200;

  /** A row of {@code spanner.predict}. */
  public record Predicted(
      Object source,
      Object target,
      double distance,
      double signal,
      double margin,
      double delivery,
      double diffractionLoss,
      long obstacleCount,
      boolean measured) {}

  @Procedure(name = "spanner.calibrate", mode = Mode.READ)
  @Description(
      "Fits the signal model to the survey of surveyType, and gives its error in dB on areas that"
          + " were held out. Needs no build.")
  public Stream<SignalFit> calibrate(
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given, view -> Stream.of(SignalFit.of(view.source, view.config, view.earlier(), view.job)));
  }

  @Procedure(name = "spanner.predict", mode = Mode.READ)
  @Description(
      "The predicted signal, margin and delivery for each [a, b] of nodes or points. Needs no"
          + " build.")
  public Stream<Predicted> predict(
      @Name("pairs") @Nullable List<@Nullable Object> pairs,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rows(
        given,
        view -> {
          KeptKeys keys = view.config.keptKeys(view.earlier());
          if (!keys.isPredicted()) {
            throw new SpannerException(
                "spanner.predict needs the signal model. Give sensitivity, with txPower and"
                    + " frequency or with surveyType.");
          }
          if (pairs == null) {
            throw Key.mistyped("pairs", null, "a list of [a, b]");
          }
          List<List<?>> checked = pairs.stream().map(Signals::pair).toList();
          return checked.isEmpty() ? Stream.empty() : predict(checked, keys, view).stream();
        });
  }

  private static List<?> pair(@Nullable Object value) {
    if (value instanceof List<?> ends
        && ends.size() == 2
        && ends.stream().allMatch(end -> end instanceof Node || end instanceof Point)) {
      return ends;
    }
    throw Key.mistyped("An item of pairs", value, "a list of two nodes or points, as in [[a, b]]");
  }

  private static List<Predicted> predict(List<List<?>> pairs, KeptKeys keys, View view) {
    Space space = position(pairs.get(0).get(0), keys).space();
    SignalModel model = SignalModel.read(view.source, keys, space, new ArrayList<>(), view.job);
    var stations = new HashMap<Object, Station>();
    Function<Object, Station> station =
        end -> {
          Position at = position(end, keys);
          if (at.space() != space) {
            throw new SpannerException(
                "pairs mixes "
                    + space.crs()
                    + " and "
                    + at.space().crs()
                    + " positions. Convert one kind.");
          }
          return end instanceof Node node
              ? model.station(
                  requireNonNull(Member.of(new NodeItem(node), keys)), node.getElementId())
              : model.at(at);
        };
    var rows = new ArrayList<Predicted>();
    for (List<?> pair : pairs) {
      view.job.reserveItem(rows.size(), BYTES_PER_ROW);
      LinkBudget.Prediction found =
          model
              .budget()
              .predict(
                  stations.computeIfAbsent(pair.get(0), station),
                  stations.computeIfAbsent(pair.get(1), station));
      rows.add(
          new Predicted(
              pair.get(0),
              pair.get(1),
              found.distance(),
              found.signal(),
              found.margin(),
              found.delivery(),
              found.diffractionLoss(),
              found.obstacleCount(),
              found.measured()));
    }
    return rows;
  }

  private static Position position(Object end, KeptKeys keys) {
    if (end instanceof Point point) {
      Position at = NodeItem.position(point);
      if (!Double.isFinite(at.x() + at.y()) || (keys.has(Key.USE_HEIGHTS) && !at.hasHeight())) {
        throw Key.mistyped("A point of pairs", at, "finite, and 3-D under useHeights");
      }
      return at;
    }
    var node = new NodeItem((Node) end);
    Member member = Member.of(node, keys);
    Position at = member == null ? null : member.position();
    if (at == null) {
      throw new SpannerException(
          "The node "
              + node.describe()
              + " in pairs lacks "
              + keys.selection().source().describe()
              + ". Give it a position, or pass a point.");
    }
    return at;
  }
}

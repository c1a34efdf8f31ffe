package hopspanner.render;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.radio.Stretch;
import hopspanner.radio.listed.Obstacles;
import hopspanner.radio.listed.Propagation;
import hopspanner.radio.listed.Station;
import hopspanner.radio.listed.Terrain;
import hopspanner.util.IntList;
import hopspanner.util.NewIds;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFilter;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Polygon;

/**
 * The content of a picture, shared by all formats. The title, the radio's description and the names
 * are plain text, not yet escaped.
 *
 * @param ground the sites' positions in the map's coordinates
 * @param newSite the antenna and power of the node for which coverage is predicted
 * @param names one name for each site
 */
public record MapContent(
    String title,
    String radio,
    Spanner spanner,
    MapPoints ground,
    List<String> names,
    Stretch stretch,
    long cutNodeCount,
    Station newSite,
    Marks marks) {
  /**
   * What is drawn over the network.
   *
   * @param crossings for each crossing, the two ends of one link and then the two ends of the other
   * @param relays the new relays that a plan proposes, which are no sites
   * @param candidates the ids of the candidates at which those relays stand, or empty
   * @param trees null if the map has no gateways
   */
  public record Marks(
      List<List<Integer>> crossings,
      List<Station> relays,
      List<String> candidates,
      IntList gateways,
      IntList critical,
      @Nullable Trees trees) {
    /** The new sites that are no gateways. */
    IntStream newRelaySites() {
      BitSet isGateway = gateways.toSet();
      return trees == null
          ? IntStream.empty()
          : trees.newSites().stream().filter(site -> !isGateway.get(site));
    }
  }

  Points points() {
    return ground.points();
  }

  /** The links whose two ends both have a position. */
  IntStream drawnLinks() {
    return IntStream.range(0, spanner.links().size())
        .filter(link -> spanner.radio().isLocated(spanner.links().high(link)));
  }

  @Nullable Terrain terrain() {
    return Propagation.rule(spanner.radio(), Terrain.class).orElse(null);
  }

  /** The obstacles, split into single polygons and lines. */
  Stream<Geometry> obstacles() {

    var parts = new ArrayList<Geometry>();
    for (Geometry shape :
        Propagation.rule(spanner.radio(), Obstacles.class)
            .map(Obstacles::geometries)
            .orElse(List.of())) {
      shape.apply(
          (GeometryFilter)
              part -> {
                if ((part instanceof Polygon || part instanceof LineString) && !part.isEmpty()) {
                  parts.add(part);
                }
              });
    }
    return parts.stream();
  }

  /**
   * A line, or a polygon's rings with the outer one first, in the coordinates of the map's points.
   */
  List<List<Coordinate>> outlines(Geometry obstacle) {
    Stream<Geometry> lines =
        obstacle instanceof Polygon polygon
            ? Stream.concat(
                Stream.of(polygon.getExteriorRing()),
                IntStream.range(0, polygon.getNumInteriorRing())
                    .mapToObj(polygon::getInteriorRingN))
            : Stream.of(obstacle);
    return lines.map(line -> Stream.of(line.getCoordinates()).map(ground::place).toList()).toList();
  }

  List<Coordinate> relays() {
    return marks.relays().stream()
        .map(relay -> ground.place(new Coordinate(relay.x(), relay.y())))
        .toList();
  }

  /** A name for each of a plan's relays: its candidate's, or else one that no node has. */
  List<String> relayNames() {
    if (!marks.candidates().isEmpty()) {
      return marks.candidates();
    }
    Set<String> used = marks.relays().isEmpty() ? Set.of() : new HashSet<>(names);
    return NewIds.avoiding(used).limit(marks.relays().size()).toList();
  }

  /** The places of all relays to add, whether a plan's or a design's. */
  List<Coordinate> newRelays() {
    return Stream.concat(
            relays().stream(),
            marks
                .newRelaySites()
                .mapToObj(site -> new Coordinate(points().x(site), points().y(site))))
        .toList();
  }

  /** The names of the {@link #newRelays}. */
  List<String> newRelayNames() {
    return Stream.concat(relayNames().stream(), marks.newRelaySites().mapToObj(names::get))
        .toList();
  }

  /** The figures under the title. */
  String summary() {
    return String.join(
            " · ",
            Text.count(names.size(), "node"),
            Text.count(spanner.links().size(), "link"),
            radio)
        + (stretch.max() == 0 || marks.trees() != null
            ? ""
            : " · at most " + Text.count(stretch.max(), "hop") + " per radio hop");
  }

  /** The second line of figures, which also counts the nodes and links that cannot be drawn. */
  String details() {
    long unlocated = names.size() - (long) points().size();
    Trees trees = marks.trees();
    long unserved =
        trees == null ? 0 : Arrays.stream(trees.colours()).filter(colour -> colour < 0).count();
    long shared =
        trees == null ? 0 : trees.newSites().cardinality() - marks.newRelaySites().count();
    return (trees == null
            ? Text.format(
                "Largest degree %d · %s",
                Arrays.stream(spanner.links().degrees()).max().orElse(0),
                Text.count(cutNodeCount, "cut node"))
            : "Routes of at most "
                + Text.count(
                    IntStream.range(0, names.size()).map(trees.routes()::hops).max().orElse(0),
                    "hop")
                + (unserved == 0
                    ? " from every node"
                    : " · " + Text.count(unserved, "node") + " with no route"))
        + (shared == 0
            ? ""
            : Text.format(
                " · %,d of the relays %s",
                shared, shared == 1 ? "is a gateway's site" : "are gateways' sites"))
        + (marks.crossings().isEmpty()
            ? ""
            : " · " + Text.count(marks.crossings().size(), "crossing") + " marked")
        + (unlocated == 0
            ? ""
            : Text.format(
                " · left out: %s with no position and %s",
                Text.count(unlocated, "node"),
                Text.count(spanner.links().size() - drawnLinks().count(), "link")));
  }
}

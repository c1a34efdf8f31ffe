package hopspanner.cli.report;

import static java.util.Objects.requireNonNull;

import hopspanner.cli.input.FileSource;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.input.Item;
import hopspanner.engine.planning.DesignPlan;
import hopspanner.files.Extras;
import hopspanner.files.OtherColumns;
import hopspanner.files.PointSet;
import hopspanner.files.position.AxisNames;
import hopspanner.files.rows.Header;
import hopspanner.files.text.LengthUnit;
import hopspanner.radio.listed.Station;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that a design's tables take over from the user's nodes, and their cells for each
 * site.
 */
record NodeColumns(List<String> names, IntFunction<List<String>> cells) {
  private static final List<Extras.Kind> KINDS =
      Stream.of(Extras.Kind.values()).filter(kind -> kind != Extras.Kind.GATEWAY).toList();

  /**
   * The columns of the file of nodes. A candidate fills those that its own file has too.
   *
   * @param besideDegrees whether the table has no coordinates but degrees, so that a length whose
   *     column names no unit must be in metres
   */
  static NodeColumns ofFile(DesignPlan plan, PointSet sensors, boolean besideDegrees) {
    OtherColumns others = sensors.others();
    Map<Extras.Kind, OtherColumns.Extra> extras = new EnumMap<>(Extras.Kind.class);
    KINDS.forEach(kind -> extras.compute(kind, (same, none) -> others.extras().get(kind)));
    return new NodeColumns(
        Stream.concat(
                extras.values().stream().map(OtherColumns.Extra::name), others.names().stream())
            .toList(),
        site -> {
          FileSource.Sensor row = plan.item(site) instanceof FileSource.Sensor found ? found : null;
          var cells = new ArrayList<String>();
          extras.forEach(
              (kind, extra) -> {
                double value = row == null ? Double.NaN : row.points().extra(kind, row.row());
                value =
                    Double.isNaN(value) && plan.design().isNew(site)
                        ? ofNewSite(kind, requireNonNull(plan.station(site)))
                        : value;
                boolean inMetres =
                    besideDegrees && LengthUnit.among(Header.words(extra.name())).isEmpty();
                cells.add(
                    Double.isNaN(value)
                        ? ""
                        : kind.isBoolean()
                            ? String.valueOf(value == 1)
                            : Text.number(inMetres ? value : value / extra.factor()));
              });
          List<String> own =
              row == null ? List.of() : row.points().others().cells().apply(row.row());
          for (int i = 0; i < others.names().size(); i++) {
            int index =
                row == null
                    ? -1
                    : plan.design().isNew(site)
                        ? row.points().others().names().indexOf(others.names().get(i))
                        : i;
            cells.add(index < 0 ? "" : own.get(index));
          }
          return cells;
        });
  }

  /** Leaves out a second pair of coordinates, which new sites lack and a reader might prefer. */
  NodeColumns withoutPositions() {
    Set<Integer> axes =
        AxisNames.any(new Header(names)).stream()
            .flatMap(pair -> Stream.of(pair.x(), pair.y()))
            .collect(Collectors.toSet());
    UnaryOperator<List<String>> kept =
        row ->
            IntStream.range(0, row.size())
                .filter(column -> !axes.contains(column))
                .mapToObj(row::get)
                .toList();
    return new NodeColumns(kept.apply(names), site -> kept.apply(cells.apply(site)));
  }

  private static double ofNewSite(Extras.Kind kind, Station station) {
    return switch (kind) {
      case RANGE -> Double.isFinite(station.limit()) ? station.limit() : Double.NaN;
      case ANTENNA -> station.antenna();
      case HEIGHT -> station.height();
      case RELAY -> 1;
      case GATEWAY, BACKHAUL -> 0;
    };
  }

  /** A database's names for its nodes, and the properties that the radio reads. */
  static NodeColumns ofDatabase(DesignPlan plan) {
    KeptKeys keys = plan.keys();
    var kinds = new LinkedHashMap<String, Extras.Kind>();
    Optional.ofNullable(keys.find(Key.RANGE_PROPERTY))
        .ifPresent(name -> kinds.put(name, Extras.Kind.RANGE));
    Optional.ofNullable(keys.find(Key.ANTENNA_HEIGHT_PROPERTY))
        .ifPresent(name -> kinds.put(name, Extras.Kind.ANTENNA));
    if (keys.has(Key.USE_HEIGHTS)) {
      kinds.put("height", Extras.Kind.HEIGHT);
    }
    List<String> roles = Stream.ofNullable(keys.find(Key.RELAY_PROPERTY)).toList();
    return new NodeColumns(
        Stream.of(List.of("label"), kinds.keySet(), roles).flatMap(Collection::stream).toList(),
        site -> {
          Item item = plan.item(site);
          var cells = new ArrayList<String>();
          cells.add(
              item == null
                  ? ""
                  : Item.NAME_PROPERTIES.stream()
                      .map(item::property)
                      .filter(Objects::nonNull)
                      .findFirst()
                      .map(Quoting::plain)
                      .orElse(""));
          Station station = plan.station(site);
          kinds
              .values()
              .forEach(
                  kind ->
                      cells.add(
                          station == null || Double.isNaN(ofNewSite(kind, station))
                              ? ""
                              : Text.number(ofNewSite(kind, station))));
          roles.forEach(
              role -> cells.add(String.valueOf(!plan.design().radio().devices().get(site))));
          return cells;
        });
  }
}

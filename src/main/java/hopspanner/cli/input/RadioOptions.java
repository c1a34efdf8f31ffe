package hopspanner.cli.input;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import hopspanner.cli.terminal.Usage;
import hopspanner.engine.config.Key;
import hopspanner.files.Extras;
import hopspanner.files.HeardFile;
import hopspanner.files.ObstacleFile;
import hopspanner.files.PointSet;
import hopspanner.files.SurveyFile;
import hopspanner.files.TerrainFile;
import hopspanner.files.crs.Frame;
import hopspanner.files.links.LinkHints;
import hopspanner.files.links.LinkReading;
import hopspanner.files.links.Reports;
import hopspanner.files.raster.LinkArea;
import hopspanner.files.rows.Hints;
import hopspanner.util.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** The flags that say who hears whom. */
public final class RadioOptions {

  @Option(
      names = "--range",
      paramLabel = "R",
      converter = RangeFlag.Converter.class,
      description = "The radio range: 150, 150m or 2km. Metres for longitude and latitude.")
  @Nullable RangeFlag range;

  private final Map<Column, OptionSpec> columnFlags = new EnumMap<>(Column.class);

  private @Nullable CommandSpec spec;

  private @Nullable String backhaul;
  private boolean hasCandidates;
  private boolean keepsOtherColumns;

  @Spec(Spec.Target.MIXEE)
  void addColumnFlags(CommandSpec command) {
    spec = command;
    for (Column column : EnumSet.complementOf(EnumSet.of(Column.BACKHAUL))) {
      columnFlags.put(
          column, KeyFlags.add(command, column.key.flagName(), new Key.Flag("COL", column.help)));
    }
  }

  /**
   * From now on reads the files of nodes with all their columns, and with that of the backhaul if
   * it is named. With candidates, it is enough that their file has that column.
   */
  public void readForDesign(@Nullable String backhaulColumn, boolean hasCandidates) {
    this.hasCandidates = hasCandidates;
    backhaul = backhaulColumn;
    keepOtherColumns();
  }

  /** From now on reads the files of nodes with all their columns. */
  public void keepOtherColumns() {
    keepsOtherColumns = true;
  }

  @Option(
      names = "--obstacles",
      paramLabel = "FILE",
      description = "Polygons or lines that block links. May be repeated.")
  List<Path> obstacles = new ArrayList<>();

  @Option(
      names = "--obstacle-height",
      paramLabel = "COL",
      description = "Their column of heights above the ground. A link may then pass over them.")
  @Nullable String obstacleHeight;

  @Option(
      names = "--survey",
      paramLabel = "FILE",
      description = "Measured signals, to which the signal model is fitted.")
  @Nullable Path survey;

  @Option(
      names = "--signal",
      paramLabel = "COL",
      description = "Its column of signals in dBm (default: rssi).")
  @Nullable String signal;

  @Mixin TerrainOptions terrain = new TerrainOptions();

  @Option(
      names = "--antenna",
      paramLabel = "H",
      converter = Metres.class,
      description = "Metres from the ground to every antenna (default: 2).")
  @Nullable Double antenna;

  @Option(
      names = "--heard",
      paramLabel = "FILE",
      description = "A table or graph file of the measured radio pairs, in place of a range.")
  public @Nullable Path heard;

  @Option(
      names = "--quality",
      paramLabel = "COL",
      description = "Its column of qualities, in the unit that --quality-scale names.")
  @Nullable String quality;

  @Option(
      names = "--ends",
      paramLabel = "COL,COL",
      description = "Its two columns of ids, if they are not found, or the one of a drive test.")
  @Nullable String ends;

  @Option(
      names = "--heard-where",
      paramLabel = "COL=VALUE",
      description = "Use only its rows that have this value.")
  @Nullable String where;

  @Option(
      names = "--unlisted",
      paramLabel = "add|skip",
      description = "For an id that FILE lacks: add a node with no position, or skip its links.")
  @Nullable String unlisted;

  /** Whether new sites may be put anywhere, so that all the terrain around the nodes is needed. */
  private boolean placesSites;

  /** Whether the terrain that was read lies in a known projection. */
  private boolean isProjected;

  /** Null until the measured links have been read. */
  private @Nullable LinkReading linksRead;

  /** Reads 10 or 10m. */
  static final class Metres implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      double value = Text.parse(text.replaceFirst("(?i)m\\s*$", ""));
      if (Double.isNaN(value)) {
        throw new TypeConversionException(
            "'" + text + "' is not a height. Give metres, such as 10 or 10m.");
      }
      return value;
    }
  }

  /** If only other flags speak of qualities, the column is the one called quality. */
  private @Nullable String qualityColumn() {
    boolean needed =
        Stream.of(Key.MIN_QUALITY, Key.QUALITY_SCALE, Key.QUALITY_COMBINE)
            .anyMatch(key -> given(key) != null);
    return quality == null && needed ? Network.QUALITY : quality;
  }

  private @Nullable String given(Key<?> key) {
    return requireNonNull(spec)
        .commandLine()
        .getCommandSpec()
        .findOption(key.flagName())
        .getValue();
  }

  /** Refuses those of the flags that cannot be used. */
  public void check() {
    Usage.require(
        spec,
        heard != null || survey != null || (ends == null && where == null && unlisted == null),
        "--ends, --heard-where and --unlisted need --heard or --survey.");
    Usage.require(spec, signal == null || survey != null, "--signal needs --survey.");
    Usage.require(
        spec,
        survey == null || !"add".equals(unlisted),
        "The ends of a survey need positions, so --unlisted can only skip them.");
    Usage.require(
        spec,
        ends == null || endColumns().size() == 2 || (survey != null && endColumns().size() == 1),
        "--ends takes two columns, as in --ends from,to, or one for a drive test.");
    Usage.require(
        spec,
        where == null || filter().size() == 2,
        "--heard-where takes a column and a value, as in type=wifi.");
    Usage.require(
        spec, terrain.unit == null || !terrain.files.isEmpty(), "--terrain-unit needs --terrain.");
    Usage.require(
        spec, unlisted == null || unlisted.matches("add|skip"), "--unlisted is add or skip.");
  }

  private List<String> endColumns() {
    return ends == null ? List.of() : List.of(ends.split(",", -1));
  }

  private List<String> filter() {
    return where == null ? List.of() : List.of(where.split("=", 2));
  }

  private LinkHints linkHints() {
    return new LinkHints(
        endColumns(),
        filter(),
        unlisted == null
            ? LinkHints.Unlisted.FAIL
            : LinkHints.Unlisted.valueOf(unlisted.toUpperCase(Locale.ROOT)),
        survey != null ? requireNonNullElse(signal, "rssi") : qualityColumn(),
        survey != null ? LinkHints.SIGNAL : word(given(Key.QUALITY_SCALE)),
        survey != null ? "mean" : word(given(Key.QUALITY_COMBINE)));
  }

  private static @Nullable String word(@Nullable String text) {
    return text == null || text.isEmpty() ? null : text.toLowerCase(Locale.ROOT);
  }

  /** The files that the flags name. */
  public Stream<Path> files() {
    return Stream.of(
            obstacles.stream(),
            terrain.files.stream(),
            Stream.ofNullable(heard),
            Stream.ofNullable(survey))
        .flatMap(paths -> paths);
  }

  /** Once the measured links have been read, the keys include what their file showed. */
  public Map<String, Object> keys() {
    var keys = new HashMap<String, Object>();
    BiConsumer<Key<?>, @Nullable Object> put =
        (key, value) -> Optional.ofNullable(value).ifPresent(given -> keys.put(key.name(), given));
    put.accept(Key.RANGE, range == null ? null : range.value());
    columnFlags.forEach(
        (column, flag) -> put.accept(column.key, flag.getValue() == null ? null : column.value));
    put.accept(Key.BACKHAUL_PROPERTY, backhaul == null ? null : Column.BACKHAUL.value);
    put.accept(Key.OBSTACLE_LABEL, obstacles.isEmpty() ? null : Network.OBSTACLE);
    put.accept(Key.TERRAIN_LABEL, terrain.files.isEmpty() ? null : Network.TERRAIN);
    put.accept(Key.CURVED_EARTH, isProjected ? true : null);
    put.accept(Key.ANTENNA_HEIGHT, antenna);

    put.accept(Key.RADIO_TYPE, heard == null ? null : Network.HEARS);
    put.accept(Key.OBSTACLE_HEIGHT_PROPERTY, obstacleHeight == null ? null : "height");
    put.accept(Key.SURVEY_TYPE, survey == null ? null : Network.SURVEYED);
    put.accept(Key.NODE_LABELS, heard == null && survey == null ? null : List.of(Network.SENSOR));
    put.accept(Key.QUALITY_PROPERTY, qualityColumn() == null ? null : Network.QUALITY);
    put.accept(Key.QUALITY_SCALE, linksRead == null ? null : linksRead.qualityScale());
    put.accept(Key.QUALITY_COMBINE, linksRead == null ? null : linksRead.qualityCombine());
    return keys;
  }

  private Map<Extras.Kind, String> namedColumns() {
    var columns = new EnumMap<Extras.Kind, String>(Extras.Kind.class);
    columnFlags.forEach(
        (column, flag) -> columns.compute(column.kind, (same, none) -> flag.getValue()));
    columns.compute(Extras.Kind.BACKHAUL, (same, none) -> backhaul);
    return columns;
  }

  /** The nodes of a file, with the columns that the flags name. */
  public PointSet points(Path file, Hints given) throws IOException {
    return nodeFiles().nodes(file, withRange(given), hasCandidates);
  }

  private NodeFiles nodeFiles() {
    return new NodeFiles(new Extras(namedColumns(), heard != null, keepsOtherColumns));
  }

  private Hints withRange(Hints hints) {
    // The signal model needs metres, whatever a range says.
    boolean predicts = given(Key.SENSITIVITY) != null;
    return range == null && !predicts
        ? hints
        : hints.withRange(
            range == null ? 0 : range.value(), predicts || requireNonNull(range).inMetres());
  }

  /** Reads the other files. The terrain covers the sensors and any further points. */
  public Network network(PointSet sensors, List<PointSet> further, Hints hints, PrintWriter err)
      throws IOException {
    sensors.reading().warnings().forEach(warning -> err.println("warning: " + warning));
    Reports reports =
        heard == null ? Reports.none() : HeardFile.read(heard, sensors, linkHints(), hints);
    linksRead = reports.reading();
    SurveyFile signals =
        survey == null
            ? SurveyFile.NONE
            : SurveyFile.read(
                survey, sensors, linkHints(), hints, namedColumns().get(Extras.Kind.HEIGHT));
    Stream.of(linksRead, signals.reports().reading())
        .filter(Objects::nonNull)
        .flatMap(read -> read.warnings().stream())
        .forEach(warning -> err.println("warning: " + warning));
    List<ObstacleFile.Shape> shapes =
        readObstacles(obstacles, sensors.frame(), hints, obstacleHeight, err);
    TerrainFile.Ground ground =
        terrain.files.isEmpty()
            ? TerrainFile.Ground.NONE
            : terrain.read(
                sensors.frame(),
                hints,
                area(
                    Stream.of(
                            Stream.of(sensors),
                            further.stream(),
                            Stream.ofNullable(signals.places()))
                        .flatMap(sets -> sets)
                        .toList()),
                !placesSites && survey == null,
                err);
    isProjected = ground.isProjected();
    return new Network(
        reports.addedIds().isEmpty() ? sensors : sensors.withUnlocated(reports.addedIds()),
        shapes,
        ground,
        reports,
        signals);
  }

  private LinkArea area(List<PointSet> sets) {
    var places = new ArrayList<Coordinate>();
    double longest = 0;
    for (PointSet points : sets) {
      for (int row = 0; row < points.size(); row++) {
        double own = points.extra(Extras.Kind.RANGE, row);
        longest =
            Math.max(
                longest,
                !Double.isNaN(own)
                    ? own
                    : range == null ? Double.POSITIVE_INFINITY : range.value());
        places.add(new Coordinate(points.x()[row], points.y()[row]));
      }
    }
    return new LinkArea(
        sets.get(0).space(), places.stream().filter(Coordinate::isValid).toList(), longest);
  }

  /** The sensors with the other files, and with the spare sites of a file if there is one. */
  public FileSource source(
      PointSet sensors, @Nullable Path candidates, Hints hints, PrintWriter err)
      throws IOException {
    placesSites = candidates == null;
    if (candidates == null) {
      nodeFiles().requireBackhaul(List.of(sensors));
      return new FileSource(network(sensors, List.of(), hints, err));
    }
    PointSet spare = nodeFiles().candidates(candidates, sensors, withRange(hints));
    nodeFiles().requireBackhaul(List.of(sensors, spare));
    spare
        .reading()
        .warnings()
        .forEach(warning -> err.println("warning: " + candidates + ": " + warning));
    var source = new FileSource(network(sensors, List.of(spare), hints, err));
    source.addCandidates(spare);
    return source;
  }

  public Network read(Path file, Hints hints, PrintWriter err) throws IOException {
    Network network = network(points(file, hints), List.of(), hints, err);
    hints.layers().requireFound();
    return network;
  }

  public static List<ObstacleFile.Shape> readObstacles(
      List<Path> files, Frame frame, Hints hints, @Nullable String heightColumn, PrintWriter err)
      throws IOException {
    var shapes = new ArrayList<ObstacleFile.Shape>();
    for (Path file : files) {
      shapes.addAll(
          ObstacleFile.read(
              file, frame, hints, heightColumn, warning -> err.println("warning: " + warning)));
    }
    return shapes;
  }
}

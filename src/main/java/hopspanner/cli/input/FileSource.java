package hopspanner.cli.input;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.input.Item;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.Position;
import hopspanner.files.Extras;
import hopspanner.files.ObstacleFile;
import hopspanner.files.PointSet;
import hopspanner.files.links.Reports;
import hopspanner.files.text.CellText;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The content of a command's files, as the nodes and relationships that a database would hold. */
public final class FileSource implements NetworkSource<LinkItem> {
  public static final String CANDIDATE = "Candidate";

  public static final String KEEP_OUT = "KeepOut";

  private final PointSet points;
  private final IntList kept = new IntList();

  private final Network network;
  private final List<Item> candidates = new ArrayList<>();

  private List<ObstacleFile.Shape> keepOut = List.of();

  public FileSource(Network network) {
    this.network = network;
    points = network.sensors();
  }

  public Network network() {
    return network;
  }

  /** Offers the rows of a second file as nodes with the label {@link #CANDIDATE}. */
  void addCandidates(PointSet spare) {
    IntStream.range(0, spare.size()).forEach(row -> candidates.add(new Sensor(spare, row)));
  }

  /** Offers shapes as nodes with the label {@link #KEEP_OUT}. */
  public void addKeepOut(List<ObstacleFile.Shape> shapes) {
    keepOut = shapes;
  }

  private static void forEachShape(
      List<ObstacleFile.Shape> shapes, String noun, Consumer<Item> visitor) {
    IntStream.range(0, shapes.size())
        .forEach(
            i ->
                visitor.accept(
                    new Plain("that is " + noun + " " + (i + 1), shapes.get(i).properties())));
  }

  private interface Row extends Item {
    /**
     * False, because a file has no {@code onInvalid}: an invalid row must be corrected or left
     * empty.
     */
    @Override
    default boolean canBeSkipped() {
      return false;
    }
  }

  /** An obstacle or a tile of terrain. */
  private record Plain(String describe, Map<String, Object> properties) implements Row {
    @Override
    public @Nullable Object property(String key) {
      return properties.get(key);
    }
  }

  private record Measurement(int start, int end, Map<String, Object> properties)
      implements LinkItem {
    @Override
    public @Nullable Object property(String key) {
      return properties.get(key);
    }

    @Override
    public String describe() {
      return "measurement";
    }
  }

  /** A row of the survey. */
  private record Sounding(List<Item> ends, double signal) implements LinkItem, Row {
    @Override
    public int start() {
      return -1;
    }

    @Override
    public int end() {
      return -1;
    }

    @Override
    public @Nullable Object property(String key) {
      return Double.isNaN(signal) ? null : signal;
    }

    @Override
    public String describe() {
      return "survey's report from the node " + ends.get(0).describe();
    }
  }

  private Item surveyEnd(int end) {
    return end < points.size()
        ? new Sensor(points, end)
        : new Place(new Sensor(requireNonNull(network.survey().places()), end - points.size()));
  }

  /**
   * The place of a drive test's row. A node's id has no line break, so the two cannot be confused.
   */
  private record Place(Sensor row) implements Row {
    @Override
    public String elementId() {
      return "\n" + row.elementId();
    }

    @Override
    public @Nullable Object property(String key) {
      return row.property(key);
    }

    @Override
    public String describe() {
      return "in row " + row.elementId() + " of the survey";
    }
  }

  @Override
  public void forEachNode(String label, List<String> properties, Consumer<Item> visitor) {
    switch (label) {
      case Network.OBSTACLE -> forEachShape(network.obstacles(), "obstacle", visitor);
      case KEEP_OUT -> forEachShape(keepOut, "keep-out area", visitor);
      case Network.TERRAIN ->
          network
              .terrain()
              .tiles()
              .forEach(tile -> visitor.accept(new Plain("of terrain", tile.properties())));
      default -> candidates.forEach(visitor);
    }
  }

  /** One row, as {@code (:Sensor {id, location})}. */
  public record Sensor(PointSet points, int row) implements Row {
    @Override
    public String elementId() {
      return points.id(row);
    }

    @Override
    public @Nullable Object property(String key) {
      return switch (key) {
        case "location" ->
            Double.isNaN(points.x()[row])
                ? null
                : new Position(
                    points.space(),
                    points.x()[row],
                    points.y()[row],
                    points.extra(Extras.Kind.HEIGHT, row));
        case "id" -> points.id(row);
        default -> Column.property(points, row, key);
      };
    }

    @Override
    public boolean hasLabel(String label) {
      return label.equals(Network.GATEWAY) && points.extra(Extras.Kind.GATEWAY, row) == 1;
    }

    @Override
    public String describe() {
      return "with the id " + CellText.quote(points.id(row));
    }
  }

  @Override
  public List<String> offerNodes(List<String> labels, Predicate<Item> taker) {
    kept.clear();
    for (int row = 0; row < points.size(); row++) {
      if (taker.test(new Sensor(points, row))) {
        kept.add(row);
      }
    }
    return List.of();
  }

  @Override
  public Item node(int node) {
    return new Sensor(points, kept.get(node));
  }

  /** Ties follow the order of the rows. */
  @Override
  public String id(int node) {
    return String.valueOf(kept.get(node));
  }

  @Override
  public void forEachLink(String type, Consumer<? super LinkItem> visitor) {
    Reports survey = network.survey().reports();
    for (int i = 0; type.equals(Network.SURVEYED) && i < survey.sources().size(); i++) {
      visitor.accept(
          new Sounding(
              List.of(surveyEnd(survey.sources().get(i)), surveyEnd(survey.targets().get(i))),
              survey.qualities()[i]));
    }
    Reports heard = network.heard();
    // With measurements every row is kept, so a row's number is its node's.
    for (int i = 0; type.equals(Network.HEARS) && i < heard.sources().size(); i++) {
      Map<String, Object> quality =
          heard.qualities().length == 0 ? Map.of() : Map.of(Network.QUALITY, heard.qualities()[i]);
      visitor.accept(new Measurement(heard.sources().get(i), heard.targets().get(i), quality));
    }
  }

  @Override
  public String name(int node) {
    return points.id(kept.get(node));
  }
}

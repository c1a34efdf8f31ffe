package hopspanner.remote;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.input.Item;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.NodeMarks;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.links.LinkFormat;
import hopspanner.runtime.Job;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.SimpleQueryRunner;
import org.neo4j.driver.Value;

/**
 * A database's nodes and relationships over Bolt, for one reading of a deployment. Only the
 * properties in use are sent.
 *
 * <p>Each query is a transaction of its own, and Neo4j may give a deleted node's element id to a
 * new node in between. So a row counts as a kept node only if {@link #number} recognises it.
 */
public final class RemoteSource implements NetworkSource<RemoteSource.Link> {
  /** The estimated memory, in bytes, of a node's element id and its entries in a list and a map. */
  private static final long BYTES_PER_KEPT_NODE = 200;

  /**
   * The most relationships of one scan that are read again. More than this lack a property for
   * good.
   */
  private static final int MOST_SECOND_LOOKS = 10_000;

  private final Connection db;
  private final Job job;
  private final List<String> ids = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  /** By property, and then by number of the kept node. */
  private final Map<String, Map<Integer, Object>> fetched = new HashMap<>();

  private KeptKeys keys = KeptKeys.DEFAULT;
  private NodeMarks marks;

  public RemoteSource(Connection db, Job job) {
    this.db = db;
    this.job = job;
    marks = new NodeMarks(keys.selection(), job);
  }

  /** The keys say which properties to fetch. */
  public SelectedNodes select(KeptKeys selecting) {
    return select(selecting, node -> false, job);
  }

  @Override
  public SelectedNodes select(KeptKeys selecting, Predicate<Item> excluded, Job reading) {
    keys = selecting;
    marks = new NodeMarks(keys.selection(), reading);
    return new SelectedNodes(this, keys, excluded, reading);
  }

  public static RecordBook records(Connection db) {
    return book(db.rows("MATCH (r:_Spanner) RETURN elementId(r), properties(r)", Map.of()));
  }

  static RecordBook book(List<org.neo4j.driver.Record> rows) {
    return new RecordBook(
        rows.stream()
            .map(
                row ->
                    new RecordBook.Entry(
                        row.get(0).asString(),
                        row.get(1).asMap(value -> requireNonNull(BoltValues.decoded(value)))))
            .toList());
  }

  /**
   * The columns to fetch: the properties that {@link #number} and a description need, and the
   * further ones.
   */
  private NodeRow.Shape shape(Stream<String> further, @Nullable String radioType) {
    return new NodeRow.Shape(
        Stream.concat(marks.properties().stream(), further).distinct().toList(), radioType);
  }

  private NodeRow.Shape markShape() {
    return shape(Stream.empty(), null);
  }

  /** The number of the kept node that a row of a later query shows, or -1 for any other node. */
  private int number(NodeRow row) {
    int number = numbers.getOrDefault(row.elementId(), -1);
    List<String> labels = keys.selection().labels();
    boolean selected = labels.isEmpty() || labels.stream().anyMatch(row::hasLabel);
    return number >= 0 && selected && marks.match(number, row) ? number : -1;
  }

  /**
   * Returns those of the given kept nodes whose element ids still lead to the same nodes in this
   * transaction.
   */
  Set<Integer> recognised(SimpleQueryRunner tx, IntStream nodes) {
    NodeRow.Shape shape = markShape();
    return tx
        .run(
            "UNWIND $ids AS id MATCH (n) WHERE elementId(n) = id RETURN " + shape.of("n"),
            Map.of("ids", nodes.distinct().mapToObj(ids::get).toList()))
        .stream()
        .map(row -> number(shape.read(row.get(0))))
        .collect(Collectors.toSet());
  }

  private void scan(String condition, NodeRow.Shape shape, Consumer<NodeRow> visitor) {
    db.stream(
        "MATCH (n) WHERE " + condition + " RETURN " + shape.of("n"),
        Map.of(),
        row -> visitor.accept(shape.read(row.get(0))));
  }

  @Override
  public List<String> offerNodes(List<String> labels, Predicate<Item> taker) {
    var unused = new ArrayList<>(labels);

    scan(
        labels.isEmpty()
            ? "NOT n:_Spanner"
            : labels.stream()
                .map(label -> "n:" + Quoting.identifier(label))
                .collect(Collectors.joining(" OR ")),
        shape(keys.names(Key.Names.NODE_PROPERTY), keys.find(Key.RADIO_TYPE)),
        node -> {
          unused.removeIf(node::hasLabel);
          if (!numbers.containsKey(node.elementId()) && taker.test(node)) {
            job.reserveItem(ids.size(), BYTES_PER_KEPT_NODE);
            numbers.put(node.elementId(), ids.size());
            ids.add(node.elementId());
            marks.add(node);
          }
        });
    return unused;
  }

  @Override
  public void forEachNode(String label, List<String> properties, Consumer<Item> visitor) {
    scan(
        "n:" + Quoting.identifier(label),
        shape(Stream.concat(properties.stream(), keys.names(Key.Names.NODE_PROPERTY)), null),
        visitor::accept);
  }

  /** A kept node. The first request for a property fetches that property for all nodes. */
  @Override
  public Item node(int node) {
    return new Item() {
      @Override
      public @Nullable Object property(String key) {
        return fetched.computeIfAbsent(key, RemoteSource.this::fetch).get(node);
      }

      @Override
      public String describe() {
        NodeRow.Shape shape = markShape();
        return db
            .rows(
                "MATCH (n) WHERE elementId(n) = $id RETURN " + shape.of("n"),
                Map.of("id", id(node)))
            .stream()
            .map(row -> shape.read(row.get(0)))
            .filter(row -> number(row) == node)
            .map(NodeRow::describe)
            .findFirst()
            .orElse("that had the elementId '" + id(node) + "'");
      }
    };
  }

  private Map<Integer, Object> fetch(String key) {
    var values = new HashMap<Integer, Object>();
    scan(
        "n." + Quoting.identifier(key) + " IS NOT NULL",
        shape(Stream.of(key), null),
        row -> {
          if (number(row) >= 0) {
            values.put(number(row), requireNonNull(row.property(key)));
          }
        });
    return values;
  }

  @Override
  public String id(int node) {
    return ids.get(node);
  }

  /** A relationship, with its ends and the properties that the engine reads. */
  public final class Link implements LinkItem {
    final String id;
    final NodeRow from;
    final NodeRow to;
    private final String type;
    private final Value properties;

    private Link(String type, NodeRow.Shape ends, org.neo4j.driver.Record row) {
      this.type = type;
      id = row.get(0).asString();
      from = ends.read(row.get(1));
      to = ends.read(row.get(2));
      properties = row.get(3);
    }

    @Override
    public int start() {
      return number(from);
    }

    @Override
    public int end() {
      return number(to);
    }

    @Override
    public List<Item> ends() {
      return List.of(from, to);
    }

    @Override
    public @Nullable Object property(String key) {
      return BoltValues.decoded(properties.get(key));
    }

    @Override
    public String describe() {
      return Text.format(
          "%s relationship from %s to %s", Quoting.value(type), from.describe(), to.describe());
    }
  }

  /**
   * The query reads all properties on the server, so that it notices a relationship that is being
   * deleted.
   */
  @Override
  public void forEachLink(String type, Consumer<? super Link> visitor) {
    boolean isSurvey = type.equals(keys.find(Key.SURVEY_TYPE));
    List<String> wanted =
        isSurvey
            ? List.of(keys.get(Key.SIGNAL_PROPERTY))
            : keys.names(Key.Names.MEASUREMENT_TYPE).anyMatch(type::equals)
                ? keys.names(Key.Names.MEASUREMENT_PROPERTY).toList()
                : List.of(LinkFormat.KIND, LinkFormat.DISTANCE);
    NodeRow.Shape ends = isSurvey ? shape(keys.names(Key.Names.NODE_PROPERTY), null) : markShape();
    String match = "MATCH (a)-[r:" + Quoting.identifier(type) + "]->(b) ";
    String result =
        Text.format(
            "WITH a, r, b, properties(r) AS own RETURN elementId(r), %s, %s, {%s}",
            ends.of("a"),
            ends.of("b"),
            wanted.stream()
                .map(Quoting::identifier)
                .map(name -> name + ": own." + name)
                .collect(Collectors.joining(", ")));
    // A relationship that another client deletes during the scan can arrive without its properties,
    // and would pass for a user's own or an invalid one. A second look tells the two apart.
    var bare = new ArrayList<String>();
    var count = new AtomicLong();
    db.stream(
        match + result,
        Map.of(),
        row -> {
          job.tick(count.getAndIncrement());
          var link = new Link(type, ends, row);
          if (!wanted.isEmpty()
              && link.property(wanted.get(0)) == null
              && bare.size() < MOST_SECOND_LOOKS) {
            bare.add(link.id);
          } else {
            visitor.accept(link);
          }
        });
    if (!bare.isEmpty()) {
      db.stream(
          "UNWIND $ids AS id " + match + "WHERE elementId(r) = id " + result,
          Map.of("ids", bare),
          row -> visitor.accept(new Link(type, ends, row)));
    }
  }
}

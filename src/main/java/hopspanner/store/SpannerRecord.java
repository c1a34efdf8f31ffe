package hopspanner.store;

import static java.util.Objects.requireNonNull;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Tuning;
import hopspanner.geometry.Space;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** What a {@code (:_Spanner)} node says about a build, in stored format 1. */
public record SpannerRecord(
    String type,
    boolean complete,
    @Nullable ZonedDateTime builtAt,
    Space space,
    @Nullable Integer stretchBound,
    Recipe recipe) {
  static final Label LABEL = Label.label("_Spanner");
  private static final long FORMAT = 1;
  private static final String TYPE = "relationshipType";
  private static final List<String> OPTIONAL =
      List.of(
          "stretchBound", "locationProperty", "coordinateProperties", "targetStretch", "effort");

  public double range() {
    return requireNonNull(recipe.range());
  }

  public RelationshipType relationshipType() {
    return RelationshipType.withName(type);
  }

  /** The node's position if it belongs to this spanner's deployment. */
  public @Nullable Position locate(Node node) {
    Position position = recipe.selection().locate(node);
    return position != null && position.space() == space ? position : null;
  }

  void requireSpace(Space found) {
    if (found != space) {
      throw new SpannerException(
          Text.format(
              "The spanner %s was built on %s points, but these are %s. Call spanner.build with a"
                  + " range for the new coordinate system.",
              Quoting.value(type), Position.crs(space), Position.crs(found)));
    }
  }

  /** The relationship types that have a record, in order. */
  public static List<String> types(Transaction tx) {
    try (Stream<Node> nodes = tx.findNodes(LABEL).stream()) {
      return nodes
          .map(SpannerRecord::typeOf)
          .flatMap(Optional::stream)
          .distinct()
          .sorted()
          .toList();
    }
  }

  public static @Nullable SpannerRecord find(Transaction tx, String type) {
    Node node = findNode(tx, type);
    return node == null ? null : read(node, type);
  }

  public static SpannerRecord require(Transaction tx, String type) {
    SpannerRecord record = find(tx, type);
    if (record == null) {
      throw missing(tx, type);
    }
    return record;
  }

  static SpannerException missing(Transaction tx, String type) {
    List<String> others = types(tx);
    return new SpannerException(
        Text.format(
            "No spanner of relationship type %s has been built. Call spanner.build first%s.",
            Quoting.value(type),
            others.isEmpty() ? "" : ", or pass one of these as relationshipType: " + others));
  }

  static @Nullable Node findNode(Transaction tx, String type) {
    try (ResourceIterator<Node> nodes = tx.findNodes(LABEL)) {
      while (nodes.hasNext()) {
        Node node = nodes.next();
        if (typeOf(node).equals(Optional.of(type))) {
          return node;
        }
      }
    }
    return null;
  }

  private static Optional<String> typeOf(Node node) {
    try {
      return node.getProperty(TYPE, null) instanceof String type
          ? Optional.of(type)
          : Optional.empty();
    } catch (NotFoundException e) {
      return Optional.empty(); // Another transaction has just dropped it.
    }
  }

  private static SpannerRecord read(Node node, String type) {
    var stored = new Stored(type, node.getAllProperties());
    long format = stored.required("format", Number.class).longValue();
    if (format > FORMAT) {
      throw new SpannerException(
          Text.format(
              "The spanner %s is stored in format %d, but this plugin knows formats up to %d."
                  + " Upgrade the plugin; nothing was changed.",
              Quoting.value(type), format, FORMAT));
    }
    String crs = stored.required("crs", String.class).toLowerCase(Locale.ROOT);
    Space space = crs.startsWith(Position.crs(Space.SPHERE)) ? Space.SPHERE : Space.PLANE;
    List<String> names = stored.texts("coordinateProperties");
    Selection.Source source =
        names.size() == 2
            ? new Selection.Coordinates(names.get(0), names.get(1), space)
            : new Selection.PointProperty(
                stored.optional("locationProperty", String.class).orElse("location"));
    boolean skip = stored.optional("onInvalid", String.class).equals(Optional.of("skip"));
    String name = stored.required("algorithm", String.class);
    var recipe =
        new Recipe(
            new Selection(stored.texts("nodeLabels"), source, skip),
            stored.required("range", Number.class).doubleValue(),
            Algorithm.named(name).orElseThrow(() -> stored.damaged("algorithm")),
            new Tuning(
                stored
                    .optional("targetStretch", Number.class)
                    .orElse(Tuning.DEFAULT.targetStretch())
                    .intValue(),
                stored
                    .optional("effort", Number.class)
                    .orElse(Tuning.DEFAULT.effort())
                    .doubleValue()));
    return new SpannerRecord(
        type,
        stored.required("complete", Boolean.class),
        stored.optional("builtAt", ZonedDateTime.class).orElse(null),
        space,
        stored.optional("stretchBound", Number.class).map(Number::intValue).orElse(null),
        recipe);
  }

  /** Leaves alone any property that a user added to the node. */
  void write(Node node) {
    Map<String, Object> properties = recipe.configuration(type);
    properties.put("nodeLabels", recipe.selection().labels().toArray(String[]::new));
    if (recipe.selection().source() instanceof Selection.Coordinates names) {
      properties.put("coordinateProperties", new String[] {names.x(), names.y()});
    }
    if (stretchBound != null) {
      properties.put("stretchBound", stretchBound.longValue());
    }
    properties.put("format", FORMAT);
    properties.put("complete", complete);
    properties.put("builtAt", requireNonNull(builtAt));
    properties.put("crs", Position.crs(space));
    OPTIONAL.stream().filter(key -> !properties.containsKey(key)).forEach(node::removeProperty);
    properties.forEach(node::setProperty);
  }

  /** This record as of now. */
  SpannerRecord stamped(boolean isComplete) {
    return new SpannerRecord(
        type, isComplete, ZonedDateTime.now(ZoneOffset.UTC), space, stretchBound, recipe);
  }

  /** Whether the records differ in nothing but their time. */
  boolean matches(@Nullable SpannerRecord other) {
    return other != null
        && other.equals(
            new SpannerRecord(type, complete, other.builtAt, space, stretchBound, recipe));
  }

  /** A record's raw properties, which anyone with write access may have edited. */
  private record Stored(String type, Map<String, Object> properties) {
    <T> Optional<T> optional(String key, Class<T> kind) {
      Object value = properties.get(key);
      if (value != null && !kind.isInstance(value)) {
        throw damaged(key);
      }
      return Optional.ofNullable(kind.cast(value));
    }

    <T> T required(String key, Class<T> kind) {
      return optional(key, kind).orElseThrow(() -> damaged(key));
    }

    /** Cypher stores an empty list as an array of no particular type. */
    List<String> texts(String key) {
      Object value = properties.get(key);
      if (value instanceof String text) {
        return List.of(text);
      }
      return value instanceof String[] texts ? List.of(texts) : List.of();
    }

    SpannerException damaged(String key) {
      return new SpannerException(
          Text.format(
              "The (:_Spanner) record of %s has %s = %s, which this plugin cannot read. Restore the"
                  + " property, or upgrade the plugin if a later version wrote it.",
              Quoting.value(type), key, Quoting.value(properties.get(key))));
    }
  }
}

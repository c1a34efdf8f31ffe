package hopspanner.engine.config;

import static java.util.Objects.requireNonNull;

import hopspanner.construction.Algorithm;
import hopspanner.construction.Trait;
import hopspanner.construction.common.Findings;
import hopspanner.geometry.Space;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a {@code (:_Spanner)} node says about a build. {@link StoredRecord} reads one. */
public record SpannerRecord(
    String type,
    boolean complete,
    @Nullable ZonedDateTime builtAt,
    Space space,
    @Nullable Integer stretchBound,
    Findings findings,
    KeptKeys keptKeys) {
  /** The highest stored format that this release knows. */
  static final long FORMAT = Key.KEPT.stream().mapToInt(key -> key.format).max().orElseThrow();

  /** The properties that every record is written with. */
  public static final List<String> ALWAYS =
      List.of(
          "relationshipType",
          "format",
          "complete",
          "builtAt",
          "crs",
          "nodeLabels",
          "algorithm",
          "onInvalid");

  /**
   * The properties that a record may have, each with the first format in which it is the plugin's.
   * In a record of a lower format, a property of that name is a user's.
   */
  private static final Map<String, Integer> FIRST_FORMATS =
      Stream.concat(
              Key.KEPT.stream().map(key -> Map.entry(key.name(), key.format)),
              Stream.of(
                  Map.entry("stretchBound", 1),
                  Map.entry("owner", 1),
                  Map.entry("plane", 2),
                  Map.entry("gaveWay", 2)))
          .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));

  /**
   * The property that holds the token of the writer that is writing the spanner in batches. Every
   * other writer replaces or removes it.
   */
  public static final String OWNER = "owner";

  public double range() {
    return requireNonNull(keptKeys.range());
  }

  public void requireSpace(Space found) {
    if (found != space && !keptKeys.isMeasured()) {
      throw new SpannerException(
          Text.format(
              "The spanner %s was built on %s points, but these are %s. Call spanner.build with a"
                  + " range for the new coordinate system.",
              Quoting.value(type), space.crs(), found.crs()));
    }
  }

  /** The properties to store on the record's node. */
  public Map<String, Object> properties() {
    Map<String, Object> properties = keptKeys.configuration(type);
    properties.put("nodeLabels", keptKeys.get(Key.NODE_LABELS).toArray(String[]::new));
    if (keptKeys.selection().source() instanceof Selection.Coordinates names) {
      properties.put("coordinateProperties", new String[] {names.x(), names.y()});
    }
    if (stretchBound != null) {
      properties.put("stretchBound", stretchBound.longValue());
    }
    if (keptKeys.algorithm().has(Trait.PROMISES_TARGET)) {
      properties.put("plane", findings.plane());
    }
    if (!findings.gaveWay().isEmpty()) {
      properties.put("gaveWay", findings.gaveWay().toArray(String[]::new));
    }
    if (!findings.excuses().isEmpty()) {
      properties.put(
          ExcusesText.PROPERTY, ExcusesText.write(findings.excuses(), requireNonNull(builtAt)));
    }
    properties.put("format", keptKeys.format());
    properties.put("complete", complete);
    properties.put("builtAt", requireNonNull(builtAt));
    properties.put("crs", space.crs());
    return properties;
  }

  /**
   * What to set on a node with these properties to make it this record; null removes a property. A
   * user's property whose name a higher format takes over moves to that name with "user." before
   * it.
   */
  public Map<String, @Nullable Object> changesTo(Map<String, Object> stored) {
    var changes = new LinkedHashMap<String, @Nullable Object>();
    long before =
        ExportedValues.number(stored.getOrDefault("format", 1)) instanceof Number format
            ? Math.max(1, format.longValue())
            : 1;
    stored.forEach(
        (name, value) -> {
          int first = FIRST_FORMATS.getOrDefault(name, Integer.MAX_VALUE);
          if (first <= Math.max(before, keptKeys.format())) {
            changes.put(name, null);
            if (first > before) {
              changes.put("user." + name, value);
            }
          }
        });
    Object note = stored.get(ExcusesText.PROPERTY);
    if (ExcusesText.isOurs(note)) {
      changes.put(ExcusesText.PROPERTY, null);
    } else if (note != null && !findings.excuses().isEmpty()) {
      changes.put("user." + ExcusesText.PROPERTY, note);
    }
    changes.putAll(properties());
    return changes;
  }

  /** Whether routing by position can work. */
  public boolean isPlane() {
    return keptKeys.algorithm().planarity() == Algorithm.Planarity.WHOLE || findings.plane();
  }

  /** A copy of this record with the current time and the given completeness. */
  public SpannerRecord stamped(boolean isComplete) {
    return new SpannerRecord(
        type,
        isComplete,
        ZonedDateTime.now(ZoneOffset.UTC),
        space,
        stretchBound,
        findings,
        keptKeys);
  }

  /** Whether the records differ in nothing but their time. */
  boolean matches(SpannerRecord other) {
    return other.equals(
        new SpannerRecord(type, complete, other.builtAt, space, stretchBound, findings, keptKeys));
  }
}

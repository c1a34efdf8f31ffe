package hopspanner.engine.config;

import static java.util.Objects.requireNonNull;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code (:_Spanner)} nodes of a database, as they were read, and the rules for which node
 * counts as the record of a type.
 */
public final class RecordBook {
  /** One node. */
  public record Entry(String elementId, Map<String, Object> properties) {
    @Nullable String type() {
      return properties.get("relationshipType") instanceof String type ? type : null;
    }
  }

  /** A row of {@code spanner.list}. */
  public record Listed(
      @Nullable String relationshipType,
      boolean complete,
      @Nullable ZonedDateTime builtAt,
      Map<String, Object> configuration,
      @Nullable String problem) {}

  private final List<Entry> entries;

  public RecordBook(List<Entry> found) {
    entries =
        found.stream().sorted((a, b) -> Text.compareIds(a.elementId(), b.elementId())).toList();
  }

  /**
   * The nodes that claim to be the record of a type. The first, with the lowest element id, counts.
   */
  public List<Entry> copies(String type) {
    return entries.stream().filter(entry -> type.equals(entry.type())).toList();
  }

  /**
   * The record of a relationship type, or null. If several nodes claim to be that record, one in a
   * format newer than this release's is returned, so that the caller refuses to change the spanner.
   */
  public @Nullable StoredRecord find(String type) {
    List<Entry> copies = copies(type);
    List<StoredRecord> all =
        copies.stream()
            .map(copy -> StoredRecord.of(type, copy.properties(), copies.size()))
            .toList();
    return all.isEmpty()
        ? null
        : all.stream().filter(StoredRecord::isOfLaterFormat).findFirst().orElse(all.get(0));
  }

  /** The record whose kept keys a build with this configuration would take, if there is one. */
  public @Nullable SpannerRecord earlier(Configuration config) {
    StoredRecord stored = find(config.type());
    return stored == null ? null : stored.forBuild(config);
  }

  /** The record of the stored spanner that a configuration names, and must agree with. */
  public SpannerRecord require(Configuration config) {
    StoredRecord stored = find(config.type());
    if (stored == null) {
      throw new SpannerException(
          Text.format(
              "No spanner of relationship type %s has been built. Call spanner.build first%s.",
              Quoting.value(config.type()),
              types().isEmpty() ? "" : ", or pass one of these as relationshipType: " + types()));
    }
    config.requireAgreement(stored.sound());
    return stored.sound();
  }

  /**
   * Whether it is certain that nobody wrote the type's links between an earlier reading and this
   * one.
   */
  public boolean wasUntouchedSince(RecordBook earlier, String type) {
    return hasSameStamps(earlier, type)
        && copies(type).stream()
            .noneMatch(copy -> copy.properties().containsKey(SpannerRecord.OWNER));
  }

  /** Whether no writer of the type has begun or finished since an earlier reading. */
  public boolean hasSameStamps(RecordBook earlier, String type) {
    return stamps(type).equals(earlier.stamps(type));
  }

  /**
   * The <i>stamps</i> of a type's records: the values of which every writer changes at least one.
   */
  private List<List<@Nullable Object>> stamps(String type) {
    return copies(type).stream()
        .map(
            copy ->
                Arrays.<@Nullable Object>asList(
                    copy.elementId(),
                    copy.properties().get("builtAt"),
                    copy.properties().get("complete"),
                    copy.properties().get(SpannerRecord.OWNER)))
        .toList();
  }

  private List<String> types() {
    return entries.stream()
        .flatMap(entry -> Stream.ofNullable(entry.type()))
        .distinct()
        .sorted()
        .toList();
  }

  /** The rows of {@code spanner.list}, sorted by type. Records that name no type come last. */
  public List<Listed> list() {
    Stream<Listed> named =
        types().stream()
            .map(
                type -> {
                  StoredRecord stored = requireNonNull(find(type));
                  return new Listed(
                      type,
                      stored.complete(),
                      stored.builtAt(),
                      stored.configuration(),
                      stored.problem());
                });
    Stream<Listed> nameless =
        entries.stream()
            .filter(entry -> entry.type() == null)
            .map(
                entry ->
                    new Listed(
                        null,
                        false,
                        null,
                        Map.of(),
                        Text.format(
                            "The (:_Spanner) node with elementId '%s' names no relationshipType."
                                + " Restore that property, or delete the node.",
                            entry.elementId())));
    return Stream.concat(named, nameless).toList();
  }

  /**
   * The error for a record that cannot be deleted because users have attached relationships to it.
   */
  public static SpannerException attached(String type) {
    return new SpannerException(
        Text.format(
            "The (:_Spanner) record of %s has relationships, which are not ours. Delete them"
                + " first.",
            Quoting.value(type)));
  }
}

package hopspanner.procedures;

import hopspanner.construction.Tuning;
import hopspanner.store.Quoting;
import hopspanner.store.Recipe;
import hopspanner.store.Request;
import hopspanner.store.Selection;
import hopspanner.store.SpannerRecord;
import hopspanner.work.SpannerException;
import hopspanner.work.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** The one parser of every call's configuration map. A null value is a key left out. */
final class Configuration implements Request {
  private final Map<String, Object> values = new HashMap<>();

  Configuration(@Nullable Map<String, @Nullable Object> given) {
    if (given != null) {
      given.forEach(this::put);
    }
    if (gives(Key.LOCATION_PROPERTY) && gives(Key.COORDINATE_PROPERTIES)) {
      throw new SpannerException(
          "locationProperty and coordinateProperties both say where positions are. Give only one.");
    }
  }

  private void put(String spelling, @Nullable Object value) {
    String name = Spelling.resolve("configuration key", spelling, Key.NAMES);
    if (value == null) {
      // Taken as left out, it would let a drop fall on the default spanner.
      if (name.equals(Key.RELATIONSHIP_TYPE.name())) {
        throw Key.mistyped(name, null, "a name; leave it out for 'HOP_SPANNER'");
      }
      return;
    }
    Key.ALL.get(Key.NAMES.indexOf(name)).parse(value);
    if (values.put(name, value) != null) {
      throw new SpannerException(
          name + " is given twice, in different letter cases. Give it once.");
    }
  }

  <T> Optional<T> get(Key<T> key) {
    return Optional.ofNullable(values.get(key.name())).map(key::parse);
  }

  private boolean gives(Key<?> key) {
    return values.containsKey(key.name());
  }

  /** More threads than processors would only cost memory. */
  int concurrency() {
    int processors = Runtime.getRuntime().availableProcessors();
    return Math.min(processors, get(Key.CONCURRENCY).orElse(processors));
  }

  @Override
  public String type() {
    return get(Key.RELATIONSHIP_TYPE).orElse("HOP_SPANNER");
  }

  @Override
  public boolean replace() {
    return get(Key.REPLACE).orElse(false);
  }

  @Override
  public boolean givesRange() {
    return gives(Key.RANGE);
  }

  @Override
  public Recipe recipe(@Nullable SpannerRecord record) {
    Recipe kept = record == null ? Recipe.DEFAULT : record.recipe();
    Selection.Source source =
        get(Key.LOCATION_PROPERTY)
            .<Selection.Source>map(Selection.PointProperty::new)
            .or(() -> get(Key.COORDINATE_PROPERTIES))
            .orElse(kept.selection().source());
    List<String> keptLabels = kept.selection().labels();
    var selection =
        new Selection(
            get(Key.NODE_LABELS)
                .filter(labels -> !Set.copyOf(labels).equals(Set.copyOf(keptLabels)))
                .orElse(keptLabels),
            source,
            get(Key.ON_INVALID).map("skip"::equals).orElse(kept.selection().skipInvalid()));
    return new Recipe(
        selection,
        get(Key.RANGE).orElse(kept.range()),
        get(Key.ALGORITHM).orElse(kept.algorithm()),
        new Tuning(
            get(Key.TARGET_STRETCH).orElse(kept.tuning().targetStretch()),
            get(Key.EFFORT).orElse(kept.tuning().effort())));
  }

  @Override
  public void requireAgreement(SpannerRecord record) {
    if (values.isEmpty()) {
      return;
    }
    Map<String, Object> stored = record.recipe().keys();
    recipe(record)
        .keys()
        .forEach(
            (key, value) -> {
              if (!value.equals(stored.get(key))) {
                throw new SpannerException(
                    Text.format(
                        "%s is %s here, but the spanner %s was built with %s. Leave the key out, or"
                            + " call spanner.build with it first.",
                        key,
                        Quoting.value(value),
                        Quoting.value(type()),
                        stored.containsKey(key) ? Quoting.value(stored.get(key)) : "none"));
              }
            });
  }

  /** The record of the stored spanner that this configuration names. */
  SpannerRecord stored(Transaction tx) {
    SpannerRecord record = SpannerRecord.require(tx, type());
    requireAgreement(record);
    return record;
  }
}

package hopspanner.remote;

import static java.util.Objects.requireNonNull;

import hopspanner.construction.common.Spanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.config.StoredRecord;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.links.Difference;
import hopspanner.engine.write.Changes;
import hopspanner.engine.write.SpannerWriter;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.driver.SimpleQueryRunner;
import org.neo4j.driver.exceptions.Neo4jException;

/**
 * Writes a spanner over Bolt, in batches. The reply to a commit can be lost, so each batch is
 * idempotent.
 */
public final class RemoteWriter extends SpannerWriter<RemoteSource.Link, RemoteSource> {

  /** Setting a property to its own value takes the node's write lock before it reads. */
  private static final String LOCK_RECORDS =
      """
      MATCH (r:_Spanner) WHERE r.relationshipType = $type
      SET r.complete = r.complete
      RETURN elementId(r), properties(r)
      """;

  private static final String ENDS =
      "UNWIND $rows AS row MATCH (a) WHERE elementId(a) = row[0] MATCH (b) WHERE elementId(b) ="
          + " row[1] ";

  /** Deletes the relationships that a link replaces, and then gives the link their properties. */
  private static final String REPLACE =
      """
      WITH a, b, row, [(a)-[old:%1$s]-(b) WHERE elementId(old) IN row[4] | old] AS replaced
      WITH a, b, row, replaced, [old IN replaced | properties(old)] AS inherited
      FOREACH (old IN replaced | DELETE old)
      MERGE (a)-[r:%1$s]->(b)
      WITH r, row, reverse(inherited) + [properties(r)] AS layers
      FOREACH (layer IN layers | SET r += layer)
      """;

  /** An element id can be used again, so the type, the ends and the kind must match too. */
  private static final String DELETE =
      """
      UNWIND $rows AS row MATCH (a)-[r]->(b) WHERE elementId(r) = row[0]
      WITH a, r, b, row
      WHERE type(r) = $type AND elementId(a) = row[1] AND elementId(b) = row[2] AND ($anyKind OR r.kind IN $kinds)
      DELETE r
      """;

  private final Connection db;
  private final String type;
  private final RemoteBatches batches;
  private boolean claimed;
  private long created;
  private long deleted;

  public RemoteWriter(Connection db, Configuration config, Job job) {
    super(config, job);
    this.db = db;
    type = Quoting.identifier(config.type());
    batches = new RemoteBatches(config.get(Key.BATCH_SIZE).orElse(RemoteBatches.USUAL_SIZE), job);
  }

  /** All that this writer has committed, also in attempts that were cut off later. */
  public Changes committed() {
    return new Changes(created, deleted, 0);
  }

  @Override
  protected RecordBook records() {
    return db.retrying(() -> RemoteSource.records(db));
  }

  @Override
  protected RemoteSource source() {
    return new RemoteSource(db, job);
  }

  @Override
  protected SelectedNodes nodes(RemoteSource source, KeptKeys keys) {
    return source.select(keys);
  }

  @Override
  protected void requireRoom(long toCreate, long toDelete) {}

  @Override
  protected void requireUnattached() {
    if (!db.rows(
            "MATCH (r:_Spanner)--() WHERE r.relationshipType = $type RETURN 1 LIMIT 1",
            Map.of("type", config.type()))
        .isEmpty()) {
      throw RecordBook.attached(config.type());
    }
  }

  private RecordBook lock(SimpleQueryRunner tx) {
    return RemoteSource.book(tx.run(LOCK_RECORDS, Map.of("type", config.type())).list());
  }

  /**
   * Returns the record that this run owns, or null if there was none to claim. Throws if another
   * writer has taken the record over.
   */
  private RecordBook.@Nullable Entry owned(RecordBook book) {
    Optional<RecordBook.Entry> own =
        book.copies(config.type()).stream().filter(this::isOwn).findFirst();
    if (claimed && own.isEmpty()) {
      throw new SpannerException(
          "Another writer took over the spanner, so this run stopped. Let that one finish, or run"
              + " this again.");
    }
    return own.orElse(null);
  }

  @Override
  protected @Nullable RecordBook claim(@Nullable SpannerRecord record, RecordBook read) {

    RecordBook before =
        db.write(
            (tx, repeated) -> {
              RecordBook book = lock(tx);
              if (isOvertaken(record, read, book)) {
                return book;
              }
              List<RecordBook.Entry> copies = book.copies(config.type());
              Optional.ofNullable(book.find(config.type()))
                  .filter(StoredRecord::isOfLaterFormat)
                  .ifPresent(StoredRecord::sound);
              Map<String, @Nullable Object> changes =
                  record == null
                      ? new HashMap<>()
                      : record.changesTo(copies.isEmpty() ? Map.of() : copies.get(0).properties());
              changes.put("complete", false);
              changes.put(SpannerRecord.OWNER, owner);
              if (!copies.isEmpty()) {
                set(tx, copies.get(0), changes);
                delete(tx, copies.subList(1, copies.size()));
              } else if (record != null) {
                tx.run("CREATE (r:_Spanner) SET r += $changes", Map.of("changes", changes));
              }
              return book;
            });
    if (isOvertaken(record, read, before)) {
      return null;
    }
    claimed = record != null || !before.copies(config.type()).isEmpty();
    return before;
  }

  private static void set(
      SimpleQueryRunner tx, RecordBook.Entry record, Map<String, @Nullable Object> changes) {
    tx.run(
        "MATCH (r) WHERE elementId(r) = $id SET r += $changes",
        Map.of("id", record.elementId(), "changes", changes));
  }

  private void delete(SimpleQueryRunner tx, List<RecordBook.Entry> records) {
    for (RecordBook.Entry record : records) {
      if (!tx.run(
              "MATCH (r) WHERE elementId(r) = $id AND NOT EXISTS { (r)--() } DELETE r RETURN 1",
              Map.of("id", record.elementId()))
          .hasNext()) {
        throw RecordBook.attached(config.type());
      }
    }
  }

  @Override
  protected Changes add(
      RemoteSource source, Difference<RemoteSource.Link> difference, int[] links) {
    var total = new AtomicReference<>(Changes.NONE);
    batches.write(
        links.length,
        (from, to) -> {
          Changes done = addBatch(source, difference, Arrays.copyOfRange(links, from, to));
          created += done.created();
          deleted += done.deleted();
          total.accumulateAndGet(done, Changes::plus);
        });
    return requireNonNull(total.get());
  }

  /** Writes those of the links whose ends are still the nodes that were read. */
  private Changes addBatch(
      RemoteSource source, Difference<RemoteSource.Link> difference, int[] links) {
    IntUnaryOperator start = link -> difference.deployment().node(difference.start(link));
    IntUnaryOperator end = link -> difference.deployment().node(difference.end(link));
    IntFunction<List<@Nullable Object>> row =
        link ->
            Arrays.<@Nullable Object>asList(
                source.id(start.applyAsInt(link)),
                source.id(end.applyAsInt(link)),
                difference.spanner().length(link),
                difference.spanner().kind(link),
                difference.replacedBy(link).stream().map(replaced -> replaced.id).toList());
    IntPredicate isNew =
        link -> !difference.isPresent(link) && difference.replacedBy(link).isEmpty();
    try {
      return db.write(
          (tx, repeated) -> {
            owned(lock(tx));
            Set<Integer> same =
                source.recognised(
                    tx,
                    IntStream.concat(
                        Arrays.stream(links).map(start), Arrays.stream(links).map(end)));
            int[] sound =
                Arrays.stream(links)
                    .filter(
                        link ->
                            same.contains(start.applyAsInt(link))
                                && same.contains(end.applyAsInt(link)))
                    .toArray();
            // Only a repeated batch can meet links of its own, and looking for them takes time.
            long written =
                run(
                        tx,
                        (repeated ? "MERGE" : "CREATE") + " (a)-[r:" + type + "]->(b)",
                        Arrays.stream(sound).filter(isNew).mapToObj(row))
                    + run(
                        tx,
                        Text.format(REPLACE, type),
                        Arrays.stream(sound).filter(isNew.negate()).mapToObj(row));
            long absent = Arrays.stream(sound).filter(link -> !difference.isPresent(link)).count();
            return new Changes(
                Math.max(0, absent - Math.max(0, sound.length - written)),
                Arrays.stream(sound).mapToLong(link -> difference.replacedBy(link).size()).sum(),
                links.length - Math.min(sound.length, written));
          });
    } catch (Neo4jException e) {
      if (!Connection.isDeletion(e)) {
        throw e;
      }
      return new Changes(0, 0, 1);
    }
  }

  /**
   * Runs clauses that bind r between the nodes a and b, and sets r's distance and kind. Returns how
   * many of the rows still had both their ends.
   */
  private static long run(
      SimpleQueryRunner tx, String clauses, Stream<List<@Nullable Object>> rows) {
    List<List<@Nullable Object>> all = rows.toList();
    return all.isEmpty()
        ? 0
        : tx.run(
                ENDS + clauses + " SET r.distance = row[2], r.kind = row[3] RETURN count(*)",
                Map.of("rows", all))
            .single()
            .get(0)
            .asLong();
  }

  @Override
  protected long delete(List<RemoteSource.Link> doomed) {
    batches.write(
        doomed.size(),
        (from, to) -> {
          List<List<String>> rows =
              doomed.subList(from, to).stream()
                  .map(link -> List.of(link.id, link.from.elementId(), link.to.elementId()))
                  .toList();
          Map<String, Object> parameters =
              Map.of(
                  "rows",
                  rows,
                  "type",
                  config.type(),
                  "anyKind",
                  config.replace(),
                  "kinds",
                  List.of(Spanner.ATTACHMENT, Spanner.BACKBONE));
          db.write(
              (tx, repeated) -> {
                owned(lock(tx));
                return tx.run(DELETE, parameters).consume();
              });
          deleted += rows.size();
        });
    return doomed.size();
  }

  @Override
  protected boolean finish(SpannerRecord record, boolean first) {
    return db.write(
        (tx, repeated) -> {
          RecordBook book = lock(tx);
          List<RecordBook.Entry> copies = book.copies(config.type());
          if (copies.stream()
              .anyMatch(
                  copy ->
                      !copy.properties().containsKey(SpannerRecord.OWNER)
                          && Objects.equals(record.builtAt(), copy.properties().get("builtAt")))) {
            return true;
          }
          RecordBook.Entry own = requireNonNull(owned(book));
          if (copies.size() == 1) {
            set(tx, own, record.changesTo(own.properties()));
          }
          return copies.size() == 1;
        });
  }

  @Override
  protected void deleteRecord() {
    db.write(
        (tx, repeated) -> {
          RecordBook book = lock(tx);
          if (!book.copies(config.type()).isEmpty()) {
            delete(tx, Stream.ofNullable(owned(book)).toList());
          }
          return true;
        });
  }

  @Override
  protected RuntimeException outdated() {
    return new SpannerException(
        "Other clients keep changing the nodes, so the spanner is incomplete. Run this again.");
  }
}

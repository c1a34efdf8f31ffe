package hopspanner.engine.write;

import static java.util.Objects.requireNonNull;

import hopspanner.engine.PlannedSpanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.RecordBook;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.config.StoredRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.engine.input.SelectedNodes;
import hopspanner.engine.links.Difference;
import hopspanner.engine.links.LinkFormat;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.runtime.Stopwatch;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Builds, repairs and drops a stored spanner. Unless a <i>rival</i>, meaning any concurrent
 * transaction, changes the data meanwhile, every refusal comes before the first change, and
 * additions come before removals, so an interrupted build disconnects nothing. A subclass says how
 * the database is reached.
 *
 * <p>A writer that commits in batches first <i>claims</i> the record: it marks the record
 * incomplete and sets {@code owner} to a random token. Each batch commits only while the record
 * still has that token. Of two writers that no lock keeps apart, the later to claim finishes the
 * work, and the other stops.
 *
 * @param <S> one reading of the database
 */
public abstract class SpannerWriter<L extends LinkItem, S extends NetworkSource<L>> {
  /**
   * The most times that a build is planned and written when rivals keep changing what it has read.
   * More passes outlast more rivals, but each repeats the whole computation.
   */
  private static final int PASSES = 4;

  protected final Configuration config;
  protected final Job job;

  /** The token with which this writer claims the record. */
  protected final String owner = UUID.randomUUID().toString();

  private @Nullable Function<Difference<L>, Changes> preview;

  protected SpannerWriter(Configuration config, Job job) {
    this.config = config;
    this.job = job;
  }

  /**
   * Switches to a dry run. The writer still makes its checks and counts, but passes each difference
   * to the viewer in place of writing it.
   */
  public final void dryRun(Consumer<Difference<L>> viewer) {
    preview =
        difference -> {
          viewer.accept(difference);
          return new Changes(
              Arrays.stream(difference.toWrite())
                  .filter(link -> !difference.isPresent(link))
                  .count(),
              difference.stale().size(),
              0);
        };
  }

  public final WrittenSpanner build() {
    if (records().find(config.type()) == null) {
      requireFreeType();
    }
    return write(
        (book, source) -> {
          SpannerRecord earlier = book.earlier(config);
          return PlannedSpanner.of(
              () -> Deployment.of(nodes(source, config.keptKeys(earlier)), config, earlier, job),
              config,
              earlier,
              job);
        });
  }

  /**
   * Throws if the type is in use but has no record. A rival's first build commits its record before
   * its links, so the record is looked for again before refusing.
   */
  private void requireFreeType() {
    try {
      LinkFormat.requireFreeType(source(), config);
    } catch (SpannerException e) {
      if (records().find(config.type()) == null) {
        throw e;
      }
    }
  }

  /**
   * Builds the stored spanner anew from its record. Unlike a build, it accepts that no node is
   * left.
   */
  public final WrittenSpanner rebuild() {
    return rewrite((reader, record) -> PlannedSpanner.of(reader, config, record, job));
  }

  public final WrittenSpanner repair() {
    return rewrite((reader, record) -> PlannedSpanner.repaired(reader, record, job));
  }

  private WrittenSpanner rewrite(
      BiFunction<Supplier<Deployment>, SpannerRecord, PlannedSpanner> planner) {
    return write(
        (book, source) -> {
          SpannerRecord record = book.require(config);
          return planner.apply(
              () -> Deployment.of(nodes(source, record.keptKeys()), record, job), record);
        });
  }

  private WrittenSpanner write(BiFunction<RecordBook, S, PlannedSpanner> planner) {
    Changes total = Changes.NONE;
    long writeMillis = 0;
    long reserved = job.reserved();
    for (int pass = 0; pass < PASSES; pass++) {
      job.releaseTo(reserved);
      RecordBook book = records();
      S source = source();
      PlannedSpanner plan = planner.apply(book, source);
      var clock = new Stopwatch();
      Changes changes = write(plan, source, book);
      total = total.plus(changes);
      writeMillis += clock.lap();
      if (changes.vanished() == 0) {
        return new WrittenSpanner(plan, total.created(), total.deleted(), writeMillis);
      }
    }
    throw outdated();
  }

  private Changes write(PlannedSpanner plan, S source, RecordBook book) {
    StoredRecord stored = book.find(config.type());
    Difference<L> difference = plan.difference(source, config, job);
    int[] links = difference.toWrite();
    if (links.length == 0
        && difference.stale().isEmpty()
        && stored != null
        && stored.says(plan.record())) {
      return Changes.NONE;
    }
    requireRoom(links.length, difference.stale().size());
    if (preview != null) {
      return preview.apply(difference);
    }
    RecordBook claimed = claim(plan.record().stamped(false), book);
    if (claimed == null) {
      return Changes.OVERTAKEN;
    }
    // Racing first builds can each have made a record. Claiming again leaves only the one with the
    // lowest element id.
    boolean raced = stored == null && records().copies(config.type()).size() > 1;
    if (raced && claim(plan.record().stamped(false), records()) == null) {
      return Changes.OVERTAKEN;
    }
    if (raced || !claimed.wasUntouchedSince(book, config.type())) {
      difference = plan.difference(source, config, job);
      links = difference.toWrite();
    }
    Changes changes = apply(source, difference, links);
    if (changes.vanished() > 0) {
      return changes;
    }
    boolean alone =
        finish(plan.record().stamped(true), stored == null)
            && records().copies(config.type()).size() <= 1;
    return alone ? changes : changes.plus(Changes.OVERTAKEN);
  }

  /**
   * Adds the links, and then removes the stale relationships. It removes none if a link could not
   * be added, since the plan is then out of date.
   */
  public final Changes apply(S source, Difference<L> difference, int[] links) {
    job.phase("writing relationships", links.length);
    Changes added = add(source, difference, links);
    return added.vanished() > 0 ? added : added.plus(remove(difference.unlinked()));
  }

  /** Returns the number of relationships deleted. */
  public final long drop() {
    RecordBook book = records();
    List<L> doomed = LinkFormat.toDrop(source(), book.find(config.type()), config, job);
    requireUnattached();
    requireRoom(0, doomed.size());
    if (preview != null) {
      return doomed.size();
    }
    RecordBook claimed = requireNonNull(claim(null, book));
    if (!claimed.wasUntouchedSince(book, config.type())) {
      doomed = LinkFormat.toDrop(source(), claimed.find(config.type()), config, job);
    }
    long deleted = remove(doomed).deleted();
    deleteRecord();
    return deleted;
  }

  private Changes remove(List<L> doomed) {
    job.phase("deleting relationships", doomed.size());
    return new Changes(0, delete(doomed), 0);
  }

  protected abstract RecordBook records();

  protected abstract S source();

  protected SelectedNodes nodes(S source, KeptKeys keys) {
    return new SelectedNodes(source, keys, job);
  }

  /** Throws if the transactions could not hold this many writes. */
  protected abstract void requireRoom(long created, long deleted);

  /** Throws if a record of the type has users' relationships. */
  protected abstract void requireUnattached();

  /**
   * Becomes the spanner's one writer, and returns the records as they were just before.
   *
   * @param record what the record must say meanwhile; null to keep what it says, as for a drop
   * @param read the records from which that was planned
   * @return null, with nothing claimed, if the plan {@link #isOvertaken is overtaken}
   */
  protected abstract @Nullable RecordBook claim(@Nullable SpannerRecord record, RecordBook read);

  /**
   * Whether a rival has written the spanner since a plan read the records. The rival may have seen
   * later positions, so the plan must not overwrite its links.
   */
  protected final boolean isOvertaken(
      @Nullable SpannerRecord planned, RecordBook read, RecordBook now) {
    return planned != null
        && !now.hasSameStamps(read, config.type())
        && now.copies(config.type()).stream().noneMatch(this::isOwn);
  }

  protected final boolean isOwn(RecordBook.Entry record) {
    return owner.equals(record.properties().get(SpannerRecord.OWNER));
  }

  /** Creates or corrects some of the links, and deletes the relationships that those replace. */
  protected abstract Changes add(S source, Difference<L> difference, int[] links);

  /**
   * Returns the number of relationships deleted. A writer that cannot tell whether a rival deleted
   * one first counts them all.
   */
  protected abstract long delete(List<L> doomed);

  /** Writes the finished record. Returns false if a rival's first build has turned up meanwhile. */
  protected abstract boolean finish(SpannerRecord record, boolean first);

  protected abstract void deleteRecord();

  /** The failure when every pass was overtaken by other transactions. */
  protected abstract RuntimeException outdated();
}

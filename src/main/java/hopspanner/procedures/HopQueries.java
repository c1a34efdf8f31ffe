package hopspanner.procedures;

import static java.util.Objects.requireNonNull;

import hopspanner.analysis.HopOracle;
import hopspanner.engine.Version;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.Member;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.store.nodes.NodeItem;
import hopspanner.store.nodes.SiteNodes;
import hopspanner.store.query.StoredSearch;
import hopspanner.store.snapshot.Snapshot;
import hopspanner.store.snapshot.SnapshotShelf;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Path;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.UserFunction;

/** The functions for the hop distance and the stretch of one pair. */
public class HopQueries extends Call {

  /** Two nodes of a deployment. Each answer is -1 if there is no path. */
  private interface Pair {
    int inSpanner();

    int byRadio();
  }

  private record InSnapshot(HopOracle oracle, int a, int b, Job job) implements Pair {
    @Override
    public int inSpanner() {
      return oracle.inSpanner(a, b, job);
    }

    @Override
    public int byRadio() {
      return oracle.byRadio(a, b, job);
    }
  }

  private record InStore(
      Node a, Node b, Member first, Member second, SpannerRecord record, View view)
      implements Pair {
    @Nullable Path path() {
      return StoredSearch.path(a, b, record.type(), link -> true, view.job);
    }

    @Override
    public int inSpanner() {
      Path path = path();
      return path == null ? -1 : path.length();
    }

    @Override
    public int byRadio() {
      if (a.equals(b) || hearEachOther()) {
        return a.equals(b) ? 0 : 1;
      }
      SiteNodes nodes = view.nodes(Deployment.read(view.source, record, view.job));
      return nodes.site(a) < 0 || nodes.site(b) < 0
          ? -1
          : nodes.deployment().radio().hopCounter(view.job).hops(nodes.site(a), nodes.site(b));
    }

    private boolean hearEachOther() {
      if (record.keptKeys().isDisk()) {
        return Disk.reaches(
            requireNonNull(first.position()).distanceTo(requireNonNull(second.position())),
            record.range());
      }
      if (!record.keptKeys().isPairwise()) {
        return false;
      }
      SiteNodes two = view.networkAmong(Set.of(a, b)).nodes();
      return two.deployment().size() == 2 && two.deployment().radio().hears(0, 1);
    }
  }

  @UserFunction("spanner.hopDistance")
  @Description(
      "The fewest hops between two nodes in the stored spanner, or null if there is no way.")
  public @Nullable Long hopDistance(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return answer(a, b, given, pair -> orNull(pair.inSpanner()));
  }

  @UserFunction("spanner.path")
  @Description("A path of fewest hops between two nodes in the stored spanner, or null.")
  public @Nullable Path path(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return answer(
        a,
        b,
        given,
        pair -> {
          if (pair instanceof InStore stored) {
            return stored.path();
          }
          throw snapshotRefused();
        });
  }

  @UserFunction("spanner.radioHopDistance")
  @Description(
      "The fewest hops between two nodes if every radio link were used, or null. For nodes that do"
          + " not hear each other it reads the whole deployment; spanner.snapshot and"
          + " spanner.stretches do that once for many pairs.")
  public @Nullable Long radioHopDistance(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return answer(a, b, given, pair -> orNull(pair.byRadio()));
  }

  @UserFunction("spanner.unitDiskHopDistance")
  @Description("The same as spanner.radioHopDistance.")
  public @Nullable Long unitDiskHopDistance(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return radioHopDistance(a, b, given);
  }

  @UserFunction("spanner.stretch")
  @Description(
      "spanner.hopDistance over spanner.radioHopDistance: null if no radio path exists, Infinity if"
          + " only the spanner lacks one.")
  public @Nullable Double stretch(
      @Name("a") @Nullable Node a,
      @Name("b") @Nullable Node b,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return answer(a, b, given, pair -> ratio(pair.inSpanner(), pair.byRadio()));
  }

  @UserFunction("spanner.version")
  @Description("The version of the Hop Spanner plugin.")
  public String version() {
    return Version.NUMBER;
  }

  private <T> @Nullable T answer(
      @Nullable Node a,
      @Nullable Node b,
      @Nullable Map<String, @Nullable Object> given,
      Function<Pair, @Nullable T> question) {
    if (a == null || b == null || given == null) {
      return null;
    }
    // This is called on every row, so the usual map is not parsed at all.
    Snapshot snapshot =
        given.size() == 1 && given.get(Key.SNAPSHOT.name()) instanceof String text
            ? SnapshotShelf.SERVER.get(text, db.databaseName())
            : given.isEmpty() ? null : namedSnapshot(new Configuration(given));
    if (snapshot != null) {
      int first = snapshot.site(a);
      int second = snapshot.site(b);
      return first < 0 || second < 0
          ? null
          : question.apply(
              new InSnapshot(snapshot.oracle(), first, second, Job.endedBy(guard::check)));
    }
    return value(
        given,
        view -> {
          SpannerRecord record = view.record();
          Member first = new NodeItem(a).memberOf(record);
          Member second = new NodeItem(b).memberOf(record);
          return first == null || second == null
              ? null
              : question.apply(new InStore(a, b, first, second, record, view));
        });
  }

  static @Nullable Long orNull(long hops) {
    return hops < 0 ? null : hops;
  }

  static @Nullable Double ratio(int inSpanner, int byRadio) {
    if (byRadio < 0) {
      return null;
    }
    if (inSpanner < 0) {
      return Double.POSITIVE_INFINITY;
    }
    return byRadio == 0 ? 1 : inSpanner / (double) byRadio;
  }
}

package hopspanner.procedures;

import hopspanner.analysis.HopOracle;
import hopspanner.analysis.PairHops;
import hopspanner.engine.config.Key;
import hopspanner.engine.links.StoredSpanner;
import hopspanner.graph.LinkList;
import hopspanner.runtime.Job;
import hopspanner.store.snapshot.Snapshot;
import hopspanner.util.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.Procedure;

/** Hop distance and stretch for many pairs in one call. */
public class Stretches extends Call {
  /**
   * The estimated memory, in bytes, of one requested pair: its row before and after the search, its
   * two sites and its two hop counts.
   */
  private static final long BYTES_PER_PAIR = 160;

  /** A row of {@code spanner.stretches}. */
  public record PairStretch(
      @Nullable Node source,
      @Nullable Node target,
      @Nullable Long hopDistance,
      @Nullable Long unitDiskHopDistance,
      @Nullable Double stretch) {}

  @Procedure(name = "spanner.stretches", mode = Mode.READ)
  @Description(
      "Hop distance, radio hop distance and stretch for each [a, b] in a list of node pairs. Reads"
          + " the deployment once, so it is the quick way for many far pairs.")
  public Stream<PairStretch> stretches(
      @Name("pairs") @Nullable List<@Nullable Object> pairs,
      @Name(value = "config", defaultValue = "{}") @Nullable Map<String, @Nullable Object> given) {
    return rowsAcceptingSnapshot(
        given,
        view -> {
          Snapshot snapshot = namedSnapshot(view.config);
          if (snapshot == null) {
            view.record();
          }
          if (pairs == null || pairs.isEmpty()) {
            return Stream.empty();
          }
          List<PairStretch> asked = pairs.stream().map(Stretches::unmeasured).toList();
          if (snapshot != null) {
            return measure(asked, snapshot::site, snapshot.oracle(), view.job);
          }
          StoredSpanner stored = view.stored(StoredSpanner.Detail.ENDS);
          var oracle =
              new HopOracle(stored.deployment().radio(), stored.spanner().links(), view.job);
          view.job.reserve(oracle.bytes());
          return measure(asked, view.nodes(stored.deployment())::site, oracle, view.job);
        });
  }

  private static PairStretch unmeasured(@Nullable Object pair) {
    if (pair instanceof List<?> ends
        && ends.size() == 2
        && ends.stream().allMatch(end -> end == null || end instanceof Node)) {
      return new PairStretch((Node) ends.get(0), (Node) ends.get(1), null, null, null);
    }
    throw Key.mistyped("An entry of pairs", pair, "a list of two nodes, as in [[a, b], [a, c]]");
  }

  private static Stream<PairStretch> measure(
      List<PairStretch> asked, ToIntFunction<@Nullable Node> sites, HopOracle oracle, Job job) {
    job.reserve(BYTES_PER_PAIR * asked.size());
    var pairs = new LinkList();
    var places = new IntList();
    for (int i = 0; i < asked.size(); i++) {
      job.tick(i);
      int a = sites.applyAsInt(asked.get(i).source());
      int b = sites.applyAsInt(asked.get(i).target());
      if (a >= 0 && b >= 0) {
        pairs.add(a, b);
        places.add(i);
      }
    }
    PairHops hops = PairHops.of(oracle, pairs, job);
    var rows = new ArrayList<>(asked);
    for (int i = 0; i < places.size(); i++) {
      PairStretch row = asked.get(places.get(i));
      int inSpanner = hops.inSpanner().get(i);
      int byRadio = hops.byRadio().get(i);
      rows.set(
          places.get(i),
          new PairStretch(
              row.source(),
              row.target(),
              HopQueries.orNull(inSpanner),
              HopQueries.orNull(byRadio),
              HopQueries.ratio(inSpanner, byRadio)));
    }
    return rows.stream();
  }
}

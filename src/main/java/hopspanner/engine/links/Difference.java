package hopspanner.engine.links;

import hopspanner.construction.common.Spanner;
import hopspanner.engine.config.Configuration;
import hopspanner.engine.input.Deployment;
import hopspanner.engine.input.LinkItem;
import hopspanner.engine.input.NetworkSource;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What must be written to turn the stored relationships into a planned spanner. */
public final class Difference<L extends LinkItem> {

  private final Deployment deployment;
  private final Spanner spanner;
  private final boolean replace;
  private final Job job;
  private final BitSet present = new BitSet();
  private final BitSet wrong = new BitSet();

  /** By link: the other relationships between its ends, which point the wrong way or repeat it. */
  private final Map<Integer, List<L>> replaced = new HashMap<>();

  private final List<L> unlinked = new ArrayList<>();
  private long staleCount;
  private final BitSet reversed = new BitSet();
  private boolean sharesNode;
  private final boolean repairing;

  /** See {@link #of} for {@code repairing}. */
  public Difference(
      Deployment deployment, Spanner spanner, boolean repairing, Configuration config, Job job) {
    this.repairing = repairing;
    this.deployment = deployment;
    this.spanner = spanner;
    this.job = job;
    replace = config.replace();
  }

  /**
   * Compares with everything stored. Throws if the writes would delete what they must not.
   *
   * @param repairing whether a backbone link may go on pointing the other way, which saves two
   *     writes
   */
  public static <L extends LinkItem> Difference<L> of(
      NetworkSource<L> source,
      Deployment deployment,
      Spanner spanner,
      boolean repairing,
      Configuration config,
      Job job) {
    var difference = new Difference<L>(deployment, spanner, repairing, config, job);
    job.phase("comparing with the stored relationships", spanner.links().size());
    source.forEachLink(config.type(), difference::compare);
    if (!difference.sharesNode && difference.staleCount > 0 && !config.replace()) {
      throw new SpannerException(
          Text.format(
              "The selected nodes share no node with the stored %s spanner, so they are a second"
                  + " deployment. Give it a relationshipType of its own, or pass replace: true to"
                  + " delete the stored one.",
              Quoting.value(config.type())));
    }
    return difference;
  }

  /** Takes one stored relationship into account. */
  public void compare(L stored) {
    int start = deployment.site(stored.start());
    int end = deployment.site(stored.end());
    sharesNode |= start >= 0 || end >= 0;
    int link = start < 0 || end < 0 ? -1 : spanner.links().find(start, end);
    boolean pointsRight =
        link >= 0 && (spanner.source(link) == start || (repairing && !spanner.isAttachment(link)));
    if (pointsRight && !present.get(link)) {
      reversed.set(link, spanner.source(link) != start);
      if (!Objects.equals(spanner.length(link), stored.property(LinkFormat.DISTANCE))
          || !spanner.kind(link).equals(stored.property(LinkFormat.KIND))) {
        requireOurs(stored, "overwrite");
        wrong.set(link);
      }
      present.set(link);
      return;
    }
    requireOurs(stored, "delete");
    job.reserveItem(staleCount++, LinkFormat.BYTES_PER_HELD_LINK);
    if (link < 0) {
      unlinked.add(stored);
    } else {
      replaced.computeIfAbsent(link, unused -> new ArrayList<>(1)).add(stored);
      wrong.set(link);
    }
  }

  private void requireOurs(L stored, String verb) {
    if (!replace) {
      LinkFormat.requireOurs(stored, verb);
    }
  }

  /** The links that must be created or repaired, ascending. */
  public int[] toWrite() {
    return IntStream.range(0, spanner.links().size())
        .filter(link -> !present.get(link) || wrong.get(link))
        .toArray();
  }

  /** Whether a relationship for the link exists, and only its properties need writing. */
  public boolean isPresent(int link) {
    return present.get(link);
  }

  /** The site at which the link's relationship starts. */
  public int start(int link) {
    return reversed.get(link) ? spanner.target(link) : spanner.source(link);
  }

  public int end(int link) {
    return reversed.get(link) ? spanner.source(link) : spanner.target(link);
  }

  /**
   * The relationships that the link takes the place of. The transaction that writes the link must
   * delete them first and only then copy the properties that users added, because a uniqueness
   * constraint may cover those properties.
   */
  public List<L> replacedBy(int link) {
    return wrong.get(link) ? replaced.getOrDefault(link, List.of()) : List.of();
  }

  /** The relationships to delete whose ends get no link. */
  public List<L> unlinked() {
    return unlinked;
  }

  /** All relationships to delete. */
  public List<L> stale() {
    return Stream.concat(unlinked.stream(), replaced.values().stream().flatMap(List::stream))
        .toList();
  }

  public Deployment deployment() {
    return deployment;
  }

  public Spanner spanner() {
    return spanner;
  }
}

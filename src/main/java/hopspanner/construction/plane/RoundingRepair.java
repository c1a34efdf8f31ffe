package hopspanner.construction.plane;

import hopspanner.construction.common.Spanner;
import hopspanner.geometry.Points;
import hopspanner.graph.Adjacency;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.disk.Disk;
import hopspanner.radio.disk.Neighbourhood;
import hopspanner.runtime.Job;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Keeps rounding from disconnecting a pair in range.
 *
 * <p>Theorem 1 joins such a pair by Delaunay edges that are no longer than the pair. But {@code
 * point.distance} can round the shorter edge up past the range and the pair down. This happens only
 * at a <i>near miss</i>: an edge that is out of range by rounding alone, and whose ends are very
 * close to the pair's ends. The repair links the pair instead, and each link that the pair crosses
 * is removed or replaced by a detour. Where neither is possible, the crossing stays so that the
 * graph stays connected.
 */
final class RoundingRepair {
  /**
   * The search for pairs in range between two sets of sites stops once it has this many. More pairs
   * give a better chance of avoiding a crossing, but each is tested against all nearby links.
   */
  private static final int CANDIDATE_LIMIT = 64;

  private record Link(int a, int b) {}

  private final Disk disk;
  private final Points points;
  private final Adjacency adjacency;
  private final Job job;

  /** The largest squared chord between an end of a near miss and a site of that end's cluster. */
  private final double clusterLimit;

  private final Set<Link> added = new LinkedHashSet<>();
  private final Set<Link> removed = new HashSet<>();

  /** Whether a pair in range has lost the path that Theorem 1 gives it, even if it has another. */
  private boolean beyondProof;

  private RoundingRepair(Disk disk, Spanner spanner, Job job) {
    this.disk = disk;
    points = disk.points();
    adjacency = Adjacency.of(spanner.links(), job);
    this.job = job;
    clusterLimit =
        points.squaredChordAt(
            3 * Math.sqrt(disk.space().roundingSlack(disk.range()) * disk.range()));
  }

  static Spanner of(Disk disk, Spanner spanner, LinkList nearMisses, Job job) {
    if (nearMisses.size() == 0) {
      return spanner;
    }
    var repair = new RoundingRepair(disk, spanner, job);
    Links misses = Links.of(spanner.radio().size(), job, nearMisses);
    for (int miss = 0; miss < misses.size(); miss++) {
      job.advance(1);
      repair.join(repair.clusterAt(misses.low(miss)), repair.clusterAt(misses.high(miss)));
    }
    if (repair.added.isEmpty()) {
      return repair.beyondProof ? spanner.with(Spanner.Rounding.BEYOND_PROOF) : spanner;
    }
    Links old = spanner.links();
    LinkList links = old.where(i -> !repair.removed.contains(new Link(old.low(i), old.high(i))));
    for (Link link : repair.added) {
      links.add(link.a(), link.b());
      spanner.attached().clear(link.a());
      spanner.attached().clear(link.b());
    }
    return Spanner.of(spanner.radio(), spanner.attached(), job, links)
        .with(Spanner.Rounding.BEYOND_PROOF);
  }

  /**
   * The centre's <i>cluster</i>: the sites within {@link #clusterLimit} of the centre that links
   * connect to it. Of several sites with identical input coordinates, only the first is included.
   */
  private List<Integer> clusterAt(int centre) {
    var cluster = new ArrayList<>(List.of(centre));
    var seen = new HashSet<>(cluster);
    for (int i = 0; i < cluster.size(); i++) {
      job.check();
      for (int slot = adjacency.start(cluster.get(i));
          slot < adjacency.end(cluster.get(i));
          slot++) {
        int site = adjacency.neighbour(slot);
        boolean repeat = site > 0 && points.comparePositions(site, site - 1) == 0;
        if (!repeat && points.squaredChord(centre, site) <= clusterLimit && seen.add(site)) {
          cluster.add(site);
        }
      }
    }
    return cluster;
  }

  private void join(List<Integer> here, List<Integer> there) {
    List<Link> pairs = pairsInRange(here, there);
    if (pairs.isEmpty()) {
      return;
    }
    beyondProof = true;
    Set<Link> local = linksAround(pairs.get(0));
    if (partOf(pairs.get(0).a(), local).contains(pairs.get(0).b())) {
      return;
    }
    Link pair = Collections.min(pairs, Comparator.comparingInt(p -> crossedBy(p, local).size()));
    List<Link> crossed = crossedBy(pair, local);
    add(pair, local);
    for (Link link : crossed) {
      local.remove(link);
      added.remove(link);
      removed.add(link);
    }
    for (Link link : crossed) {
      Set<Integer> part = partOf(link.a(), local);
      if (!part.contains(link.b())) {
        add(
            pairsInRange(sorted(part), sorted(partOf(link.b(), local))).stream()
                .filter(detour -> crossedBy(detour, local).isEmpty())
                .findFirst()
                .orElse(link),
            local);
      }
    }
  }

  private void add(Link link, Set<Link> local) {
    local.add(link);
    added.add(link);
  }

  private List<Link> pairsInRange(List<Integer> here, List<Integer> there) {
    var pairs = new ArrayList<Link>();
    for (int i = 0; i < here.size() && pairs.size() < CANDIDATE_LIMIT; i++) {
      job.check();
      int a = here.get(i);
      for (int b : there) {
        if (disk.hears(a, b)) {
          pairs.add(new Link(Math.min(a, b), Math.max(a, b)));
        }
      }
    }
    return pairs;
  }

  /**
   * The current links, with the repairs so far, at the sites in range of either end of the pair.
   * They include every link that crosses the pair.
   */
  private Set<Link> linksAround(Link pair) {
    var neighbourhood = new Neighbourhood(disk);
    var near = new BitSet();
    Arrays.stream(neighbourhood.inRangeOf(pair.a()).toArray()).forEach(near::set);
    Arrays.stream(neighbourhood.inRangeOf(pair.b()).toArray()).forEach(near::set);
    var links = new LinkedHashSet<Link>();
    for (int site = near.nextSetBit(0); site >= 0; site = near.nextSetBit(site + 1)) {
      for (int slot = adjacency.start(site); slot < adjacency.end(site); slot++) {
        int other = adjacency.neighbour(slot);
        links.add(new Link(Math.min(site, other), Math.max(site, other)));
      }
    }
    links.removeIf(removed::contains);
    added.stream().filter(link -> near.get(link.a()) || near.get(link.b())).forEach(links::add);
    return links;
  }

  private List<Link> crossedBy(Link pair, Set<Link> links) {
    return links.stream().filter(l -> points.cross(pair.a(), pair.b(), l.a(), l.b())).toList();
  }

  /** The sites that the links connect to the given one. */
  private Set<Integer> partOf(int site, Set<Link> links) {
    var part = new HashSet<>(Set.of(site));
    int size = 0;
    while (part.size() > size) {
      job.check();
      size = part.size();
      for (Link link : links) {
        if (part.contains(link.a()) || part.contains(link.b())) {
          part.add(link.a());
          part.add(link.b());
        }
      }
    }
    return part;
  }

  private static List<Integer> sorted(Set<Integer> part) {
    return part.stream().sorted().toList();
  }
}

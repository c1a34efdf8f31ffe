package hopspanner.construction.general;

import static java.util.Objects.requireNonNull;

import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.graph.Adjacency;
import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.graph.Links;
import hopspanner.radio.Pairs;
import hopspanner.radio.Radio;
import hopspanner.radio.RouteStretch;
import hopspanner.radio.listed.ListedRadio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.stream.IntStream;

/**
 * Builds {@code sparse}: a spanner with few links on any radio graph, with every radio pair within
 * a bound of hops. With {@code survive} it is a vertex fault-tolerant spanner, whose bound also
 * holds after failures.
 *
 * <p>It lays {@link Stars}, adds links until no pair is too far apart, removes those that no pair
 * needs, and then searches for a cheaper set by simulated annealing. Every later step checks the
 * pairs that it could put above the bound, so the bound holds by construction. It draws from a
 * fixed seed. A large deployment with no cap and no routes is searched in {@link Bands}, on several
 * threads.
 */
public final class SparseSpanner {
  /** The estimated memory, in bytes, of a site in the draft, the searches and their lists. */
  public static final long BYTES_PER_SITE = 200;

  /**
   * The budget for each site of a large deployment. More steps find fewer links, and take longer.
   */
  private static final double STEPS_PER_SITE = 600;

  /**
   * The higher budget for each site of a small deployment, where a thorough search takes little
   * time.
   */
  private static final double STEPS_PER_SITE_IF_FEW = 1e5;

  /** The most steps that {@link #STEPS_PER_SITE_IF_FEW} may add up to, which bounds that time. */
  private static final double STEPS_IF_FEW = 6e7;

  /**
   * The fraction of its cap that a hub may spend on leaves. A higher share needs fewer stars, but
   * leaves less room for links between stars.
   */
  private static final double SHARE_OF_LEAVES = 0.6;

  /**
   * The most leaves of a star in the alternative start with small stars. A larger star seldom saves
   * a link, and all its leaves need new links when its hub moves.
   */
  private static final int MODEST_STAR = 40;

  /**
   * The start with small stars is taken if it has at most this many times the links of the start
   * with the largest stars. A higher factor pays more links for smaller hubs.
   */
  private static final double MODEST_SURCHARGE = 1.02;

  /**
   * The components that are searched alone share at most this many times the budget of the whole
   * deployment. Within that limit, each gets the budget that it would have as a deployment of its
   * own. A higher limit meets the cap more often, and takes longer.
   */
  private static final double BUDGETS_FOR_PARTS = 8;

  /**
   * The estimated memory, in bytes, of a site in a band's own radio and search, and of each end of
   * its pairs.
   */
  private static final long BYTES_PER_BAND_SITE = 2 * BYTES_PER_SITE;

  private static final long BYTES_PER_BAND_SLOT = 16;

  private final Radio radio;
  private final Adjacency pairs;
  private final Tuning tuning;
  private final Job job;

  /** The budget at an effort of 1. */
  private final long usual;

  private SparseSpanner(Radio radio, Tuning tuning, Job job) {
    this(radio, tuning, usualBudget(radio.size()), job);
  }

  private SparseSpanner(Radio radio, Tuning tuning, long usual, Job job) {
    this.usual = usual;
    this.radio = radio;
    this.tuning = tuning;
    this.job = job;
    pairs = radio.relayPairs(job);
  }

  public static Spanner build(Radio radio, Tuning tuning, Job job) {
    return Assessment.of(
        radio, job.scoped(() -> new SparseSpanner(radio, tuning, job).links()), tuning, job);
  }

  /**
   * A spanner that has some given links, which must be radio pairs. The tuning has no cap and no
   * routes.
   */
  public static Spanner around(Radio radio, Links fixed, Tuning tuning, Job job) {
    var wiring =
        new Wiring(radio, radio.relayPairs(job), LinkCost.byQuality(radio.qualities()), job);
    wiring.adopt(fixed);
    wiring.devices.linkTheRest();
    var editor = new DraftEditor(wiring.draft, Level.of(tuning), job);
    editor.fix(fixed);
    editor.mendEach(Sorting.identity(radio.size()), new IntList());
    editor.pruneAll();
    new Annealer(editor).everywhere(budget(radio.size(), tuning), usualBudget(radio.size()));
    editor.pruneAll();
    return Assessment.of(radio, wiring.toLinks(), tuning, job);
  }

  /** Every pair of relays, and one link for each end device. */
  public static Spanner everyPair(Radio radio, Job job) {
    var wiring =
        new Wiring(radio, radio.relayPairs(job), LinkCost.byQuality(radio.qualities()), job);
    wiring.devices.linkTheRest();
    wiring.devices.spread();
    var attached = (BitSet) radio.devices().clone();
    LinkList deviceLinks = wiring.devices.toList();
    attached.and(deviceLinks.ends());
    return Spanner.of(
        radio, attached, job, Pairs.list(radio.size(), radio::listener, job), deviceLinks);
  }

  /** The budget of one search, in the steps that {@link DraftEditor#work} counts. */
  static long budget(int sites, Tuning tuning) {
    return tuning.budget((double) usualBudget(sites));
  }

  /** The budget at an effort of 1. */
  private static long usualBudget(int sites) {
    return (long)
        Math.max(STEPS_PER_SITE * sites, Math.min(STEPS_PER_SITE_IF_FEW * sites, STEPS_IF_FEW));
  }

  /**
   * Searches the whole deployment. Each component that misses the cap is then searched afresh and
   * alone, so that a hopeless component cannot use up the budget of one that is only hard.
   */
  private Links links() {
    if (tuning.maxDegree() == 0) {
      Bands bands =
          tuning.routeStretch() == 0 && tuning.targetStretch() > 1 ? Bands.of(pairs) : null;
      return bands == null || bands.count() == 1 ? search(false) : searchInBands(bands);
    }
    Components parts = Pairs.components(radio, job);
    radio.devices().stream()
        .forEach(
            device ->
                Arrays.stream(radio.acrossRoles(device))
                    .forEach(relay -> parts.join(device, relay)));
    if (parts.count() == 1) {
      return search(true);
    }
    Links whole = job.scoped(() -> search(false));
    int[] degrees = whole.degrees();
    var troubled = new LinkedHashMap<Integer, IntList>();
    // Routes that an overloaded gateway lengthens are among the troubles.
    BitSet longRoutes = new BitSet();
    if (tuning.routeStretch() > 0) {
      RouteStretch.of(
          radio, whole, tuning.routeStretch(), (site, stretch, extra) -> longRoutes.set(site), job);
    }
    IntStream.range(0, radio.size())
        .filter(site -> degrees[site] > tuning.cap() || longRoutes.get(site))
        .forEach(site -> troubled.putIfAbsent(parts.root(site), new IntList()));
    IntStream.range(0, radio.size())
        .filter(site -> troubled.containsKey(parts.root(site)))
        .forEach(site -> requireNonNull(troubled.get(parts.root(site))).add(site));
    LinkList links = whole.where(link -> !troubled.containsKey(parts.root(whole.low(link))));
    double wanted = troubled.values().stream().mapToDouble(part -> usualBudget(part.size())).sum();
    Tuning shared =
        tuning.withEffort(
            tuning.effort() * Math.min(1, BUDGETS_FOR_PARTS * usualBudget(radio.size()) / wanted));
    troubled.values().forEach(part -> links.addAll(job.scoped(() -> searchAlone(part, shared))));
    return Links.of(radio.size(), job, links);
  }

  private LinkList searchAlone(IntList sites, Tuning own) {
    int[] members = sites.toArray();
    return renumbered(
        new SparseSpanner(ListedRadio.part(radio, pairs, members, job), own, job).search(true),
        members);
  }

  private static LinkList renumbered(Links found, int[] members) {
    var links = new LinkList(found.size());
    for (int link = 0; link < found.size(); link++) {
      links.add(members[found.low(link)], members[found.high(link)]);
    }
    return links;
  }

  /**
   * Gives the relays of each band a spanner of their own, and then mends and searches the seams.
   */
  private Links searchInBands(Bands bands) {
    var found = new LinkList[bands.count()];
    long atOnce =
        (BYTES_PER_BAND_SITE * radio.size() + BYTES_PER_BAND_SLOT * pairs.end(radio.size() - 1))
            / bands.count()
            * Math.min(bands.count(), job.concurrency());
    job.reserve(atOnce);
    job.phase("searching for few links", bands.count());
    job.forEach(
        bands.count(),
        1,
        (band, next) -> {
          int[] relays =
              IntStream.range(bands.starts()[band], bands.starts()[next])
                  .filter(site -> !radio.devices().get(site))
                  .toArray();
          Job own = job.alone();
          found[band] =
              relays.length == 0
                  ? new LinkList()
                  : renumbered(
                      new SparseSpanner(
                              ListedRadio.part(radio, pairs, relays, own),
                              tuning,
                              usual / radio.size() * relays.length,
                              own)
                          .search(false),
                      relays);
        });
    job.release(atOnce);
    var wiring = new Wiring(radio, pairs, LinkCost.byQuality(radio.qualities()), job);
    for (LinkList links : found) {
      IntStream.range(0, links.size())
          .forEach(link -> wiring.draft.lay(links.first(link), links.second(link)));
    }
    wiring.devices.linkTheRest();
    wiring.devices.spread();
    var editor = new DraftEditor(wiring.draft, Level.of(tuning), job);
    editor.mendEach(bands.seams().stream().toArray(), new IntList());
    editor.pruneAt(bands.seams());
    new Annealer(editor)
        .sweep(bands.seams().stream(), tuning.budget(STEPS_PER_SITE * bands.seams().cardinality()));
    return wiring.toLinks();
  }

  private Links search(boolean mayGiveWay) {
    Level level = Level.of(tuning);
    int leaves = (int) Math.ceil(SHARE_OF_LEAVES * tuning.cap() / (1 + level.failures() / 2.0));
    Start start = start(level, leaves);
    Draft large = start.wiring().draft;
    if (level.hops() > 1
        && leaves > MODEST_STAR
        && IntStream.range(0, large.size())
            .anyMatch(
                site ->
                    large.links.degree(site) > 2 * MODEST_STAR && hasChoosyLeaves(large, site))) {
      Start modest = start(level, MODEST_STAR);
      start = modest.linkCount() <= MODEST_SURCHARGE * start.linkCount() ? modest : start;
    }
    long budget = tuning.budget((double) usual);
    if (level.hops() > 1 && !start.isForest(job)) {
      new Annealer(start.editor()).everywhere(budget, usual);
    }
    var enforcer = new CapEnforcer(start.wiring(), tuning, new BitSet(), budget, job);
    enforcer.keepingPromises(start.editor());
    if (level.hops() > 1) {
      start.editor().pruneAll();
    }
    if (!enforcer.isMet() && mayGiveWay) {
      enforcer.givingWay();
      enforcer.restorePromises();
      enforcer.finish(start.editor());
    } else if (tuning.maxDegree() > 0 && tuning.routeStretch() > 0 && enforcer.isMet()) {
      enforcer.finish(start.editor());
    }
    return start.wiring().toLinks();
  }

  /**
   * Whether most of a hub's leaves hear enough sites to form small stars, and not so many that such
   * stars need many more links.
   */
  private boolean hasChoosyLeaves(Draft draft, int hub) {
    return 2
            * Arrays.stream(draft.links.slots(hub), 0, draft.links.degree(hub))
                .filter(
                    leaf ->
                        pairs.degree(leaf) > MODEST_STAR / 4
                            && pairs.degree(leaf) < 15 * MODEST_STAR)
                .count()
        > draft.links.degree(hub);
  }

  private record Start(Wiring wiring, DraftEditor editor) {
    int linkCount() {
      return wiring.draft.links.toList().size();
    }

    /**
     * Whether the links form a forest and all have the lowest cost, so that annealing could gain
     * nothing.
     */
    boolean isForest(Job job) {
      Links links = Links.of(wiring.draft.size(), job, wiring.draft.links.toList());
      return links.size() == links.siteCount() - Components.of(links).count()
          && IntStream.range(0, links.size())
              .allMatch(link -> wiring.draft.cost.of(links.low(link), links.high(link)) == 1);
    }
  }

  private Start start(Level level, int leaves) {
    var wiring = new Wiring(radio, pairs, LinkCost.byQuality(radio.qualities()), tuning, job);
    var editor = new DraftEditor(wiring.draft, level, job);
    wiring.devices.linkTheRest();
    wiring.devices.spread();
    if (level.hops() == 1) {
      wiring.layEveryPair();
      wiring.relabelRoutes();
    } else {
      var hubs = new BitSet();
      for (int round = 0; round <= level.failures(); round++) {
        RouteKeeper routes = wiring.draft.routes;
        if (round == 0 && routes != null) {
          Stars.layAlongRoutes(wiring.draft, routes.limits.best, hubs, leaves, job);
        } else {
          Stars.lay(wiring.draft, radio, hubs, leaves, job);
        }
      }
      wiring.relabelRoutes();
      RouteMender.shorten(wiring.draft, site -> true, false, job);
      editor.mendEach(Sorting.identity(radio.size()), new IntList());
      editor.pruneAll();
    }
    return new Start(wiring, editor);
  }
}

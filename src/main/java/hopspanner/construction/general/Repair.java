package hopspanner.construction.general;

import hopspanner.construction.common.Excuses;
import hopspanner.construction.common.Shortfall;
import hopspanner.construction.common.Spanner;
import hopspanner.construction.common.Tuning;
import hopspanner.graph.Links;
import hopspanner.radio.Radio;
import hopspanner.runtime.Job;
import hopspanner.util.IntList;
import hopspanner.util.Sorting;
import java.util.Arrays;
import java.util.BitSet;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes the stored links of {@code sparse} keep their promises on today's radio, with few changes.
 * It keeps the links that are still radio pairs, closes the gaps, and removes the links that have
 * become needless.
 *
 * <p>A place at which a promise gave way is left alone while nothing has changed there, so a second
 * repair changes nothing. After a change there, the whole promise is tried again.
 */
public final class Repair {
  /**
   * The extra cost of a new link, where a stored link costs 1. A higher price changes fewer links,
   * and a lower one saves more links.
   */
  private static final double PRICE_OF_A_NEW_LINK = 0.15;

  /**
   * The same for the repair of a part, which follows every small change. At the higher price, the
   * needless links of many such repairs add up to 4% at two hops.
   */
  private static final double PRICE_IN_A_PART = 0.02;

  /**
   * The search for fewer links stops once this many links differ from the stored ones, unless the
   * repair is sweeping. A higher limit saves more links, but rewrites more.
   */
  private static final int MOST_CHANGES = 120;

  /**
   * A repair that has changed more links than this before the search is <i>sweeping</i>, and
   * ignores {@link #MOST_CHANGES}. A lower value favours few links over few changes.
   */
  private static final int SWEEPING_CHANGE = 200;

  /**
   * The most steps of annealing for each end of a changed link. More steps save more links, and
   * take longer.
   */
  private static final long STEPS_PER_CHANGED_SITE = 300_000;

  /**
   * The starting temperature, where a stored link costs 1. A hotter search escapes more local
   * minima, but strays further from the stored links.
   */
  private static final double TEMPERATURE = 0.08;

  /**
   * A cost that prefers stored links. It also counts the links in which the draft differs from the
   * stored spanner.
   */
  private static final class ChangeCost implements LinkCost {
    private final Links stored;
    private final LinkCost base;
    private final double priceOfNew;
    private int changes;

    ChangeCost(Links stored, LinkCost base, double priceOfNew) {
      this.priceOfNew = priceOfNew;
      this.stored = stored;
      this.base = base;
      changes = stored.size();
    }

    @Override
    public double of(int a, int b) {
      // A stored link pays only for its losses, so that a repair does not keep a bad link for free.
      return stored.find(a, b) >= 0
          ? Math.max(1, base.of(a, b) - FOR_THE_WORST_SCORE)
          : base.of(a, b) + priceOfNew;
    }

    @Override
    public void added(int a, int b) {
      changes += stored.find(a, b) >= 0 ? -1 : 1;
    }

    @Override
    public void removed(int a, int b) {
      changes += stored.find(a, b) >= 0 ? 1 : -1;
    }
  }

  private final Radio radio;
  private final Excuses excuses;
  private final Tuning tuning;
  private final Job job;
  private final long budget;
  private final ChangeCost cost;
  private final Wiring wiring;
  private final DraftEditor editor;

  /** The ends of the links that were lost or added. */
  private final IntList changed;

  private Repair(Spanner stored, int[] outsideLinks, double priceOfNew, Tuning tuning, Job job) {
    this.tuning = tuning;
    this.job = job;
    radio = stored.radio();
    excuses = stored.findings().excuses();
    budget = SparseSpanner.budget(radio.size(), tuning);
    cost = new ChangeCost(stored.links(), LinkCost.byQuality(radio.qualities()), priceOfNew);
    wiring = new Wiring(radio, radio.relayPairs(job), cost, tuning, job);
    wiring.draft.outsideLinks = outsideLinks;
    editor = new DraftEditor(wiring.draft, Level.of(tuning), job);
    changed = wiring.adopt(stored.links());
    changed.addAll(wiring.devices.linkTheRest());
  }

  /**
   * <i>Half a path</i>: every link of a path within the bound is at most this many links from one
   * of the path's two ends.
   */
  public static int halfPath(Tuning tuning) {
    return (Level.of(tuning).hops() - 1) / 2;
  }

  /** Whether a cap may have made paths longer than those which {@link #ofPart} looks at. */
  public static boolean hasLongPaths(Tuning tuning) {
    return tuning.maxDegree() > 0 && tuning.targetStretch() > Level.of(tuning).hops();
  }

  public static Spanner ofSparse(Spanner stored, Tuning tuning, Job job) {
    return Assessment.of(
        stored.radio(),
        job.scoped(() -> new Repair(stored, new int[0], PRICE_OF_A_NEW_LINK, tuning, job).run()),
        tuning,
        job);
  }

  /**
   * What is known of a spanner that shows only the surroundings of a change.
   *
   * @param checked the sites whose pairs, and the links that those can use, are all shown
   * @param changed the sites at which the radio or the links have changed
   * @param outsideLinks by site: its links to sites that are not shown
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Part(BitSet checked, IntList changed, int[] outsideLinks) {}

  /**
   * Repairs a part of a spanner that keeps no routes. It removes only links that the checked sites
   * alone can need. Returns null if it cannot keep the cap.
   */
  public static @Nullable Spanner ofPart(Spanner stored, Part part, Tuning tuning, Job job) {
    Links links =
        job.scoped(
            () -> new Repair(stored, part.outsideLinks, PRICE_IN_A_PART, tuning, job).within(part));
    if (links == null) {
      return null;
    }
    int[] degrees = links.degrees();
    Arrays.setAll(degrees, site -> degrees[site] + part.outsideLinks[site]);
    return Spanner.of(stored.radio(), links, Assessment.attached(stored.radio(), links, degrees))
        .withBound(Level.of(tuning).hops());
  }

  private @Nullable Links within(Part part) {
    var unknown = (BitSet) part.checked.clone();
    unknown.flip(0, radio.size());
    editor.spare(unknown);
    changed.addAll(part.changed);
    wiring.devices.fitCap();
    editor.mendTogether(part.checked.stream().toArray(), changed);
    var enforcer = new CapEnforcer(wiring, tuning, new BitSet(), budget / 8, job);
    enforcer.keepingPromises(editor);
    if (!enforcer.isMet()) {
      return null;
    }
    saveLinksNearChanges();
    editor.pruneAt(part.checked);
    return enforcer.isMet() ? wiring.toLinks() : null;
  }

  /** Without a cap nothing gives way, and every pair is kept within the editor's own bound. */
  private Links withoutCap() {
    wiring.devices.followRoutes(device -> true, new BitSet());
    editor.mendTogether(Sorting.identity(radio.size()), changed);
    saveLinksNearChanges();
    editor.pruneAll();
    return wiring.toLinks();
  }

  private Links run() {
    if (tuning.maxDegree() == 0) {
      return withoutCap();
    }
    wiring.devices.fitCap();
    Links adopted = wiring.toLinks();
    Shortfall shortfall = Shortfall.of(radio, adopted, tuning, job);
    BitSet leftAlone = excuses.unchanged(shortfall, radio, adopted);
    var troubled = (BitSet) shortfall.disconnected().clone();
    Arrays.stream(shortfall.sites()).filter(site -> !leftAlone.get(site)).forEach(troubled::set);
    var enforcer = new CapEnforcer(wiring, tuning, leftAlone, budget, job);
    BitSet conceded = retryExcusedPlaces(troubled, enforcer);
    wiring.devices.followRoutes(troubled::get, leftAlone);
    troubled.andNot(conceded);
    editor.mendTogether(troubled.stream().toArray(), changed);
    enforcer.keepingPromises(editor);
    boolean givesWay = !conceded.isEmpty() || !enforcer.isMet();
    if (givesWay) {
      enforcer.givingWay();
      enforcer.restorePromises();
    }
    if (!givesWay && leftAlone.isEmpty() && tuning.targetStretch() == editor.hops()) {
      saveLinksNearChanges();
    }
    enforcer.finish(editor);
    return wiring.toLinks();
  }

  /**
   * Tries every promise again for each group of troubled sites that reaches into an excused place.
   * Where that would break the cap, the group's pairs get only the stretch that was excused there.
   *
   * @return the sites of the groups that cannot keep every promise
   */
  private BitSet retryExcusedPlaces(BitSet troubled, CapEnforcer enforcer) {
    var conceded = new BitSet();
    var byHops = new TreeMap<Integer, IntList>();
    for (IntList group :
        wiring.draft.groups(excuses.isEmpty() ? new int[0] : troubled.stream().toArray())) {
      OptionalInt excusedHops =
          Arrays.stream(group.toArray())
              .map(site -> excuses.placeOf(radio, site))
              .filter(place -> place >= 0)
              .map(
                  place ->
                      Math.max(
                          tuning.targetStretch(), excuses.places().get(place).largestStretch()))
              .max();
      if (excusedHops.isPresent()
          && !keepsEveryPromise(
              group, enforcer, 4 * budget / troubled.cardinality() * group.size())) {
        conceded.or(group.toSet());
        byHops.computeIfAbsent(excusedHops.getAsInt(), hops -> new IntList()).addAll(group);
      }
    }
    byHops.forEach(
        (hops, sites) -> {
          long reserved = job.reserved();
          if (hops > Level.MOST_HOPS) {
            new Connector(wiring.draft, job).connect(sites.toArray());
            wiring.relabelRoutes();
            changed.addAll(RouteMender.shorten(wiring.draft, sites.toSet()::get, false, job));
          } else {
            new DraftEditor(wiring.draft, new Level(hops, 0), job)
                .mendTogether(sites.toArray(), changed);
          }
          job.releaseTo(reserved);
        });
    return conceded;
  }

  /** Closes all gaps of the sites if that can be done within the cap, and else changes nothing. */
  private boolean keepsEveryPromise(IntList sites, CapEnforcer enforcer, long steps) {
    int[] devices = wiring.devices.copy();
    Draft.Checkpoint before = wiring.draft.checkpoint();
    long excess = wiring.draft.excessLinks();
    var touched = new IntList();
    editor.mendTogether(sites.toArray(), touched);
    wiring.devices.fitCap();
    enforcer.annealNear(editor, touched, steps);
    wiring.devices.fitCap();
    if (before.settle(wiring.draft.excessLinks() <= excess)) {
      changed.addAll(touched);
      return true;
    }
    wiring.devices.restore(devices);
    return false;
  }

  private void saveLinksNearChanges() {
    BitSet near = changed.toSet();
    boolean sweeping = cost.changes > SWEEPING_CHANGE;
    Draft.Checkpoint before = wiring.draft.checkpoint();
    new Annealer(editor)
        .near(
            site -> near.get(site) && (sweeping || cost.changes < MOST_CHANGES),
            near.stream(),
            budget,
            STEPS_PER_CHANGED_SITE,
            TEMPERATURE);
    before.settle(before.excessRise() <= 0);
  }
}

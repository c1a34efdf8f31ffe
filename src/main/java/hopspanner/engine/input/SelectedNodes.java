package hopspanner.engine.input;

import hopspanner.engine.config.KeptKeys;
import hopspanner.engine.config.Key;
import hopspanner.engine.config.Selection;
import hopspanner.engine.config.SpannerRecord;
import hopspanner.geometry.Sites;
import hopspanner.geometry.Space;
import hopspanner.radio.disk.Disk;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.DoubleList;
import hopspanner.util.Quoting;
import hopspanner.util.Text;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads the positions of the selected nodes, in the order in which the source gives them. */
public final class SelectedNodes {
  /**
   * The estimated memory, in bytes, of a node's handle, its entries in a list and a hash table, and
   * its two coordinates with room to grow.
   */
  public static final long BYTES_PER_NODE = 80;

  /**
   * The further bytes for a node's member, position and station, with a radio that is not one disk.
   */
  public static final long BYTES_PER_MEMBER = 160;

  private final NetworkSource<?> source;
  private final KeptKeys keys;
  private final Selection selection;
  private final Predicate<Item> excluded;
  private final Skips invalid;

  /** Empty for one disk, which needs the positions alone. */
  private final List<Member> members = new ArrayList<>();

  private final Job job;
  private final BitSet gateways = new BitSet();
  private final DoubleList x = new DoubleList();
  private final DoubleList y = new DoubleList();
  private final List<String> unusedLabels;

  private Space space = Space.PLANE;
  private int firstLocated = -1;
  private long seen;
  private long unlocated;

  private long withHeight;

  /** The selection may turn out empty. */
  public SelectedNodes(NetworkSource<?> source, KeptKeys keys, Job job) {
    this(source, keys, node -> false, job);
  }

  /** Leaves out the nodes that pass {@code excluded}, without checking their values. */
  public SelectedNodes(NetworkSource<?> source, KeptKeys keys, Predicate<Item> excluded, Job job) {
    this.source = source;
    this.keys = keys;
    this.excluded = excluded;
    selection = keys.selection();
    invalid = new Skips(selection);
    this.job = job;
    job.phase("reading nodes", Long.MAX_VALUE);
    unusedLabels = source.offerNodes(selection.labels(), this::take);
  }

  private boolean take(Item node) {
    job.tick(seen++);
    if (excluded.test(node)) {
      return false;
    }
    long skipped = invalid.count();
    Member member = invalid.read(node, () -> Member.of(node, keys));
    if (member == null) {
      boolean expected =
          selection.labels().isEmpty()
              || invalid.count() > skipped
              || Member.isSurroundings(node, keys);
      unlocated += expected ? 0 : 1;
      return false;
    }
    Position position = member.position();
    if (position != null) {
      adoptSpace(position, node);
    }
    job.reserveItem(size(), keys.isDisk() ? BYTES_PER_NODE : BYTES_PER_NODE + BYTES_PER_MEMBER);
    if (!keys.isDisk()) {
      members.add(member);
    }
    gateways.set(size(), member.gateway());
    x.add(position == null ? Double.NaN : position.x());
    y.add(position == null ? Double.NaN : position.y());
    return true;
  }

  private void adoptSpace(Position position, Item node) {
    if (firstLocated >= 0 && position.space() != space) {
      throw new SpannerException(
          Text.format(
              "The nodes mix coordinate systems: %s is %s, but %s is %s. Convert one kind, or"
                  + " select one kind with nodeLabels.",
              source.node(firstLocated).describe(),
              space.crs(),
              node.describe(),
              position.space().crs()));
    }
    firstLocated = firstLocated < 0 ? size() : firstLocated;
    space = position.space();
    withHeight += position.hasHeight() && !keys.has(Key.USE_HEIGHTS) ? 1 : 0;
  }

  /** Returns this, or throws an error that says what was looked for. */
  public SelectedNodes requireAny() {
    if (size() > 0) {
      return this;
    }
    throw noneFound(
        "Load the nodes first, or say where they are with nodeLabels and locationProperty or"
            + " coordinateProperties. To remove a stored spanner, call spanner.drop.");
  }

  /**
   * Lets an empty selection stand for a stored spanner's deployment, unless links are left. Those
   * links must stay, since the nodes may still exist and only be hidden from the caller's role.
   */
  void requireNoLinks(SpannerRecord record) {
    source.forEachLink(
        record.type(),
        link -> {
          throw noneFound(
              "The spanner still has links, which stay as they are. Restore the positions, use a"
                  + " role that may read them, or remove the spanner with spanner.drop.");
        });
    space = record.space();
  }

  private SpannerException noneFound(String advice) {
    String labels =
        selection.labels().stream().map(Quoting::value).collect(Collectors.joining(" or "));
    return new SpannerException(
        Text.format(
            "No node %shas %s. %s%s",
            labels.isEmpty() ? "" : "with the label " + labels + " ",
            selection.source().describe()
                + (keys.isMeasured()
                    ? " or a relationship of the radioType "
                        + Quoting.value(keys.find(Key.RADIO_TYPE))
                    : ""),
            warnings().stream().map(warning -> warning + " ").collect(Collectors.joining()),
            advice));
  }

  public int size() {
    return x.size();
  }

  public Space space() {
    return space;
  }

  public KeptKeys keys() {
    return keys;
  }

  /** The members, by node. The list is empty if the radio is one disk. */
  public List<Member> members() {
    return members;
  }

  /**
   * Whether a build would treat a node of this reading and a node of another reading as the same.
   */
  public boolean isAlike(int node, SelectedNodes others, int other) {
    return members.isEmpty()
        ? x(node) == others.x(other)
            && y(node) == others.y(other)
            && isGateway(node) == others.isGateway(other)
        : members.get(node).equals(others.members.get(other));
  }

  /** NaN if it has no position. */
  public double x(int node) {
    return x.get(node);
  }

  public double y(int node) {
    return y.get(node);
  }

  boolean isGateway(int node) {
    return gateways.get(node);
  }

  NetworkSource<?> source() {
    return source;
  }

  Disk disk(double range) {
    return Disk.of(space, x.toArray(), y.toArray(), range, job);
  }

  /** The nodes in the order of a grid for about this range. Those with no position come last. */
  Sites sites(double range) {
    int[] located = IntStream.range(0, size()).filter(node -> !Double.isNaN(x(node))).toArray();
    double[] xs = Arrays.stream(located).mapToDouble(this::x).toArray();
    double[] ys = Arrays.stream(located).mapToDouble(this::y).toArray();
    Sites sorted = Disk.inOrder(space, xs, ys, range, job);
    int[] origins =
        IntStream.concat(
                IntStream.range(0, located.length).map(site -> located[sorted.origin(site)]),
                IntStream.range(0, size()).filter(node -> Double.isNaN(x(node))))
            .toArray();
    return new Sites(sorted.points(), origins);
  }

  long skippedCount() {
    return unlocated + invalid.count();
  }

  List<String> warnings() {
    var warnings = new ArrayList<String>();
    for (String label : unusedLabels) {
      if (label.equals(keys.find(Key.GATEWAY_LABEL))) {
        continue;
      }
      warnings.add(
          "No node has the label " + Quoting.value(label) + "; labels are case-sensitive.");
    }
    if (unlocated > 0) {
      warnings.add(
          Text.format(
              "Skipped %s with no location; expected %s.",
              Text.count(unlocated, "node"), selection.source().describe()));
    }
    invalid.warn("node", keys.isDisk() ? "location" : "location, range or antenna", warnings);
    if (withHeight > 0) {
      warnings.add(
          Text.format(
              "The height of %s with a 3-D point is ignored in every distance.",
              Text.count(withHeight, "node")));
    }
    return warnings;
  }
}

package hopspanner.graph;

import hopspanner.util.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;

/** Pairs of sites while they are being collected: in any order, and perhaps repeated. */
public final class LinkList {
  /**
   * The estimated memory, in bytes, of a link in this list, with room to grow, and in the {@link
   * Links} made from the list.
   */
  public static final long BYTES_PER_LINK = 20;

  private final IntList ends;

  public LinkList() {
    this(8);
  }

  public LinkList(int capacity) {
    ends = new IntList(2 * capacity);
  }

  /** Joins the lists that the workers of a job collected, reusing the first. */
  public static <W> LinkList joined(List<W> workers, Function<W, LinkList> list) {
    LinkList all = list.apply(workers.get(0));
    workers.stream().skip(1).map(list).forEach(all::addAll);
    return all;
  }

  public void add(int a, int b) {
    ends.add(a, b);
  }

  public void addAll(LinkList other) {
    ends.addAll(other.ends);
  }

  public int size() {
    return ends.size() / 2;
  }

  public int first(int link) {
    return ends.get(2 * link);
  }

  public int second(int link) {
    return ends.get(2 * link + 1);
  }

  /** The sites that have a link. */
  public BitSet ends() {
    var sites = new BitSet();
    for (int i = 0; i < ends.size(); i++) {
      sites.set(ends.get(i));
    }
    return sites;
  }
}

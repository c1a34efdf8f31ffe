package hopspanner.radio;

import hopspanner.graph.Components;
import hopspanner.graph.LinkList;
import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import hopspanner.util.IntList;
import hopspanner.util.Text;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/** Lists radio pairs in memory, which is counted as the list grows. */
public final class Pairs {
  /**
   * The most pairs that are listed. Each pair takes two slots of one int array, whose length Java
   * limits.
   */
  private static final long MOST = 500_000_000;

  /**
   * The sites in one piece of work. Smaller pieces balance the threads better, but need more lists.
   */
  private static final int GRAIN = 256;

  /**
   * The estimated memory, in bytes, of a pair in the list of its piece, with room to grow, and in
   * the whole list.
   */
  private static final long BYTES_PER_PAIR = 20;

  private Pairs() {}

  /**
   * Lists the pairs that the listeners hear, ordered by the lower site and then the higher. Each
   * thread takes its own listener from the supplier.
   */
  public static LinkList list(int siteCount, Supplier<Radio.Listener> listeners, Job job) {
    job.phase("listing radio pairs", siteCount);
    var pieces = new LinkList[(siteCount + GRAIN - 1) / GRAIN];
    var total = new AtomicLong();
    job.run(
        siteCount,
        GRAIN,
        () -> {
          Radio.Listener listener = listeners.get();
          return (Job.Worker)
              (from, to) -> {
                var piece = new LinkList();
                for (int site = from; site < to; site++) {
                  IntList others = listener.heardBy(site, site + 1);
                  job.reserve(BYTES_PER_PAIR * others.size());
                  requireRoom(total.addAndGet(others.size()));
                  for (int i = 0; i < others.size(); i++) {
                    piece.add(site, others.get(i));
                  }
                }
                pieces[from / GRAIN] = piece;
              };
        });
    var all = new LinkList(total.intValue());
    Arrays.stream(pieces).forEach(all::addAll);
    job.release((BYTES_PER_PAIR - 8) * total.get());
    return all;
  }

  /**
   * Returns the components of the relays' radio graph, without holding its pairs in memory. Each
   * end device is a component of its own.
   */
  public static Components components(Radio radio, Job job) {
    job.phase("finding the components", radio.size());
    var parts = new Components(radio.size());
    Radio.Listener listener = radio.listener();
    for (int site = 0; site < radio.size(); site++) {
      job.advance(1);
      IntList others = listener.heardBy(site, site + 1);
      for (int i = 0; i < others.size(); i++) {
        parts.join(site, others.get(i));
      }
    }
    return parts;
  }

  private static void requireRoom(long pairs) {
    if (pairs > MOST || BYTES_PER_PAIR * pairs > Runtime.getRuntime().maxMemory() / 4 * 3) {
      throw new SpannerException(
          Text.format(
              "The radio has more than %,d pairs, too many to list in this heap. Check the unit of"
                  + " the range, or raise the heap. With one range and no other key of the radio,"
                  + " the algorithms 'plane' and 'threeHop' list no pairs.",
              pairs - 1));
    }
  }
}

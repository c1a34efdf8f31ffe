package hopspanner.store.snapshot;

import hopspanner.runtime.SpannerException;
import hopspanner.util.Text;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;

/**
 * Holds snapshots between calls, within a share of the heap. It has no thread, so a snapshot that
 * has expired is freed by a later call that uses the shelf.
 */
public final class SnapshotShelf {
  /**
   * The bytes that all snapshots may take together. More room keeps more snapshots, and leaves less
   * heap for queries.
   */
  private static final long ROOM = Runtime.getRuntime().maxMemory() / 4;

  /**
   * A snapshot expires after this long without use. A longer time suits slow clients, but holds
   * forgotten snapshots longer.
   */
  private static final Duration UNUSED = Duration.ofHours(1);

  /** The shelf that all databases in this server share. */
  public static final SnapshotShelf SERVER = new SnapshotShelf(ROOM, System::nanoTime);

  private static final class Entry {
    final Snapshot snapshot;
    volatile long lastUse;

    Entry(Snapshot snapshot, long now) {
      this.snapshot = snapshot;
      lastUse = now;
    }
  }

  private final long room;
  private final LongSupplier clock;
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();
  private volatile long lastSweep;

  /** The clock gives nanoseconds. */
  SnapshotShelf(long room, LongSupplier clock) {
    this.room = room;
    this.clock = clock;
    lastSweep = clock.getAsLong();
  }

  /** Refuses a snapshot that could not fit even alone. */
  public static void requireFits(long bytes) {
    if (bytes > ROOM) {
      throw new SpannerException(
          Text.format(
              "This snapshot needs at least %s, but snapshots may take only a quarter of the heap,"
                  + " %s. Raise server.memory.heap.max_size, or use spanner.stretches, which keeps"
                  + " nothing.",
              Text.bytes(bytes), Text.bytes(ROOM)));
    }
  }

  /**
   * Stores a snapshot, evicting the least recently used ones to make room. Returns the snapshot's
   * token, which cannot be guessed.
   */
  public synchronized String put(Snapshot snapshot) {
    long now = sweep();
    long used =
        snapshot.bytes()
            + entries.values().stream().mapToLong(entry -> entry.snapshot.bytes()).sum();
    while (used > room && !entries.isEmpty()) {
      var oldest =
          Collections.min(
              entries.entrySet(),
              Comparator.comparingLong(entry -> entry.getValue().lastUse - now));
      used -= oldest.getValue().snapshot.bytes();
      entries.remove(oldest.getKey());
    }
    String text = UUID.randomUUID().toString();
    entries.put(text, new Entry(snapshot, now));
    return text;
  }

  private synchronized long sweep() {
    long now = clock.getAsLong();
    lastSweep = now;
    entries.values().removeIf(entry -> now - entry.lastUse >= UNUSED.toNanos());
    return now;
  }

  public Snapshot get(String text, String database) {
    long now = clock.getAsLong();
    if (now - lastSweep > Duration.ofSeconds(1).toNanos()) {
      sweep();
    }
    Entry entry = entries.get(text);
    if (entry == null || !entry.snapshot.database().equals(database)) {
      throw new SpannerException(
          "The snapshot is unknown here. It was released, unused for an hour or pushed out by newer"
              + " ones, or it is of another database or server. Take a new one with"
              + " spanner.snapshot.");
    }
    entry.lastUse = now;
    return entry.snapshot;
  }

  /** Returns whether there was such a snapshot. */
  public synchronized boolean release(String text, String database) {
    sweep();
    Entry entry = entries.get(text);
    return entry != null
        && entry.snapshot.database().equals(database)
        && entries.remove(text) != null;
  }
}

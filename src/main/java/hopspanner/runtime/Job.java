package hopspanner.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * The context of a long computation. A job hands out work to threads, counts memory and progress,
 * and throws when the work must end.
 *
 * <p>Any of the job's threads may report to it. Only the thread that created it, the <i>owner</i>,
 * passes the reports on to the {@link Host}, because a Neo4j transaction is not thread-safe.
 */
public final class Job {
  /** Whoever runs the job. Each method may throw to end it. */
  public interface Host {
    /** Throws if the job must end. This is the only method of the host that any thread may call. */
    default void check() {}

    default void status(String phase, int percent) {}

    /** Reserves bytes of heap, or releases them if the amount is negative. */
    default void reserve(long bytes) {}
  }

  /** Works through part of a range. Each thread has a worker of its own. */
  public interface Worker {
    void work(int from, int to);
  }

  /**
   * The loop steps or list items between two reports. A larger number costs less time, but notices
   * a termination or a memory limit later. It must be a power of two.
   */
  private static final int TICKS = 1024;

  private final Host host;
  private final int concurrency;
  private final Thread owner = Thread.currentThread();
  private final Progress progress = new Progress();
  private final MemoryAccount memory = new MemoryAccount();
  private final Threads threads = new Threads();

  public Job(Host host, int concurrency) {
    this.host = host;
    this.concurrency = concurrency;
  }

  /** Returns a job as {@link #endedBy} does, which ends when this job must end. */
  public Job alone() {
    return endedBy(this::check);
  }

  /**
   * Returns a job that runs on the calling thread alone and reports no memory, so the caller must
   * account for that. The check throws to end the job.
   */
  public static Job endedBy(Runnable check) {
    return new Job(
        new Host() {
          @Override
          public void check() {
            check.run();
          }
        },
        1);
  }

  public int concurrency() {
    return concurrency;
  }

  /** Starts a phase that is complete when {@link #advance} has added up to the given steps. */
  public void phase(String name, long steps) {
    progress.start(name, steps);
    check();
  }

  public void advance(long steps) {
    progress.advance(steps);
    check();
  }

  /** For the body of a tight loop: advances once in 1,024 values of the counter. */
  public void tick(long counter) {
    if ((counter & (TICKS - 1)) == TICKS - 1) {
      advance(TICKS);
    }
  }

  /** Throws if the job must end. */
  public void check() {
    if (threads.isFailing()) {
      throw new CancellationException();
    }
    if (Thread.currentThread() == owner) {
      host.check();
      memory.reportTo(host);
      progress.reportTo(host);
    }
  }

  /** As {@link #check}, and certain to see a termination even before the owner has noticed it. */
  public void checkFromAnyThread() {
    host.check();
    check();
  }

  /** Whether one of the running threads has failed, so that the others are about to end. */
  public boolean isFailing() {
    return threads.isFailing();
  }

  /** Counts memory that is about to be allocated. */
  public void reserve(long bytes) {
    memory.add(bytes);
    check();
  }

  /**
   * For a list that grows by one item: reserves for 1,024 items once in 1,024 values of its size.
   */
  public void reserveItem(long size, long bytesPerItem) {
    if (size % TICKS == 0) {
      reserve(TICKS * bytesPerItem);
    }
  }

  public void release(long bytes) {
    reserve(-bytes);
  }

  public long reserved() {
    check();
    return memory.reported();
  }

  /** Releases all the memory that was reserved since {@link #reserved} returned this amount. */
  public void releaseTo(long earlier) {
    release(reserved() - earlier);
  }

  /**
   * Runs a step and then releases all the memory that the step reserved. Only the owner may call
   * this.
   */
  public <T> T scoped(Supplier<T> step) {
    long before = reserved();
    T result = step.get();
    releaseTo(before);
    return result;
  }

  /** As {@link #run}, for a worker without state. */
  public void forEach(int size, int grain, Worker worker) {
    run(size, grain, () -> worker);
  }

  /** As {@link #forEach}, for work that the current phase does not count as progress. */
  public void forEachUncounted(int size, int grain, Worker worker) {
    run(size, grain, () -> worker, false);
  }

  /**
   * Hands out {@code [0, size)} in pieces of {@code grain} and returns the workers that took them.
   * Which worker gets which piece is left to chance, so results must not depend on it.
   */
  public <W extends Worker> List<W> run(int size, int grain, Supplier<W> factory) {
    return run(size, grain, factory, true);
  }

  private <W extends Worker> List<W> run(
      int size, int grain, Supplier<W> factory, boolean isProgress) {
    int count = (int) Math.max(1, Math.min(concurrency, (size + (long) grain - 1) / grain));
    var workers = new ArrayList<W>();
    for (int i = 0; i < count; i++) {
      workers.add(factory.get());
    }
    var next = new AtomicLong();
    IntConsumer drain =
        worker -> {
          for (long from = next.getAndAdd(grain); from < size; from = next.getAndAdd(grain)) {
            int to = (int) Math.min(size, from + grain);
            workers.get(worker).work((int) from, to);
            advance(isProgress ? to - from : 0);
          }
        };
    threads.run(count - 1, i -> drain.accept(i + 1), () -> drain.accept(0), List.of(this::check));
    return workers;
  }

  /** Runs tasks on threads of their own. The owner calls the watcher until all have ended. */
  public void watch(int count, IntConsumer task, Runnable watcher) {
    threads.run(count, task, () -> {}, List.of(this::check, watcher));
  }
}

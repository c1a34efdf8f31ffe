package hopspanner.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Starts a job's threads and joins them, so that none outlives its call. If several threads fail,
 * the first failure is rethrown.
 */
final class Threads {
  /**
   * The wait between two polls. A shorter wait notices a termination sooner, but wakes the calling
   * thread more often.
   */
  private static final long POLL_MILLIS = 20;

  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  boolean isFailing() {
    return failure.get() != null;
  }

  /** The calling thread does its own share, and then polls until the others have ended. */
  void run(int count, IntConsumer task, Runnable ownShare, List<Runnable> polls) {
    var threads = new ArrayList<Thread>();
    guarded(
        () -> {
          for (int i = 0; i < count; i++) {
            int index = i;
            var thread = new Thread(() -> guarded(() -> task.accept(index)), "hop-spanner-worker");
            thread.start();
            threads.add(thread);
          }
          ownShare.run();
        });
    threads.forEach(thread -> await(thread, polls));
    Throwable first = failure.getAndSet(null);
    if (first instanceof Error error) {
      throw error;
    }
    if (first instanceof RuntimeException exception) {
      throw exception;
    }
  }

  private void await(Thread thread, List<Runnable> polls) {
    while (thread.isAlive()) {
      polls.forEach(this::guarded);
      try {
        thread.join(POLL_MILLIS);
      } catch (InterruptedException e) {
        failure.compareAndSet(null, new CancellationException("The call was interrupted."));
      }
    }
  }

  private void guarded(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | Error e) {
      failure.compareAndSet(null, e);
    }
  }
}

package hopspanner.api;

import hopspanner.runtime.Job;
import hopspanner.runtime.SpannerException;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Runs the engine for a Java caller: a refusal becomes an illegal argument, and an interrupt ends
 * the work.
 */
final class Calls {
  private Calls() {}

  static <T> T checked(Supplier<T> work) {
    try {
      return work.get();
    } catch (SpannerException e) {
      throw new IllegalArgumentException(e.getMessage(), e);
    }
  }

  static <T> T run(int threads, Function<Job, T> work) {
    Thread caller = Thread.currentThread();
    var host =
        new Job.Host() {
          @Override
          public void check() {
            if (caller.isInterrupted()) {
              throw new CancellationException("The call was interrupted.");
            }
          }
        };
    try {
      host.check();
      return checked(() -> work.apply(new Job(host, threads)));
    } catch (CancellationException e) {
      // Waiting for the worker threads may have cleared the flag.
      caller.interrupt();
      throw e;
    }
  }
}

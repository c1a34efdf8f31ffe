package hopspanner.cli;

/** Work to do if the JVM ends early, as on Ctrl-C. */
final class ExitHook {
  private static volatile boolean exiting;
  private final Thread thread;

  ExitHook(Runnable work) {
    thread =
        new Thread(
            () -> {
              exiting = true;
              work.run();
            });
    Runtime.getRuntime().addShutdownHook(thread);
  }

  static boolean exiting() {
    return exiting;
  }

  void cancel() {
    try {
      Runtime.getRuntime().removeShutdownHook(thread);
    } catch (IllegalStateException e) {
      // The hooks are already running.
      exiting = true;
    }
  }
}

package hopspanner.cli.terminal;

/** Work to do if the JVM ends early, as on Ctrl-C. */
public final class ExitHook {
  private static volatile boolean exiting;
  private final Thread thread;

  public ExitHook(Runnable work) {
    thread =
        new Thread(
            () -> {
              exiting = true;
              work.run();
            });
    Runtime.getRuntime().addShutdownHook(thread);
  }

  public static boolean exiting() {
    return exiting;
  }

  public void cancel() {
    try {
      Runtime.getRuntime().removeShutdownHook(thread);
    } catch (IllegalStateException e) {
      // The hooks are already running.
      exiting = true;
    }
  }
}

package hopspanner.cli.terminal;

import hopspanner.runtime.Job;
import hopspanner.util.Text;
import java.io.PrintWriter;

/** Shows a job's phase and percent in one line on standard error, if that is a terminal. */
public final class ProgressBar implements Job.Host, AutoCloseable {
  private static final String ERASE_LINE = "\r\033[K";
  private static final int WIDTH = 25;

  private final PrintWriter err;

  /** Java cannot tell whether standard error is a terminal, so the launcher says so. */
  private boolean visible = Boolean.getBoolean("hopspanner.terminal");

  public ProgressBar(PrintWriter err) {
    this.err = err;
  }

  public synchronized boolean isVisible() {
    return visible;
  }

  @Override
  public synchronized void status(String phase, int percent) {
    if (visible) {
      int done = WIDTH * percent / 100;
      String bar = "#".repeat(done) + "-".repeat(WIDTH - done);
      err.print(ERASE_LINE + Text.format("[%s] %3d%% %s", bar, percent, phase));
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    if (visible) {
      visible = false;
      err.print(ERASE_LINE);
      err.flush();
    }
  }
}

package hopspanner.cli;

import hopspanner.work.Text;
import java.io.PrintWriter;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line on standard error that follows the plugin's status in {@code SHOW TRANSACTIONS}. */
final class ProgressBar implements AutoCloseable {
  private static final Pattern STATUS = Pattern.compile("spanner: (.+) (\\d{1,3})%");
  private static final String ERASE_LINE = "\r\033[K";
  private static final int WIDTH = 25;
  private static final long POLL_MILLIS = 250;

  private final PrintWriter err;
  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();
  private boolean visible;

  // A poll that fails ends the polling, and the work reports the reason itself.
  @SuppressWarnings("FutureReturnValueIgnored")
  ProgressBar(EmbeddedDatabase db, PrintWriter err, boolean visible) {
    this.err = err;
    this.visible = visible;
    if (visible) {
      poller.scheduleWithFixedDelay(() -> poll(db), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says so. */
  static boolean onTerminal() {
    return Boolean.getBoolean("hopspanner.terminal");
  }

  private void poll(EmbeddedDatabase db) {
    for (Map<String, Object> row : db.rows("SHOW TRANSACTIONS YIELD statusDetails", Map.of())) {
      Matcher status = STATUS.matcher(String.valueOf(row.get("statusDetails")));
      if (status.matches()) {
        show(status.group(1), Math.min(100, Integer.parseInt(status.group(2))));
      }
    }
  }

  synchronized void show(String phase, int percent) {
    if (visible) {
      int done = WIDTH * percent / 100;
      String bar = "#".repeat(done) + "-".repeat(WIDTH - done);
      err.print(ERASE_LINE + Text.format("[%s] %3d%% %s", bar, percent, phase));
      err.flush();
    }
  }

  @Override
  public synchronized void close() {
    // No interrupt: it would close the database's file channels under a running poll.
    poller.shutdown();
    if (visible) {
      visible = false;
      err.print(ERASE_LINE);
      err.flush();
    }
  }
}

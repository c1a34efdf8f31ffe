package hopspanner.cli.database;

import hopspanner.cli.terminal.ProgressBar;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Passes the plugin's status in {@code SHOW TRANSACTIONS} on to a progress bar. */
final class StatusPoller implements AutoCloseable {
  private static final Pattern STATUS = Pattern.compile("spanner: (.+) (\\d{1,3})%");

  /**
   * The wait between two polls. A shorter wait moves the bar more smoothly, and runs more queries
   * beside the build.
   */
  private static final long POLL_MILLIS = 250;

  private final ScheduledExecutorService poller = Executors.newSingleThreadScheduledExecutor();

  // A poll that fails ends the polling, and the work reports the reason itself.
  @SuppressWarnings("FutureReturnValueIgnored")
  StatusPoller(EmbeddedDatabase db, ProgressBar bar) {
    if (bar.isVisible()) {
      poller.scheduleWithFixedDelay(() -> poll(db, bar), 0, POLL_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  private static void poll(EmbeddedDatabase db, ProgressBar bar) {
    for (Map<String, Object> row : db.rows("SHOW TRANSACTIONS YIELD statusDetails", Map.of())) {
      Matcher status = STATUS.matcher(String.valueOf(row.get("statusDetails")));
      if (status.matches()) {
        bar.status(status.group(1), Math.min(100, Integer.parseInt(status.group(2))));
      }
    }
  }

  @Override
  public void close() {
    // No interrupt: it would close the database's file channels under a running poll.
    poller.shutdown();
  }
}

package hopspanner.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/**
 * Passes Bolt on over loopback, and cuts the connection at seeded moments, also between a commit
 * and its reply.
 */
public final class CuttingProxy implements AutoCloseable {
  /** A chunk of two bytes that holds the message COMMIT. */
  private static final String COMMIT = "\u0000\u0002\u00b0\u0012";

  public final AtomicInteger lostReplies = new AtomicInteger();
  private final ServerSocket door = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final Random random;
  private final AtomicInteger cutsLeft;

  /** Counts down to a commit whose reply is lost in any case. */
  private final AtomicInteger commitsLeft;

  private final UnaryOperator<String> replies;

  public CuttingProxy(String target, long seed, int cuts) throws IOException {
    this(target, seed, cuts, (int) (seed % 3), UnaryOperator.identity());
  }

  /** Cuts nothing, and changes the bytes of each reply into as many others. */
  public CuttingProxy(String target, UnaryOperator<String> replies) throws IOException {
    this(target, 0, 0, -1, replies);
  }

  private CuttingProxy(
      String target, long seed, int cuts, int commits, UnaryOperator<String> replies)
      throws IOException {
    this.replies = replies;
    random = new Random(seed);
    cutsLeft = new AtomicInteger(cuts);
    commitsLeft = new AtomicInteger(commits);
    int port = URI.create(target).getPort();
    daemon(
        () -> {
          while (true) {
            Socket client = door.accept();
            var server = new Socket(InetAddress.getLoopbackAddress(), port);
            var mute = new AtomicBoolean();
            daemon(() -> pump(client, server, mute, true));
            daemon(() -> pump(server, client, mute, false));
          }
        });
  }

  public String address() {
    return "bolt://127.0.0.1:" + door.getLocalPort();
  }

  private static void daemon(Callable<Void> work) {
    var thread = new Thread(new FutureTask<>(work));
    thread.setDaemon(true);
    thread.start();
  }

  private Void pump(Socket from, Socket to, AtomicBoolean mute, boolean upwards)
      throws IOException {
    try (from;
        to) {
      var buffer = new byte[1 << 16];
      for (int read = from.getInputStream().read(buffer);
          read > 0;
          read = from.getInputStream().read(buffer)) {
        var bytes = new String(buffer, 0, read, ISO_8859_1);
        boolean commits = upwards && bytes.contains(COMMIT);
        boolean cuts =
            (commits && commitsLeft.getAndDecrement() == 0)
                || (upwards
                    && random.nextInt(commits ? 2 : 25) == 0
                    && cutsLeft.getAndDecrement() > 0);
        if ((cuts && !commits) || (!upwards && mute.get())) {
          break;
        }
        if (cuts) {
          mute.set(true);
          lostReplies.incrementAndGet();
        }
        to.getOutputStream().write((upwards ? bytes : replies.apply(bytes)).getBytes(ISO_8859_1));
      }
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    door.close();
  }
}

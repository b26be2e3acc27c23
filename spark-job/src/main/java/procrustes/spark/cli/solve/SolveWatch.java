package procrustes.spark.cli.solve;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.internal.text.Text;

/**
 * Stands by a solve: shows its progress on a terminal once it has taken a while, and turns Ctrl-C
 * into a request to stop, holding the JVM until the best X so far is out.
 */
final class SolveWatch implements AutoCloseable {
  private static final Duration QUIET = Duration.ofSeconds(2);
  private static final Duration REFRESH = Duration.ofMillis(250);

  /** A set-up cannot be stopped part way, and before its end there is no X to wait for. */
  private static final Duration GRACE = Duration.ofSeconds(20);

  private static final String CLEAR_LINE = "\r\u001B[K";

  private final PrintWriter err;
  private final boolean onTerminal;
  private final long started = System.nanoTime();
  private final CountDownLatch solved = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::interrupted, "solve-interrupted");
  private volatile boolean stopRequested;
  private volatile @Nullable Iterate latest;
  private volatile double lowest = Double.POSITIVE_INFINITY;
  private boolean drawn;

  SolveWatch(PrintWriter err, boolean onTerminal) {
    this.err = err;
    this.onTerminal = onTerminal;
  }

  /** Watches until closed. The launcher says whether standard error is a terminal. */
  static SolveWatch start(PrintWriter err) {
    SolveWatch watch =
        new SolveWatch(err, Boolean.parseBoolean(System.getenv("PROCRUSTES_TERMINAL")));
    Runtime.getRuntime().addShutdownHook(watch.hook);
    if (watch.onTerminal) {
      Thread painter = new Thread(watch::drawUntilSolved, "solve-progress");
      painter.setDaemon(true);
      painter.start();
    }
    return watch;
  }

  /** The listener for the solve, if anyone is looking. */
  @Nullable Consumer<Iterate> listener() {
    return onTerminal ? this::see : null;
  }

  boolean isStopRequested() {
    return stopRequested;
  }

  /** Takes the progress off the screen, before the result is printed. */
  synchronized void solved() {
    solved.countDown();
    erase();
  }

  @Override
  public void close() {
    solved();
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      err.flush(); // The JVM is already on its way out, and waited only for this.
    }
  }

  /** A thread of its own draws, since the set-up and the certificate have no iterations. */
  synchronized void draw(Duration elapsed) {
    if (solved.getCount() == 0) {
      return;
    }
    Iterate iterate = latest;
    String state =
        iterate == null
            ? "setting up"
            : String.format(
                Locale.ROOT,
                "iteration %,d, best F %.9g, gradient %s",
                iterate.iteration(),
                lowest,
                Text.roughly(iterate.gradientNorm()));
    err.print(
        CLEAR_LINE + elapsed.toSeconds() + " s: " + state + (stopRequested ? "; stopping" : ""));
    err.flush();
    drawn = true;
  }

  private void see(Iterate iterate) {
    lowest = Math.min(lowest, iterate.objective());
    latest = iterate;
  }

  private synchronized void erase() {
    if (drawn) {
      err.print(CLEAR_LINE);
      err.flush();
      drawn = false;
    }
  }

  private void drawUntilSolved() {
    for (Duration wait = QUIET; !await(solved, wait); wait = REFRESH) {
      draw(Duration.ofNanos(System.nanoTime() - started));
    }
  }

  private void interrupted() {
    stopRequested = true;
    if (await(solved, GRACE)) {
      await(closed, Duration.ofHours(1));
    } else {
      solved();
      err.println("Stopped in a step that cannot be cut short, so there is no X to write.");
      err.flush();
    }
  }

  private static boolean await(CountDownLatch latch, Duration limit) {
    try {
      return latch.await(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    }
  }
}

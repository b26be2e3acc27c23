package procrustes.spark.driver;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import procrustes.spark.store.Outbox;

/**
 * Publishes rows as they come, and finds those that never do. An executor commits the rows of many
 * tasks together, so it can die with some that their tasks have already reported.
 *
 * <p>It has a thread of its own, so that a slow file system keeps no task waiting.
 */
final class CommitTracker implements AutoCloseable {
  /** The time from the end of a run by which its row should have been published. */
  static final double WITHIN_SECONDS = Outbox.COMMIT_DELAY.plusSeconds(10).toSeconds();

  private static final Duration PERIOD = Duration.ofMillis(500);

  /** As many as Spark gives a task. */
  private static final int ATTEMPTS = 4;

  /** A report, and how many of its rows have come. */
  private static final class Awaited {
    final TaskReport report;
    final double since;
    int arrived;

    Awaited(TaskReport report, double since) {
      this.report = report;
      this.since = since;
    }
  }

  private final StoredRuns stored;
  private final PendingRuns pending;
  private final DoubleSupplier clock;
  private final Queue<Awaited> awaited = new ConcurrentLinkedQueue<>();
  private final Queue<Integer> lost = new ConcurrentLinkedQueue<>();
  private final Map<Integer, Integer> losses = new HashMap<>();
  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final Future<?> polling;
  private volatile @Nullable Throwable failure;

  CommitTracker(StoredRuns stored, PendingRuns pending, DoubleSupplier clock) {
    this.stored = stored;
    this.pending = pending;
    this.clock = clock;
    long period = PERIOD.toMillis();
    polling =
        timer.scheduleWithFixedDelay(this::pollOnTimer, period, period, TimeUnit.MILLISECONDS);
  }

  void expect(TaskReport report) {
    awaited.add(new Awaited(report, clock.getAsDouble()));
  }

  /** Returns the items that must be done again, or throws what has stopped the publishing. */
  List<Integer> takeLost() throws IOException {
    requireAlive();
    List<Integer> items = new ArrayList<>();
    for (Integer item = lost.poll(); item != null; item = lost.poll()) {
      if (losses.merge(item, 1, Integer::sum) == ATTEMPTS) {
        throw new IOException(
            "the row of "
                + pending.config(item).describe()
                + " did not arrive in "
                + ATTEMPTS
                + " attempts; the executors' logs may say why");
      }
      items.add(item);
    }
    return items;
  }

  /** Publishes now, and tells whether every row that was reported is in the store. */
  synchronized boolean areComplete() throws IOException {
    requireAlive();
    poll();
    return awaited.isEmpty() && lost.isEmpty();
  }

  /** Lets a publication that is under way finish. */
  @Override
  public synchronized void close() {
    polling.cancel(false);
    timer.shutdown();
  }

  private void requireAlive() throws IOException {
    Throwable thrown = failure;
    if (thrown instanceof IOException e) {
      throw e;
    } else if (thrown instanceof RuntimeException e) {
      throw e;
    } else if (thrown instanceof Error e) {
      throw e;
    }
  }

  private synchronized void pollOnTimer() {
    try {
      if (failure == null && !timer.isShutdown()) {
        poll();
      }
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
    }
  }

  private void poll() throws IOException {
    double listed = clock.getAsDouble();
    stored.publish();
    awaited.removeIf(rows -> settle(rows, listed > rows.since + WITHIN_SECONDS));
  }

  private boolean settle(Awaited rows, boolean overdue) {
    for (; rows.arrived < rows.report.done(); rows.arrived++) {
      int item = rows.report.task().item(rows.arrived);
      if (!pending.isStored(item, rows.report.isError(rows.arrived))) {
        if (!overdue) {
          return false;
        }
        lost.add(item);
      }
    }
    return true;
  }
}

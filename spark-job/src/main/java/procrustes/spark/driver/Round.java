package procrustes.spark.driver;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.Scheduler;
import procrustes.internal.schedule.Slots;
import procrustes.internal.schedule.Task;

/** Has the pending runs done: the scheduler's tasks go to Spark in overlapping jobs. */
final class Round {
  private static final Duration PATIENCE = Duration.ofMillis(100);
  private static final double SHOW_SECONDS = 0.5;

  private final PendingRuns pending;
  private final StoredRuns stored;
  private final SparkJobs jobs;
  private final Progress progress;
  private final Scheduler scheduler;
  private final long started = System.nanoTime();

  Round(
      PendingRuns pending, StoredRuns stored, CostModel costs, SparkJobs jobs, Progress progress) {
    this.pending = pending;
    this.stored = stored;
    this.jobs = jobs;
    this.progress = progress;
    scheduler =
        new Scheduler(
            costs,
            pending.items(),
            item -> pending.isStored(item, false),
            CommitTracker.WITHIN_SECONDS);
  }

  /**
   * Returns once every item has a published row.
   *
   * @throws CancellationException on Ctrl-C, after publishing what had finished
   */
  void run() throws IOException {
    int arrivals = stored.arrivals();
    boolean complete = false;
    try (CommitTracker commits = new CommitTracker(stored, pending, this::now)) {
      loop(commits);
      complete = true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (CancellationException e) {
      jobs.cancel();
      jobs.flush();
      stored.publish();
      throw e;
    } finally {
      if (!complete) {
        jobs.cancel();
      }
      progress.end(complete ? pending.items().cardinality() : stored.arrivals() - arrivals);
    }
  }

  private void loop(CommitTracker commits) throws IOException, InterruptedException {
    int total = pending.items().cardinality();
    Slots slots = jobs.slots();
    double shown = now();
    while (true) {
      jobs.check();
      commits.takeLost().forEach(scheduler::repeat);
      List<Task> batch = scheduler.dispatch(slots, now());
      if (!batch.isEmpty()) {
        jobs.submit(batch.stream().map(pending::assign).toList());
      }
      if (scheduler.isDone()) {
        jobs.flush();
        if (commits.areComplete()) {
          return;
        }
      }
      for (TaskReport report : jobs.reports(PATIENCE)) {
        scheduler.finish(report.task().id(), report.times());
        commits.expect(report);
      }
      if (now() >= shown + SHOW_SECONDS) {
        shown = now();
        slots = jobs.slots();
        progress.show(total - scheduler.unfinished(), scheduler.secondsLeft(slots, shown));
      }
    }
  }

  private double now() {
    return (System.nanoTime() - started) * 1e-9;
  }
}

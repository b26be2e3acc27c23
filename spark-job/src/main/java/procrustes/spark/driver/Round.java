package procrustes.spark.driver;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.Scheduler;
import procrustes.internal.schedule.Slots;
import procrustes.internal.schedule.Task;

/** Has a shortfall made up: the scheduler's tasks go to Spark in overlapping jobs. */
final class Round {
  private static final Duration PATIENCE = Duration.ofMillis(100);
  private static final double SHOW_SECONDS = 0.5;

  private final Shortfall shortfall;
  private final Inventory inventory;
  private final SparkJobs jobs;
  private final Progress progress;
  private final Scheduler scheduler;
  private final long started = System.nanoTime();

  Round(
      Shortfall shortfall,
      Inventory inventory,
      CostModel costs,
      SparkJobs jobs,
      Progress progress) {
    this.shortfall = shortfall;
    this.inventory = inventory;
    this.jobs = jobs;
    this.progress = progress;
    scheduler =
        new Scheduler(
            costs,
            shortfall.items(),
            item -> shortfall.isStored(item, false),
            Deliveries.WITHIN_SECONDS);
  }

  /**
   * Returns once every item has a published row.
   *
   * @throws CancellationException on Ctrl-C, after publishing what had finished
   */
  void run() throws IOException {
    int arrivals = inventory.arrivals();
    boolean complete = false;
    try (Deliveries deliveries = new Deliveries(inventory, shortfall, this::now)) {
      loop(deliveries);
      complete = true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } catch (CancellationException e) {
      jobs.cancel();
      jobs.flush();
      inventory.publish();
      throw e;
    } finally {
      if (!complete) {
        jobs.cancel();
      }
      progress.end(complete ? shortfall.items().cardinality() : inventory.arrivals() - arrivals);
    }
  }

  private void loop(Deliveries deliveries) throws IOException, InterruptedException {
    int total = shortfall.items().cardinality();
    Slots slots = jobs.slots();
    double shown = now();
    while (true) {
      jobs.check();
      deliveries.takeLost().forEach(scheduler::repeat);
      List<Task> batch = scheduler.dispatch(slots, now());
      if (!batch.isEmpty()) {
        jobs.submit(batch.stream().map(shortfall::assign).toList());
      }
      if (scheduler.isDone()) {
        jobs.flush();
        if (deliveries.areComplete()) {
          return;
        }
      }
      for (TaskReport report : jobs.reports(PATIENCE)) {
        scheduler.finish(report.task().id(), report.times());
        deliveries.expect(report);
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

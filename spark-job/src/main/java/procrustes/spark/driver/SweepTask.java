package procrustes.spark.driver;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import procrustes.Status;
import procrustes.internal.run.InstanceBound;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.WarmUp;
import procrustes.internal.schedule.RunTime;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.solve.Outcome;
import procrustes.spark.session.JavaSerialization;
import procrustes.spark.store.Bookmark;
import procrustes.spark.store.Outbox;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.RunState;

/** What an executor does with an assignment: its items in turn, for as long as its budget lasts. */
final class SweepTask implements VoidFunction<byte[][]> {
  private static final long serialVersionUID = 1L;

  private final SweepBroadcast.Handle handle;
  private final Bookmark submitted;
  private final ReportQueue reports;

  SweepTask(SweepBroadcast.Handle handle, Bookmark submitted, ReportQueue reports) {
    this.handle = handle;
    this.submitted = submitted;
    this.reports = reports;
  }

  @Override
  public void call(byte[][] assignment) throws IOException {
    SweepBroadcast broadcast = handle.open();
    Optional<String> obstacle = broadcast.obstacle(); // It may have joined since the driver asked.
    if (obstacle.isPresent()) {
      throw new IOException(obstacle.get());
    }
    warmUp(broadcast.sweep());
    TaskContext context = TaskContext.get();
    Map<RunKey, RunState> committed =
        context.attemptNumber() == 0 ? Map.of() : submitted.committedSince(broadcast.folder());
    reports.add(
        work(
            broadcast,
            JavaSerialization.unwrap(assignment, Assignment.class),
            committed,
            context::isInterrupted));
  }

  /** Spends seconds on making recorded times fair, unless a test that reads none says not to. */
  static void warmUp(Sweep sweep) {
    if (!Boolean.getBoolean("procrustes.skipWarmUp")) {
      WarmUp.once(sweep);
    }
  }

  /** Does the items of an assignment, but for those that are among the committed runs. */
  static TaskReport work(
      SweepBroadcast broadcast,
      Assignment assignment,
      Map<RunKey, RunState> committed,
      BooleanSupplier killed)
      throws IOException {
    SweepGrid grid = SweepGrid.of(broadcast.sweep());
    Recording recording = assignment.recording();
    TaskReport report = new TaskReport(assignment.task());
    try (Outbox outbox = Outbox.open(broadcast.folder())) {
      BooleanSupplier cancelled = () -> killed.getAsBoolean() || outbox.failed();
      Runner runner = new Runner(recording, broadcast.sparkVersion(), cancelled);
      long start = System.nanoTime();
      try {
        while (assignment.task().goesOn(report.done(), secondsSince(start))) {
          if (cancelled.getAsBoolean()) {
            throw new CancellationException();
          }
          int item = assignment.task().item(report.done());
          RunConfig config = Assignment.config(broadcast.sweep(), grid, item, assignment.caps());
          if (grid.isBound(item)) {
            bound(runner, config, outbox, report);
          } else if (isAmong(committed, config, recording)) {
            report.skip();
          } else {
            run(runner, config, recording, outbox, report, cancelled);
          }
        }
      } catch (CancellationException e) {
        outbox.commit(); // Or throws what made the outbox fail.
        throw e;
      }
    }
    return report;
  }

  private static void run(
      Runner runner,
      RunConfig config,
      Recording recording,
      Outbox outbox,
      TaskReport report,
      BooleanSupplier cancelled)
      throws IOException {
    long start = System.nanoTime();
    RunResult result = runner.run(config);
    if (Thread.currentThread().isInterrupted()
        || (result.status() == Status.ERROR && cancelled.getAsBoolean())) {
      throw new CancellationException(); // The interrupt may have ended the run, through no fault
      // of its solver.
    }
    outbox.add(result, recording);
    Outcome outcome = result.outcome();
    report.add(
        RunTime.of(
            secondsSince(start),
            result.execution().generateSeconds(),
            outcome == null ? 0 : outcome.times().setup(),
            outcome == null ? 0 : outcome.times().solve()),
        result.status() == Status.ERROR);
  }

  private static void bound(Runner runner, RunConfig config, Outbox outbox, TaskReport report)
      throws IOException {
    InstanceBound bound = runner.bound(config);
    outbox.add(bound);
    report.add(new RunTime(bound.seconds(), 0), bound.status() == InstanceBound.Completion.ERROR);
  }

  private static boolean isAmong(
      Map<RunKey, RunState> committed, RunConfig config, Recording recording) {
    return !committed.isEmpty()
        && Stream.of(config.uncapped(), config)
            .map(run -> committed.get(RunKey.of(run.runId())))
            .anyMatch(state -> state != null && state.satisfies(recording));
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) * 1e-9;
  }
}

package procrustes.spark.driver;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.CancellationException;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.Interruption;
import procrustes.spark.store.Folder;
import procrustes.spark.store.RunState;
import procrustes.spark.store.Store;
import procrustes.spark.store.VisibilityProbe;

/** Brings a folder up to date with a sweep: checks, fan-out, commit and compaction. */
public final class SweepDriver {
  private final Sweep sweep;
  private final Folder folder;
  private final Cluster cluster;
  private final PrintWriter err;

  /** Prepares a sweep, whose progress will go to {@code err}. */
  public SweepDriver(Sweep sweep, Folder folder, Cluster cluster, PrintWriter err) {
    this.sweep = sweep;
    this.folder = folder;
    this.cluster = cluster;
    this.err = err;
  }

  /**
   * Runs what the folder lacks.
   *
   * @return how many of the sweep's runs have an {@code error} row
   * @throws CancellationException on Ctrl-C
   */
  public int run() throws IOException {
    if (Store.isVacant(folder)) {
      requireMemory(RunCost.estimate(sweep, config -> true)); // Before anything is written.
    }
    try (Interruption interruption = new Interruption(() -> explainResuming("Stopped."))) {
      try (Store store = Store.open(folder, err::println)) {
        return complete(store, new SparkJobs(cluster, interruption));
      } catch (IOException | RuntimeException e) {
        if (interruption.isRequested()) {
          // Spark fails in many ways if the JVM shuts down while it starts.
          throw new CancellationException(e.getMessage());
        }
        throw e;
      }
    }
  }

  private int complete(Store store, SparkJobs jobs) throws IOException {
    Backlog backlog = new Backlog(sweep, store);
    requireMemory(backlog.runs());
    err.println(backlog.describe());
    VisibilityProbe probe = VisibilityProbe.leave(folder);
    if (!cluster.settings().isLocal()) {
      requireShared(store, jobs, probe);
    }
    store.register(sweep);
    try {
      if (!backlog.runs().isEmpty()) {
        fanOut(store, jobs, backlog, probe);
      }
      store.compact(merges -> jobs.merge(folder, merges));
    } catch (IOException e) {
      explainResuming("The sweep failed.");
      throw e;
    }
    return countFailures(store);
  }

  private void requireMemory(List<RunCost> runs) {
    cluster.settings().memory().require(runs, run -> sweep.run(run).describe());
  }

  private void requireShared(Store store, SparkJobs jobs, VisibilityProbe probe)
      throws IOException {
    try {
      jobs.probe(folder, probe);
    } catch (BadInputException e) {
      store.abandon();
      throw e;
    }
  }

  private void fanOut(Store store, SparkJobs jobs, Backlog backlog, VisibilityProbe probe)
      throws IOException {
    int registered = cluster.context().defaultParallelism();
    List<Task> tasks = Packing.pack(backlog.runs(), cluster.settings().slots(registered));
    var shared =
        new SweepTask.Shared(
            sweep, backlog.recording(), folder, probe, cluster.session().version());
    try (Progress progress = new Progress(tasks, err, Progress.Style.detect(), System::nanoTime)) {
      try {
        jobs.sweep(
            shared,
            tasks,
            () -> {
              store.publish(progress);
              progress.show();
            });
      } catch (CancellationException e) {
        store.publish(progress);
        throw e;
      }
      store.publish(progress);
    }
  }

  private int countFailures(Store store) throws IOException {
    int failures = 0;
    for (int index = 0; index < sweep.size(); index++) {
      RunState state = store.state(sweep.run(index).runId());
      if (state == null) {
        throw new IOException(
            "the row of " + sweep.run(index).describe() + " did not arrive in " + folder);
      }
      failures += state.failed() ? 1 : 0;
    }
    return failures;
  }

  private void explainResuming(String what) {
    err.println(
        what + " Finished runs are kept in " + folder + "; run the same command again to go on.");
    err.flush();
  }
}

package procrustes.spark.driver;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.HeapDemand;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.stats.race.TrialRunner.Finish;
import procrustes.internal.stats.race.TrialRunner.Trial;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.Interruption;
import procrustes.spark.session.Memory;
import procrustes.spark.session.PythonSettings;
import procrustes.spark.store.Merge;
import procrustes.spark.store.Store;
import procrustes.spark.store.fs.Folder;

/**
 * Adds runs of a sweep to a folder, in any number of rounds, with one claim, one Spark session and
 * one compaction. Spark starts only when there is something to run.
 */
public final class SweepDriver {
  /** What to do while the driver is open. */
  public interface Work<T> {
    T run(SweepDriver driver) throws IOException;
  }

  /** How many of a sweep's runs, and of its bounds, have ended in an error. */
  public record Errors(long runs, long bounds) {}

  private final Sweep sweep;
  private final Store store;
  private final Cluster cluster;
  private final Interruption interruption;
  private final PrintWriter err;
  private final StoredRuns stored;
  private @Nullable CostModel costs;
  private @Nullable SparkJobs jobs;

  private SweepDriver(
      Sweep sweep, Store store, Cluster cluster, Interruption interruption, PrintWriter err) {
    this.sweep = sweep;
    this.store = store;
    this.cluster = cluster;
    this.interruption = interruption;
    this.err = err;
    stored = new StoredRuns(store);
  }

  /**
   * Claims a folder, lets {@code work} ask for runs, and compacts the folder when that returns.
   *
   * @param err where progress goes
   * @throws CancellationException on Ctrl-C
   */
  public static <T> T drive(
      Sweep sweep, Folder folder, Cluster cluster, PrintWriter err, Work<T> work)
      throws IOException {
    if (Store.isVacant(folder)) {
      // Before anything is written.
      cluster.settings().memory(0).require(new HeapDemand(sweep, SweepGrid.of(sweep).allRuns()));
    }
    try (Interruption interruption =
        new Interruption(() -> explainResuming("Stopped.", folder, err))) {
      try (Store store = Store.open(folder, err::println)) {
        return new SweepDriver(sweep, store, cluster, interruption, err).runAndCompact(work);
      } catch (IOException | RuntimeException e) {
        if (interruption.isRequested()) {
          // Spark fails in many ways if the JVM shuts down while it starts.
          throw new CancellationException(e.getMessage());
        }
        throw e;
      }
    }
  }

  /** Does all that the folder lacks of the sweep, with its bounds if it asks for those. */
  public Errors complete() throws IOException {
    PendingRuns pending = PendingRuns.of(sweep, stored);
    if (!pending.items().isEmpty()) {
      long runs = (long) store.runCount() + pending.absent();
      DriverHeap.require(DriverHeap.forRun(sweep, runs), runs);
    }
    requireMemory(pending.items());
    err.println(pending.describe(store.folder()));
    runPending(pending, Progress.Conclusion.TOTAL);
    return pending.errors();
  }

  /**
   * Does those of some runs that the folder lacks, and returns the outcomes of all, in their order.
   * The row of a full run answers a request with any cap, so its work may be above the cap. A run
   * that has failed is tried once more by each driver.
   *
   * @param requests with no run twice
   */
  public List<Finish> round(List<Trial> requests) throws IOException {
    PendingRuns pending = PendingRuns.of(sweep, stored, requests);
    requireMemory(pending.items());
    runPending(pending, Progress.Conclusion.SILENT);
    SweepGrid grid = SweepGrid.of(sweep);
    List<Finish> outcomes = new ArrayList<>();
    for (Trial request : requests) {
      outcomes.add(stored.outcome(pending.config(grid.itemOf(request.run()))));
    }
    return outcomes;
  }

  /** Returns how many runs the present executors can do at once. On a cluster this starts Spark. */
  public int slots() throws IOException {
    return cluster.settings().isLocal()
        ? cluster.settings().slots(0)
        : jobs(new BitSet()).slots().present();
  }

  /** Returns the open store, for files that belong beside the rows. */
  public Store store() {
    return store;
  }

  private <T> T runAndCompact(Work<T> work) throws IOException {
    try {
      T result = work.run(this);
      if (jobs == null) {
        store.register(sweep);
      }
      store.compact(this::merge);
      return result;
    } catch (IOException e) {
      if (!interruption.isRequested()) {
        explainResuming("The sweep failed.", store.folder(), err);
      }
      throw e;
    } finally {
      if (jobs != null) {
        jobs.close();
      }
    }
  }

  private void runPending(PendingRuns pending, Progress.Conclusion conclusion) throws IOException {
    if (pending.items().isEmpty()) {
      return;
    }
    SparkJobs started = jobs(pending.items());
    if (costs == null) {
      costs = CostModel.of(sweep);
      store.forEachRun(StoredCosts.COLUMNS, new StoredCosts(sweep, costs));
    }
    Progress progress =
        new Progress(
            pending.items().cardinality(),
            pending.total(),
            err,
            Progress.Style.detect(),
            conclusion,
            System::nanoTime);
    new Round(pending, stored, costs, started, progress).run();
  }

  /** Starts Spark if need be, and then refuses items that its executors cannot hold. */
  private SparkJobs jobs(BitSet items) throws IOException {
    if (jobs == null) {
      try {
        jobs = cluster.settings().isLocal() ? startLocally() : startOnCluster(items);
      } catch (BadInputException e) {
        store.abandon();
        throw e;
      }
    }
    return jobs;
  }

  private SparkJobs startLocally() throws IOException {
    // Spark starts on one core, which leaves the others to the JIT.
    Thread warmUp = new Thread(() -> SweepTask.warmUp(sweep), "warm-up");
    warmUp.setDaemon(true);
    warmUp.start();
    PythonSettings.applyHere();
    sweep.checkScripts();
    store.register(sweep);
    return new SparkJobs(cluster, interruption, sweep, store);
  }

  private SparkJobs startOnCluster(BitSet items) throws IOException {
    SparkJobs started = new SparkJobs(cluster, interruption, sweep, store);
    started.probe();
    started.memory().require(new HeapDemand(sweep, items));
    store.register(sweep);
    return started;
  }

  /** One merge is not worth starting Spark for. */
  private List<String> merge(List<Merge> merges) throws IOException {
    return jobs == null && merges.size() == 1
        ? List.of(merges.get(0).run(store.folder()))
        : SparkJobs.merge(cluster.context(), interruption, store.folder(), merges);
  }

  private void requireMemory(BitSet items) {
    Memory memory = jobs == null ? cluster.settings().memory(0) : jobs.memory();
    memory.require(new HeapDemand(sweep, items));
  }

  private static void explainResuming(String what, Folder folder, PrintWriter err) {
    err.println(
        what + " Finished runs are kept in " + folder + "; run the same command again to go on.");
    err.flush();
  }
}

package procrustes.spark.driver;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkEnv;
import org.apache.spark.SparkExecutorInfo;
import org.apache.spark.api.java.JavaSparkContext;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.Slots;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.ClusterResources;
import procrustes.spark.session.Interruption;
import procrustes.spark.session.JavaSerialization;
import procrustes.spark.session.Memory;
import procrustes.spark.store.Merge;
import procrustes.spark.store.Outbox;
import procrustes.spark.store.Store;
import procrustes.spark.store.VisibilityProbe;
import procrustes.spark.store.fs.Folder;

/**
 * The three kinds of Spark job in a sweep: probes, runs and merges. Waiting for any ends early, by
 * CancellationException, on Ctrl-C.
 */
final class SparkJobs implements AutoCloseable {
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration DRAIN = Duration.ofSeconds(4);
  private static final Pattern CORES = Pattern.compile(" --cores ([0-9]+)");
  private static final int MOST_PROBES = 4;
  private static final long PROBE_HOLD_MILLIS = 200;

  private final JavaSparkContext context;
  private final ClusterResources resources;
  private final Interruption interruption;
  private final Store store;
  private final SweepBroadcast.Handle broadcast;
  private final ReportQueue reports = new ReportQueue();
  private final List<Future<?>> active = new ArrayList<>();
  private int mostTasksOfAnExecutor;
  private int mostCoresOfAnExecutor;

  /** Starts Spark, and sends it the sweep. */
  SparkJobs(Cluster cluster, Interruption interruption, Sweep sweep, Store store)
      throws IOException {
    this.interruption = interruption;
    this.store = store;
    context = cluster.context();
    resources = cluster.settings();
    VisibilityProbe probe = VisibilityProbe.leave(store.folder());
    broadcast = new SweepBroadcast(sweep, store.folder(), probe, context.version()).send(context);
    context.sc().register(reports);
  }

  /** Returns the slots of the executors that there are now, and of those still to come. */
  Slots slots() {
    if (resources.isLocal()) {
      return Slots.fixed(resources.slots(0));
    }
    if (resources.countsCores()) {
      int cores = context.defaultParallelism();
      return new Slots(resources.perTask(cores), resources.slots(cores));
    }
    // Spark's Java interface has no other count of cores, but more tasks than fit are always out.
    for (SparkExecutorInfo executor : processes()) {
      mostTasksOfAnExecutor = Math.max(mostTasksOfAnExecutor, executor.numRunningTasks());
    }
    int each = Math.max(mostTasksOfAnExecutor, resources.executorSlots());
    return new Slots(executors() * each, resources.slots(0));
  }

  /**
   * Refuses a sweep that one of the executors cannot do. Spark may give all of a job's quick tasks
   * to one executor, so until all have answered, the tasks hold their cores for longer.
   */
  void probe() throws IOException {
    SweepBroadcast.Handle sent = broadcast;
    Set<String> answered = new HashSet<>();
    int attempt = 0;
    do {
      int tasks = slots().present() << attempt;
      long hold = PROBE_HOLD_MILLIS * attempt;
      var job =
          context
              .parallelize(Collections.nCopies(tasks, 0), tasks)
              .map(unused -> answer(sent, hold))
              .collectAsync();
      for (String[] answer : await(job, interruption)) {
        if (!answer[2].isEmpty()) {
          throw new BadInputException(answer[2]);
        }
        mostCoresOfAnExecutor = Math.max(mostCoresOfAnExecutor, Integer.parseInt(answer[1]));
        answered.add(answer[0]);
      }
    } while (answered.size() < executors() && ++attempt < MOST_PROBES);
  }

  /** Returns the heap of the executor with the most cores, of those that {@link #probe} has met. */
  Memory memory() {
    return resources.memory(mostCoresOfAnExecutor);
  }

  /** Starts a job. Spark gives its tasks the cores that earlier jobs leave. */
  void submit(List<Assignment> assignments) {
    List<byte[][]> wrapped = assignments.stream().map(JavaSerialization::wrap).toList();
    active.add(
        context
            .parallelize(wrapped, wrapped.size())
            .foreachAsync(new SweepTask(broadcast, store.bookmark(), reports)));
  }

  /** Takes the reports of the tasks that have ended. It waits a while if there is none. */
  List<TaskReport> reports(Duration patience) throws InterruptedException {
    return reports.take(patience);
  }

  /** Throws if a job has failed, or if the user has pressed Ctrl-C. */
  void check() throws IOException {
    if (interruption.isRequested()) {
      throw new CancellationException();
    }
    for (var jobs = active.iterator(); jobs.hasNext(); ) {
      Future<?> job = jobs.next();
      if (job.isDone()) {
        await(job, interruption);
        jobs.remove();
      }
    }
  }

  /** Commits the rows of tasks that ran in this JVM. Other executors do so when they fall idle. */
  void flush() throws IOException {
    if (resources.isLocal()) {
      try (Outbox outbox = Outbox.open(store.folder())) {
        outbox.commit();
      }
    }
  }

  /** Stops the jobs, and gives their tasks a moment to commit the runs that they have finished. */
  void cancel() {
    if (active.isEmpty()) {
      return;
    }
    active.forEach(job -> job.cancel(true));
    active.clear();
    long deadline = System.nanoTime() + DRAIN.toNanos();
    while (System.nanoTime() - deadline < 0
        && Arrays.stream(processes()).anyMatch(executor -> executor.numRunningTasks() > 0)) {
      LockSupport.parkNanos(POLL.toNanos() / 10);
    }
  }

  @Override
  public void close() {
    broadcast.forget();
    if (!interruption.isRequested() && !context.sc().isStopped()) {
      broadcast.broadcast().unpersist();
    }
  }

  /** Runs each merge as a task, and returns the names of the merged parts. */
  static List<String> merge(
      JavaSparkContext context, Interruption interruption, Folder folder, List<Merge> merges)
      throws IOException {
    var job =
        context
            .parallelize(merges.stream().map(JavaSerialization::wrap).toList(), merges.size())
            .map(merge -> JavaSerialization.unwrap(merge, Merge.class).run(folder))
            .collectAsync();
    return await(job, interruption);
  }

  /** Returns the executor's id, its cores, and its obstacle or nothing. Kryo knows such arrays. */
  private static String[] answer(SweepBroadcast.Handle sent, long holdMillis)
      throws IOException, InterruptedException {
    String executor = SparkEnv.get().executorId();
    Optional<String> obstacle = sent.open().obstacle();
    Thread.sleep(holdMillis);
    // A standalone Worker gives all its cores unless told otherwise, and says so only here.
    Matcher cores = CORES.matcher(System.getProperty("sun.java.command", ""));
    return new String[] {executor, cores.find() ? cores.group(1) : "0", obstacle.orElse("")};
  }

  /** The driver is one of the processes. */
  private int executors() {
    return processes().length - 1;
  }

  private SparkExecutorInfo[] processes() {
    return context.sc().statusTracker().getExecutorInfos();
  }

  private static <T> T await(Future<T> job, Interruption interruption) throws IOException {
    try {
      while (true) {
        try {
          return job.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
        } catch (TimeoutException stillRunning) {
          if (interruption.isRequested()) {
            job.cancel(true);
            throw new CancellationException();
          }
        }
      }
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      job.cancel(true);
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    }
  }
}

package procrustes.spark.driver;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import procrustes.BadInputException;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.Interruption;
import procrustes.spark.session.JavaSerialization;
import procrustes.spark.store.Folder;
import procrustes.spark.store.Merge;
import procrustes.spark.store.VisibilityProbe;

/**
 * The three kinds of Spark job in a sweep. Each ends early, by CancellationException, on Ctrl-C.
 */
final class SparkJobs {
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Duration DRAIN = Duration.ofSeconds(4);

  /** What the driver does while it waits. */
  interface Chore {
    void run() throws IOException;
  }

  private final Cluster cluster;
  private final Interruption interruption;

  SparkJobs(Cluster cluster, Interruption interruption) {
    this.cluster = cluster;
    this.interruption = interruption;
  }

  /** Refuses a folder that the executors do not share with the driver. */
  void probe(Folder folder, VisibilityProbe probe) throws IOException {
    JavaSparkContext context = cluster.context();
    int tasks = context.defaultParallelism();
    var job =
        context
            .parallelize(Collections.nCopies(tasks, 0), tasks)
            .map(unused -> obstacle(probe))
            .collectAsync();
    for (String obstacle : await(job, () -> {})) {
      if (!obstacle.isEmpty()) {
        throw new BadInputException(
            folder
                + ": executors must share this folder with the driver, but "
                + obstacle
                + ". Give --out a folder on HDFS, on S3 or on a mount that all machines have");
      }
    }
  }

  /** Runs all tasks as one stage, so that no core waits for another. */
  void sweep(SweepTask.Shared shared, List<Task> tasks, Chore chore) throws IOException {
    JavaSparkContext context = cluster.context();
    Broadcast<byte[]> broadcast = context.broadcast(JavaSerialization.wrap(shared));
    List<int[]> indices = tasks.stream().map(Task::indices).toList();
    await(
        context.parallelize(indices, indices.size()).foreachAsync(new SweepTask(broadcast)), chore);
    broadcast.unpersist();
  }

  /** Runs each merge as a task, and returns the names of the merged parts. */
  List<String> merge(Folder folder, List<Merge> merges) throws IOException {
    var job =
        cluster
            .context()
            .parallelize(merges.stream().map(JavaSerialization::wrap).toList(), merges.size())
            .map(merge -> JavaSerialization.unwrap(merge, Merge.class).run(folder))
            .collectAsync();
    return await(job, () -> {});
  }

  private static String obstacle(VisibilityProbe probe) throws IOException {
    try {
      probe.requireWritable();
      return "";
    } catch (IOException e) {
      return "on " + InetAddress.getLocalHost().getHostName() + ": " + e.getMessage();
    }
  }

  private <T> T await(Future<T> job, Chore chore) throws IOException {
    boolean succeeded = false;
    try {
      while (!interruption.isRequested()) {
        try {
          T result = job.get(POLL.toMillis(), TimeUnit.MILLISECONDS);
          succeeded = true;
          return result;
        } catch (TimeoutException stillRunning) {
          chore.run();
        }
      }
      throw new CancellationException();
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("interrupted", e);
    } finally {
      if (!succeeded) {
        job.cancel(true);
        drain();
      }
    }
  }

  /** Gives cancelled tasks a moment to stage the runs that they have finished. */
  private void drain() {
    long deadline = System.nanoTime() + DRAIN.toNanos();
    while (System.nanoTime() - deadline < 0 && hasRunningTasks()) {
      LockSupport.parkNanos(POLL.toNanos() / 10);
    }
  }

  private boolean hasRunningTasks() {
    return Arrays.stream(cluster.session().sparkContext().statusTracker().getExecutorInfos())
        .anyMatch(executor -> executor.numRunningTasks() > 0);
  }
}

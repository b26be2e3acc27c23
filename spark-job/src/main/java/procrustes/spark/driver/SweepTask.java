package procrustes.spark.driver;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.VoidFunction;
import org.apache.spark.broadcast.Broadcast;
import procrustes.internal.run.Recording;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.WarmUp;
import procrustes.spark.session.JavaSerialization;
import procrustes.spark.store.Folder;
import procrustes.spark.store.PartWriter;
import procrustes.spark.store.VisibilityProbe;

/** What an executor does with a task: the runs of the given indices, staged as they finish. */
final class SweepTask implements VoidFunction<int[]> {
  private static final long serialVersionUID = 1L;

  /** Bounds the finished work that a kill can lose. A timer keeps it, whatever the task is on. */
  private static final long COMMIT_SECONDS = 15;

  /** Keyed by the broadcast's own array, so that a JVM decodes the user's matrices once. */
  private static final Map<byte[], Shared> DECODED = new WeakHashMap<>();

  /** What all tasks of a sweep need. */
  record Shared(
      Sweep sweep, Recording recording, Folder folder, VisibilityProbe probe, String sparkVersion)
      implements Serializable {}

  private final Broadcast<byte[]> broadcast;

  SweepTask(Broadcast<byte[]> broadcast) {
    this.broadcast = broadcast;
  }

  @Override
  public void call(int[] runs) throws IOException, InterruptedException, ExecutionException {
    Shared shared = decode(broadcast.value());
    shared.probe().requireVisible(); // An executor may have joined since the driver checked.
    WarmUp.once(shared.sweep());
    TaskContext context = TaskContext.get();
    PartWriter writer = new PartWriter(shared.folder(), shared.recording(), context.partitionId());
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    Future<?> commits =
        timer.scheduleWithFixedDelay(
            () -> commit(writer), COMMIT_SECONDS, COMMIT_SECONDS, TimeUnit.SECONDS);
    BooleanSupplier cancelled = () -> context.isInterrupted() || commits.isDone();
    try {
      Runner runner = new Runner(shared.recording(), shared.sparkVersion(), cancelled);
      for (int run : runs) {
        if (cancelled.getAsBoolean()) {
          throw new CancellationException();
        }
        writer.add(runner.run(shared.sweep().run(run)));
      }
      writer.commit();
    } catch (CancellationException e) {
      if (commits.isDone()) {
        commits.get(); // Throws what stopped the timer.
      }
      writer.commit();
      throw e;
    } finally {
      timer.shutdown();
    }
  }

  private static void commit(PartWriter writer) {
    try {
      writer.commit();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static synchronized Shared decode(byte[] bytes) throws IOException {
    Shared shared = DECODED.get(bytes);
    if (shared == null) {
      shared = JavaSerialization.unwrap(bytes, Shared.class);
      DECODED.put(bytes, shared);
    }
    return shared;
  }
}

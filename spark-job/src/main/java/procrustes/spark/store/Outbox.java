package procrustes.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import procrustes.internal.run.InstanceBound;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;
import procrustes.spark.store.fs.Folder;

/**
 * Where a task leaves its results. The tasks of a JVM fill the same parts, so that their number
 * follows the time and the executors, however short the tasks. A task may therefore end before its
 * results are durable: they are safe once {@link #commit} returns or the driver has published them.
 */
public final class Outbox implements Closeable {
  /** The longest that a result waits for its commit, and so the most that a kill can lose. */
  public static final Duration COMMIT_DELAY = Duration.ofSeconds(15);

  private final Folder folder;
  private final SharedWriter writer;
  private volatile @Nullable Throwable failure;

  private Outbox(Folder folder, SharedWriter writer) {
    this.folder = folder;
    this.writer = writer;
  }

  /** Joins this JVM's writer for a folder. Touches no file. */
  public static Outbox open(Folder folder) {
    return open(folder, SharedWriter.of(folder));
  }

  static Outbox open(Folder folder, SharedWriter writer) {
    Outbox outbox = new Outbox(folder, writer);
    writer.join(outbox);
    return outbox;
  }

  /** Adds a run, with its trace and solution if those are recorded. */
  public void add(RunResult result, Recording recording) throws IOException {
    writer.add(folder, NewRows.of(result, recording));
    requireSound();
  }

  /** Adds the lower bound of an instance. */
  public void add(InstanceBound bound) throws IOException {
    writer.add(folder, NewRows.of(bound));
    requireSound();
  }

  /** Makes durable all that the tasks of this JVM have added. */
  public void commit() throws IOException {
    writer.commit();
    requireSound();
  }

  /** Tells whether results were lost to a failed write while this was open. */
  public boolean failed() {
    return failure != null;
  }

  /** Leaves the writer, which commits soon after the last task has left. */
  @Override
  public void close() throws IOException {
    writer.leave(this);
    requireSound();
  }

  void fail(Throwable cause) {
    failure = cause;
  }

  private void requireSound() throws IOException {
    Throwable cause = failure;
    if (cause != null) {
      throw new IOException(cause.getMessage(), cause);
    }
  }
}

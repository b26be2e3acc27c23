package procrustes.spark.store;

import java.io.IOException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;

/** Stages one task's results in parts of their own. {@link Outbox} succeeds it. */
public final class PartWriter {
  private final Folder folder;
  private final Recording recording;
  private final int task;
  private @Nullable StagedPart part;

  /** Prepares to write for the task of the given number. */
  public PartWriter(Folder folder, Recording recording, int task) {
    this.folder = folder;
    this.recording = recording;
    this.task = task;
  }

  /** Adds a run to the current part. */
  public synchronized void add(RunResult result) throws IOException {
    StagedPart open = part == null ? new StagedPart(folder, task + "-" + UUID.randomUUID()) : part;
    part = null;
    open.add(NewRows.of(result, recording));
    part = open;
  }

  /** Makes the runs added so far durable. The next run begins a new part. */
  public synchronized void commit() throws IOException {
    StagedPart open = part;
    part = null;
    if (open != null) {
      open.commit();
    }
  }
}

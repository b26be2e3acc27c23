package procrustes.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import procrustes.internal.run.Sweep;

/**
 * A results folder, held by the one driver that may change it. The driver may die between any two
 * file operations: opening the folder again finishes or undoes whatever was under way.
 */
public final class Store implements Closeable {
  /** Hears of runs as they are committed, possibly on several threads. */
  public interface Listener {
    /** Tells that a task's part has added some runs. */
    void committed(int task, int runs);
  }

  /** Has merges done, by executors. */
  public interface Merger {
    /** Returns the names that {@link Merge#run} gave. */
    List<String> run(List<Merge> merges) throws IOException;
  }

  private final Folder folder;
  private final Claim claim;
  private final Publisher publisher;
  private final Origin origin;

  /** What was at the folder's location before this driver came. */
  private enum Origin {
    NOTHING,
    EMPTY_FOLDER,
    RESULTS
  }

  private Store(Folder folder, Claim claim, Origin origin) {
    this.folder = folder;
    this.claim = claim;
    this.origin = origin;
    publisher = new Publisher(folder, claim);
  }

  /**
   * Creates or opens a folder, claims it, and recovers from its last driver.
   *
   * @throws procrustes.BadInputException if the folder is foreign, too new or in use
   */
  public static Store open(Folder folder, Consumer<String> notices) throws IOException {
    Origin origin = Origin.RESULTS;
    if (isVacant(folder)) {
      origin = folder.exists(folder.root()) ? Origin.EMPTY_FOLDER : Origin.NOTHING;
      FolderFormat.mark(folder);
    }
    Store store = new Store(folder, Claim.take(folder, notices), origin);
    try {
      new Swap(folder).finish();
      folder.makeDirectory(folder.table(Table.RUNS));
      store.publisher.recover();
      return store;
    } catch (IOException | RuntimeException e) {
      store.close();
      throw e;
    }
  }

  /** Tells an absent or empty folder (true) from a results folder, and refuses all others. */
  public static boolean isVacant(Folder folder) throws IOException {
    return FolderFormat.isVacant(folder);
  }

  /** Returns the folder, which tasks can take along. */
  public Folder folder() {
    return folder;
  }

  /** Returns what is committed of a run, or null if nothing is. */
  public @Nullable RunState state(String runId) {
    return publisher.ledger().state(RunKey.of(runId));
  }

  /** Records that the folder is to hold a sweep's runs. */
  public void register(Sweep sweep) throws IOException {
    claim.verify();
    StoredSpec.save(folder, sweep);
  }

  /** Publishes the parts that tasks have staged since the last call. */
  public void publish(Listener listener) throws IOException {
    claim.verify();
    publisher.publish((part, runs) -> listener.committed(PartWriter.task(part), runs));
  }

  /** Leaves a few large parts with one row a run, and nothing staged. Call when no task runs. */
  public void compact(Merger executors) throws IOException {
    while (true) {
      Map<String, Part> parts = Part.list(folder, folder.root());
      List<Merge> merges = Merge.plan(parts.values(), publisher.held(), publisher.ledger());
      if (merges.isEmpty()) {
        break;
      }
      List<String> merged = executors.run(merges);
      merges.forEach(merge -> merge.sources().forEach(parts::remove));
      Swap swap = new Swap(folder);
      claim.verify();
      swap.begin(parts.keySet(), merged);
      claim.verify();
      swap.finish();
      publisher.releaseHeld();
    }
    claim.verify();
    folder.delete(folder.staging());
  }

  /** Leaves the location as it was found, if this driver began the folder and ran nothing. */
  public void abandon() throws IOException {
    if (origin != Origin.RESULTS && StoredSpec.list(folder).isEmpty()) {
      claim.close();
      folder.delete(folder.table(Table.RUNS));
      folder.delete(new Path(folder.root(), "work"));
      folder.delete(FolderFormat.marker(folder));
      if (origin == Origin.NOTHING) {
        folder.fileSystem().delete(folder.root(), false);
      }
    }
  }

  @Override
  public void close() throws IOException {
    claim.close();
  }
}

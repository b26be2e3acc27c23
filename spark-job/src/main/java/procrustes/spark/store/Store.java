package procrustes.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import procrustes.internal.run.Sweep;
import procrustes.spark.store.fs.Claim;
import procrustes.spark.store.fs.Cleanup;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Table;

/**
 * A results folder, held by the one driver that may change it, for any number of rounds of work.
 * The driver may die between any two file operations: opening the folder again finishes or undoes
 * whatever was under way, and is also the way on from an {@link IOException}.
 *
 * <p>Tasks stage parts in {@code work/staging}, {@link #publish} renames them into the tables, and
 * {@link #compact} merges them through a journal ({@link Swap}). Between any two file operations:
 *
 * <ol>
 *   <li>The tables hold at most one row for a run. A part that shares a run with another stays
 *       staged until a compaction keeps one row of the two ({@link RunState#replaces}).
 *   <li>A visible run has its trace and solution. A part's file in {@code runs} comes last and goes
 *       first.
 *   <li>A run whose part was once ready is never lost. It is staged, published, or in a part that
 *       the journal names.
 *   <li>Files are whole before they get their final name, and never change. No name is used twice,
 *       so a late or repeated task can overwrite nothing.
 *   <li>Only the holder of the {@link Claim} changes the tables, and it checks the claim first.
 * </ol>
 *
 * <p>Thread-safe. {@link #state}, {@link #hasBound} and {@link #bookmark} never wait for a file.
 */
public final class Store implements Closeable {
  /** Has merges done, by executors. */
  public interface Merger {
    /** Returns the names that {@link Merge#run} gave, in the order of the merges. */
    List<String> run(List<Merge> merges) throws IOException;
  }

  private final Folder folder;
  private final Claim claim;
  private final Found found;
  private final PartIndex index = new PartIndex();
  private final Quarantine quarantine;
  private final Publisher publisher;

  /** Whether the last step was a compaction, so that no task can still be writing a wanted part. */
  private volatile boolean settled;

  /** What was at the folder's location before this driver came. */
  private enum Found {
    NOTHING,
    EMPTY_FOLDER,
    RESULTS
  }

  private Store(Folder folder, Claim claim, Found found, Consumer<String> notices) {
    this.folder = folder;
    this.claim = claim;
    this.found = found;
    quarantine = new Quarantine(folder, claim, notices);
    publisher = new Publisher(folder, claim, index, quarantine);
  }

  /**
   * Creates or opens a folder, claims it, and recovers from its last driver.
   *
   * @param notices hears, possibly on several threads, of a wait, an upgrade and each damaged file
   * @throws procrustes.BadInputException if the folder is foreign, too new or in use
   */
  public static Store open(Folder folder, Consumer<String> notices) throws IOException {
    Found found = Found.RESULTS;
    if (isVacant(folder)) {
      found = folder.exists(folder.root()) ? Found.EMPTY_FOLDER : Found.NOTHING;
      FolderFormat.mark(folder);
    }
    Store store = new Store(folder, Claim.take(folder, notices), found, notices);
    try {
      Staging.clearLitter(folder); // First, since the disk may be full.
      new Swap(folder).finish();
      FolderFormat.upgrade(folder, notices);
      folder.makeDirectory(folder.table(Table.RUNS));
      store.publisher.recover(notices);
      return store;
    } catch (IOException | RuntimeException e) {
      Cleanup.after(e, store::close);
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
    return index.rowsOf(Table.RUNS).state(RunKey.of(runId));
  }

  /** Returns what is committed of a bound, or null if nothing is. */
  public @Nullable RunState boundState(String boundId) {
    return index.rowsOf(Table.BOUNDS).state(RunKey.of(boundId));
  }

  /** Tells whether a bound has a row that is not an error. */
  public boolean hasBound(String boundId) {
    RunState state = boundState(boundId);
    return state != null && !state.failed();
  }

  /** Returns how many runs have a row. */
  public int runCount() {
    return index.rowsOf(Table.RUNS).size();
  }

  /** Marks the present, for tasks that are about to start and may be retried. */
  public Bookmark bookmark() {
    return index.bookmark();
  }

  /** Passes on {@code run_id} and the named columns of each committed run, one call at a time. */
  public synchronized void forEachRun(Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    RunIndex counted = index.rowsOf(Table.RUNS);
    PartRows.forEach(
        folder,
        index.all(),
        Table.RUNS,
        columns,
        row -> {
          if (counted.counts(row.part().name(), row.key())) {
            action.accept(row);
          }
        });
  }

  /** Records that the folder is to hold a sweep's runs, and keeps their code and matrices. */
  public void register(Sweep sweep) throws IOException {
    claim.verify();
    SavedFiles.keepInputs(folder, sweep);
    claim.verify();
    StoredSpec.save(folder, sweep, quarantine);
  }

  /**
   * Keeps a small file in {@code specs/}. Whenever the driver dies, the name gives either all of
   * the old content or all of the new.
   *
   * @param name letters, digits, dots, hyphens and underscores
   */
  public void saveFile(String name, byte[] content) throws IOException {
    claim.verify();
    SavedFiles.write(folder, name, content);
  }

  /**
   * Publishes the parts that tasks have staged since the last call.
   *
   * @param arrived gets each run that now counts, one call at a time, with the named columns and
   *     those of its {@link RunState}. A run comes again when a later row replaces its first.
   */
  public synchronized void publish(Collection<String> columns, Consumer<StoredRow> arrived)
      throws IOException {
    settled = false;
    claim.verify();
    publisher.publish(columns, arrived);
  }

  /** Leaves a few large parts in this release's format, with one row a run. */
  public synchronized void compact(Merger executors) throws IOException {
    new Compaction(folder, claim, index, publisher, quarantine).run(executors);
    settled = true;
  }

  /** Leaves the location as it was found, if this driver began the folder and ran nothing. */
  public void abandon() throws IOException {
    if (found != Found.RESULTS && StoredSpec.list(folder).isEmpty()) {
      settled = false;
      Staging.clearLitter(folder);
      claim.close();
      folder.delete(folder.work("lock"));
      for (Path directory :
          List.of(
              folder.table(Table.RUNS),
              folder.staging(),
              folder.work("claims"),
              folder.staging().getParent())) {
        folder.deleteIfEmpty(directory);
      }
      folder.delete(FolderFormat.marker(folder));
      if (found == Found.NOTHING) {
        folder.deleteIfEmpty(folder.root());
      }
    }
  }

  @Override
  public void close() throws IOException {
    try (claim) {
      if (settled) {
        settled = false;
        claim.verify();
        Staging.clearLitter(folder);
        folder.deleteIfEmpty(folder.staging());
      }
    }
  }
}

package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.ejml.data.DMatrixRMaj;

/** The parts that a folder had published at one moment. Reading takes no claim, writes nothing. */
public final class Snapshot {
  private static final int ATTEMPTS = 10;

  /** Work on a snapshot. It may be repeated, so it should show nothing until it has returned. */
  public interface Reader<T> {
    /** Computes a result from the snapshot. */
    T read(Snapshot snapshot) throws IOException;
  }

  private final Folder folder;
  private final Map<String, Part> parts;

  private Snapshot(Folder folder, Map<String, Part> parts) {
    this.folder = folder;
    this.parts = parts;
  }

  /** Refuses anything but a results folder that this release can read. */
  public static void requireReadable(Folder folder) throws IOException {
    FolderFormat.require(folder);
  }

  /** Applies a reader to a snapshot, and to a new one if a compaction takes its files away. */
  public static <T> T read(Folder folder, Reader<T> reader) throws IOException {
    requireReadable(folder);
    for (int attempt = 1; ; attempt++) {
      Snapshot snapshot = take(folder);
      try {
        return reader.read(snapshot);
      } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
        if (attempt == ATTEMPTS || take(folder).allFiles().containsAll(snapshot.allFiles())) {
          throw e;
        }
      }
    }
  }

  /** A listing that met a swap has gaps, so one counts only if the next confirms it. */
  private static Snapshot take(Folder folder) throws IOException {
    Swap swap = new Swap(folder);
    while (true) {
      Set<String> journal = swap.journal();
      Snapshot first = list(folder, swap, journal);
      if (swap.journal().equals(journal)) {
        Map<String, Part> second = list(folder, swap, journal).parts;
        boolean confirmed =
            first.parts.isEmpty()
                ? second.isEmpty()
                : first.parts.values().stream().allMatch(part -> isSame(part, second));
        if (confirmed && swap.journal().equals(journal)) {
          return first;
        }
      }
    }
  }

  private static boolean isSame(Part part, Map<String, Part> later) {
    Part again = later.get(part.name());
    return again != null && again.files().equals(part.files());
  }

  private static Snapshot list(Folder folder, Swap swap, Set<String> journal) throws IOException {
    return new Snapshot(
        folder, journal.isEmpty() ? Part.list(folder, folder.root()) : swap.locate(journal));
  }

  /** Returns the files of a table. */
  public List<Path> files(Table table) {
    return parts.values().stream()
        .filter(part -> part.files().containsKey(table))
        .map(part -> part.file(table))
        .toList();
  }

  /** Returns the specs that were run here, oldest first. */
  public List<StoredSpec> specs() throws IOException {
    return StoredSpec.list(folder);
  }

  /** Passes on {@code run_id} and the named columns of each run, one call at a time. */
  public void forEachRun(Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    Set<String> projection = new HashSet<>(columns);
    projection.add(Table.RUN_ID);
    Parallel.forEach(
        parts.values(),
        part ->
            ParquetFiles.read(
                folder,
                part.file(Table.RUNS),
                projection,
                row -> {
                  synchronized (projection) {
                    action.accept(new StoredRow(part.name(), row));
                  }
                }));
  }

  /** Returns the stored X of a run of this snapshot. */
  public DMatrixRMaj solution(StoredRow run) throws IOException {
    List<DMatrixRMaj> found = new ArrayList<>();
    Part part = parts.get(run.part());
    if (part != null && part.files().containsKey(Table.SOLUTIONS)) {
      ParquetFiles.read(
          folder,
          part.file(Table.SOLUTIONS),
          Table.SOLUTIONS.schema(),
          row -> {
            if (row.getString(Table.RUN_ID, 0).equals(run.runId())) {
              DMatrixRMaj x = new DMatrixRMaj(row.getInteger("m", 0), row.getInteger("n", 0));
              for (int index = 0; index < x.getNumElements(); index++) {
                x.set(index, row.getDouble("x", index));
              }
              found.add(x);
            }
          });
    }
    if (found.isEmpty()) {
      throw new IOException(folder + "/solutions lacks the X of run " + run.runId());
    }
    return found.get(0);
  }

  private Set<Path> allFiles() {
    Set<Path> files = new HashSet<>();
    parts.values().forEach(part -> files.addAll(part.files().values()));
    return files;
  }
}

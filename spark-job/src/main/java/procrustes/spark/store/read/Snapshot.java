package procrustes.spark.store.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.ejml.data.DMatrixRMaj;
import procrustes.spark.store.FolderFormat;
import procrustes.spark.store.Inspection;
import procrustes.spark.store.Listing;
import procrustes.spark.store.Part;
import procrustes.spark.store.PartRows;
import procrustes.spark.store.StoredRow;
import procrustes.spark.store.StoredSpec;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Parallel;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.parquet.ParquetInput;

/**
 * The parts that a folder had published at one moment, without their damaged files. Reading takes
 * no claim and writes nothing.
 */
public final class Snapshot {
  private static final int ATTEMPTS = 10;

  /** Work on a snapshot. It may be repeated, so it should show nothing until it has returned. */
  public interface Reader<T> {
    /** Computes a result from the snapshot. */
    T read(Snapshot snapshot) throws IOException;
  }

  private final Folder folder;
  private final Map<String, Part> parts = new ConcurrentSkipListMap<>();
  private final Set<String> warnings = new ConcurrentSkipListSet<>();
  private final Set<Path> damaged = new ConcurrentSkipListSet<>();

  private Snapshot(Folder folder) {
    this.folder = folder;
  }

  /** Refuses anything but a results folder that this release can read. */
  public static void requireReadable(Folder folder) throws IOException {
    FolderFormat.require(folder);
  }

  /**
   * Applies a reader to a snapshot, and to a new one if a compaction takes its files away or one of
   * them turns out to be damaged.
   */
  public static <T> T read(Folder folder, Reader<T> reader) throws IOException {
    requireReadable(folder);
    Set<String> suspects = new HashSet<>();
    for (int attempt = 1; ; attempt++) {
      Listing listing = SteadyListing.take(folder);
      try {
        return reader.read(inspect(folder, listing, suspects));
      } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
        boolean moved = !SteadyListing.take(folder).hasAllOf(listing);
        if (attempt == ATTEMPTS || !(moved || findDamage(folder, listing, e, suspects))) {
          throw e;
        }
      }
    }
  }

  private static boolean findDamage(
      Folder folder, Listing listing, Exception failure, Set<String> suspects) throws IOException {
    boolean found = false;
    for (Part part : Inspection.suspects(failure, listing.parts().values())) {
      found |= suspects.add(part.name()) && !Inspection.thorough(folder, part).damaged().isEmpty();
    }
    return found;
  }

  private static Snapshot inspect(Folder folder, Listing listing, Set<String> suspects)
      throws IOException {
    Snapshot snapshot = new Snapshot(folder);
    for (Path file : listing.foreign()) {
      snapshot.warnings.add(folder.describe(file) + " is left out: this product did not write it.");
    }
    Parallel.forEach(
        listing.parts().values(),
        part -> {
          if (suspects.contains(part.name())) {
            snapshot.add(Inspection.thorough(folder, part), "Delete it, and `run` makes it again.");
          } else {
            snapshot.add(Inspection.of(folder, part, Set.of()), "The next `run` makes it again.");
          }
        });
    return snapshot;
  }

  private void add(Inspection inspection, String remedy) {
    for (Table table : inspection.damaged()) {
      Path file = inspection.part().file(table).path();
      damaged.add(folder.published(table, inspection.part().name()));
      warnings.add(folder.describe(file) + " is damaged, and is left out. " + remedy);
    }
    Part part = inspection.sound();
    if (part.has(part.lead())) {
      parts.put(part.name(), part);
    }
  }

  public Folder folder() {
    return folder;
  }

  /** Returns the files of a table. */
  public List<Path> files(Table table) {
    return parts.values().stream()
        .filter(part -> part.has(table))
        .map(part -> part.file(table).path())
        .toList();
  }

  /** Names each file that is left out. {@link Census} adds what only the rows can show. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the specs that were run here, oldest first. */
  public List<StoredSpec> specs() throws IOException {
    List<StoredSpec> specs = new ArrayList<>();
    for (StoredSpec spec : StoredSpec.list(folder)) {
      if (spec.isSound()) {
        specs.add(spec);
      } else {
        warnings.add(
            folder.describe(spec.ids())
                + " is damaged, so what its spec lacks is not counted. A `run` of that spec makes"
                + " it again.");
      }
    }
    return specs;
  }

  /** Passes on {@code run_id} and the named columns of each run, one call at a time. */
  public void forEachRun(Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    PartRows.forEach(folder, parts.values(), Table.RUNS, columns, action);
  }

  /** Passes on {@code bound_id} and the named columns of each bound, one call at a time. */
  public void forEachBound(Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    PartRows.forEach(folder, parts.values(), Table.BOUNDS, columns, action);
  }

  /** Passes on {@code run_id} and the named columns of some runs' traces, one call at a time. */
  public void forEachTracePoint(
      Set<String> runIds, Collection<String> columns, Consumer<StoredRow> action)
      throws IOException {
    Map<String, Part> holders = new TreeMap<>();
    forEachRun(
        List.of(),
        row -> {
          if (runIds.contains(row.runId())) {
            holders.put(row.part().name(), row.part());
          }
        });
    PartRows.forEach(
        folder,
        holders.values(),
        Table.TRACES,
        columns,
        row -> {
          if (runIds.contains(row.runId())) {
            action.accept(row);
          }
        });
  }

  /** Returns the stored X of a run of this snapshot. */
  public DMatrixRMaj solution(StoredRow run) throws IOException {
    List<DMatrixRMaj> found = new ArrayList<>();
    if (run.part().has(Table.SOLUTIONS)) {
      try (ParquetInput input = new ParquetInput(folder, run.part().file(Table.SOLUTIONS))) {
        input.read(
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
    }
    if (found.isEmpty()) {
      throw new IOException(folder + "/solutions lacks the X of run " + run.runId());
    }
    return found.get(0);
  }

  /** Warns of any file that a run's row claims and its part lacks. */
  void noteLosses(StoredRow run) {
    for (Table table : run.lost()) {
      Path file = folder.published(table, run.part().name());
      if (!damaged.contains(file)) {
        warnings.add(folder.describe(file) + " is missing. The next `run` makes it again.");
      }
    }
  }

  /** Warns of a part that someone has copied in from another folder with the same runs. */
  void noteDoubled() {
    warnings.add(
        folder + " has some runs in two parts, so queries count them twice until the next `run`.");
  }
}

package procrustes.spark.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import procrustes.BadInputException;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Family;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.run.KeptData;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.session.Locations;
import procrustes.spark.store.SavedFiles;
import procrustes.spark.store.StoredRow;
import procrustes.spark.store.StoredSpec;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Snapshot;

/** Rebuilds a stored run from a spec that asks for it, wherever its matrix files are now. */
final class RunRebuilder {
  /** Those that {@link #config} needs. */
  static final List<String> COLUMNS =
      List.of(ColumnNames.FAMILY, ColumnNames.PROBLEM_ID, ColumnNames.SEED, ColumnNames.WORK_CAP);

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where the run's matrix files are now, if they were too large to be kept.")
  private @Nullable String data;

  /** Returns a row's configuration. Its scripts are named, and not read. */
  RunConfig config(Folder folder, StoredRow row) throws IOException {
    String runId = row.runId();
    // A spec lists the whole run, and not the one that a race cut short.
    Long cap = (Long) row.get(ColumnNames.WORK_CAP);
    long seed = (Long) Objects.requireNonNull(row.get(ColumnNames.SEED));
    String family = String.valueOf(row.get(ColumnNames.FAMILY));
    List<String> reasons = new ArrayList<>();
    Family kept = kept(folder, row, reasons);
    for (StoredSpec spec : Snapshot.read(folder, Snapshot::specs)) {
      AtomicBoolean asks = new AtomicBoolean(cap != null);
      spec.forEachRun(id -> asks.compareAndSet(false, id.equals(runId)));
      if (!asks.get()) {
        continue;
      }
      Sweep sweep =
          kept != null
              ? SpecReader.outline(spec.yaml(), spec.location())
              : SpecReader.stored(
                  spec.yaml(),
                  spec.location(),
                  movedFiles(),
                  family,
                  unread -> reasons.add(unread.getMessage()));
      for (Family problem : kept != null ? List.of(kept) : sweep.problems()) {
        for (SolverConfig solver : sweep.solvers()) {
          RunConfig whole = new RunConfig(problem, seed, solver);
          RunConfig config = cap == null ? whole : whole.capped(cap);
          if (config.runId().equals(runId)) {
            return config;
          }
        }
      }
      reasons.add(
          spec.fileName()
              + ": no longer gives run "
              + runId
              + "; its matrix files have changed or moved. Give --data the folder that holds them.");
    }
    throw new BadInputException(
        reasons.isEmpty() ? "no stored spec asks for run " + runId : String.join("\n", reasons));
  }

  /** The folder's copy of a row's matrices, if it has a sound one. */
  private static @Nullable Family kept(Folder folder, StoredRow row, List<String> reasons)
      throws IOException {
    String id = String.valueOf(row.get(ColumnNames.PROBLEM_ID));
    String location = SavedFiles.location(folder, KeptData.name(id));
    try {
      Family family = location == null ? null : KeptData.read(location, new Locations());
      if (family == null || family.id().equals(id)) {
        return family;
      }
      reasons.add(location + ": has been changed since the run");
    } catch (BadInputException e) {
      reasons.add(e.getMessage());
    }
    return null;
  }

  /** Looks for a file in the folder of {@code --data} first, under ever less of its path. */
  private FileSource movedFiles() {
    FileSource files = Locations.forResolvedSpec();
    return new FileSource() {
      @Override
      public InputStream open(String location) throws IOException {
        for (int slash = location.indexOf('/');
            data != null && slash >= 0;
            slash = location.indexOf('/', slash + 1)) {
          try {
            return files.open(data + location.substring(slash));
          } catch (NoSuchFileException | FileNotFoundException e) {
            // It may lie less deep.
          }
        }
        return files.open(location);
      }

      @Override
      public String resolve(String baseFile, String absolute) {
        return absolute;
      }
    };
  }
}

package procrustes.spark.store.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import com.google.gson.Gson;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Catalog;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.spark.store.SavedFiles;
import procrustes.spark.store.Store;
import procrustes.spark.store.StoredSpec;
import procrustes.spark.store.fs.Folder;

/** How a folder was filled, from its specs and the records of its finished races. */
public final class StoredHistory {
  private static final String RACE = "race-";

  private StoredHistory() {}

  /** Keeps a race under a name that sorts after those of earlier ones. */
  public static void save(Store store, RaceRecord race) throws IOException {
    store.saveFile(
        RACE + System.currentTimeMillis() + ".json", new Gson().toJson(race).getBytes(UTF_8));
  }

  public static History read(Folder folder) throws IOException {
    List<RaceRecord> races = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    for (String name : SavedFiles.names(folder, RACE)) {
      RaceRecord race = parse(SavedFiles.read(folder, name));
      if (race == null) {
        warnings.add(
            "specs/%s is damaged, and is left out. Delete it; the same `tune` records its race again."
                .formatted(name));
      } else {
        races.add(race);
      }
    }
    List<History.SpecGrid> grids = new ArrayList<>();
    for (StoredSpec spec : StoredSpec.list(folder)) {
      try {
        grids.add(grid(spec, races));
      } catch (BadInputException e) {
        warnings.add(spec.fileName() + " cannot be read, so its rows count as those of a `run`.");
      }
    }
    Catalog catalog = StoredSpec.catalog(folder);
    return new History(
        grids,
        races.isEmpty() ? null : races.get(races.size() - 1),
        Map.copyOf(catalog.names()),
        catalog.supersededSolvers(),
        catalog.supersededProblems(),
        warnings);
  }

  /** The runs that a folder lacks, without those that a finished race saved. */
  public static long missingRuns(History history, Census census) {
    return Math.min(
        census.missing(),
        census.specs().stream()
            .filter(of -> !history.wasRaced(of.spec().fileName()))
            .mapToLong(Census.OfSpec::missing)
            .sum());
  }

  /** A record does not name its spec, but has its solvers and its number of runs. */
  private static History.SpecGrid grid(StoredSpec spec, List<RaceRecord> races) throws IOException {
    Sweep sweep = SpecReader.outline(spec.yaml(), spec.fileName());
    Set<String> solvers = sweep.solvers().stream().map(SolverConfig::label).collect(toSet());
    long[] seeds = sweep.seeds();
    RaceRecord raced = null;
    boolean finals = false;
    AtomicLong size = new AtomicLong();
    for (RaceRecord race : races) {
      if (solvers.equals(race.solvers().stream().map(RaceRecord.Racer::label).collect(toSet()))) {
        if (size.get() == 0 && spec.isSound()) {
          spec.forEachRun(id -> size.incrementAndGet());
        }
        raced = size.get() == race.spent().gridRuns() ? race : raced;
      }
      RaceRecord.Confirmation fresh = race.confirmation();
      finals |=
          solvers.equals(fresh.finalists())
              && Arrays.equals(seeds, fresh.seeds().stream().mapToLong(s -> s).toArray());
    }
    return new History.SpecGrid(spec.fileName(), solvers, seeds, finals ? null : raced, finals);
  }

  private static @Nullable RaceRecord parse(byte @Nullable [] saved) {
    try {
      RaceRecord race =
          saved == null ? null : new Gson().fromJson(new String(saved, UTF_8), RaceRecord.class);
      boolean whole =
          race != null
              && race.solvers() != null
              && race.confirmation() != null
              && race.spent() != null;
      return whole ? race : null;
    } catch (JsonParseException e) {
      return null;
    }
  }
}

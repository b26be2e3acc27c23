package procrustes.spark.store.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import procrustes.internal.stats.folder.History;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.RunMap;
import procrustes.spark.store.RunState;
import procrustes.spark.store.StoredSpec;

/**
 * How far a folder has got with all the specs that were run in it.
 *
 * @param done runs with a row of any status but {@code error}
 * @param failed runs with an {@code error} row
 * @param missing runs that some spec asks for and that have no row
 * @param capped runs that {@code tune} cut short, which no spec asks for and no other count
 *     includes
 * @param specs the same for each spec, oldest first
 * @param history how the folder was filled
 * @param warnings a sentence on each damaged, missing or foreign file, for the user to see
 */
public record Census(
    long done,
    long failed,
    long missing,
    long capped,
    List<OfSpec> specs,
    History history,
    List<String> warnings) {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int MISSING = 2;
  private static final int CAPPED = 3;
  private static final int KINDS = 4;

  /** The counts of one spec. Specs may share runs. */
  public record OfSpec(StoredSpec spec, long done, long failed, long missing) {}

  /** Returns the missing runs that make the results partial, which a finished race's do not. */
  public long lacking() {
    return StoredHistory.missingRuns(history, this);
  }

  /** Counts the runs of a snapshot. */
  public static Census of(Snapshot snapshot) throws IOException {
    RunMap runs = new RunMap();
    long[] total = new long[KINDS];
    snapshot.forEachRun(
        RunState.COLUMNS,
        row -> {
          snapshot.noteLosses(row);
          int kind = row.isCapped() ? CAPPED : RunState.of(row).failed() ? FAILED : DONE;
          int earlier = runs.put(row.key(), kind);
          total[kind]++;
          if (earlier != RunMap.ABSENT) {
            total[earlier]--;
            snapshot.noteDoubled();
          }
        });
    List<OfSpec> specs = new ArrayList<>();
    for (StoredSpec spec : snapshot.specs()) {
      long[] counts = new long[KINDS];
      spec.forEachRun(
          runId -> {
            RunKey run = RunKey.of(runId);
            int kind = runs.get(run);
            if (kind == RunMap.ABSENT) {
              kind = MISSING;
              runs.put(run, kind);
              total[kind]++;
            }
            counts[kind]++;
          });
      specs.add(new OfSpec(spec, counts[DONE], counts[FAILED], counts[MISSING]));
    }
    return new Census(
        total[DONE],
        total[FAILED],
        total[MISSING],
        total[CAPPED],
        specs,
        StoredHistory.read(snapshot.folder()),
        snapshot.warnings());
  }
}

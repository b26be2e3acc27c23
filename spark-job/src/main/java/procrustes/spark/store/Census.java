package procrustes.spark.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * How far a folder has got with all the specs that were run in it.
 *
 * @param done runs with a row of any status but {@code error}
 * @param failed runs with an {@code error} row
 * @param missing runs that some spec asks for and that have no row
 * @param capped runs that {@code tune} cut short, which no spec asks for and no other count
 *     includes
 * @param specs the same for each spec, oldest first
 * @param warnings a sentence on each damaged, missing or foreign file, for the user to see
 */
public record Census(
    long done, long failed, long missing, long capped, List<OfSpec> specs, List<String> warnings) {
  /** The counts of one spec. Specs may share runs. */
  public record OfSpec(StoredSpec spec, long done, long failed, long missing) {}

  /** Counts the runs of a snapshot. */
  public static Census of(Snapshot snapshot) throws IOException {
    Map<RunKey, Boolean> failures = new HashMap<>();
    Set<RunKey> capped = new HashSet<>();
    snapshot.forEachRun(
        RunState.COLUMNS,
        row -> {
          snapshot.noteLosses(row);
          boolean first =
              row.isCapped()
                  ? capped.add(row.key())
                  : failures.put(row.key(), RunState.of(row).failed()) == null;
          if (!first) {
            snapshot.noteDoubled();
          }
        });
    Set<RunKey> missing = new HashSet<>();
    List<OfSpec> specs = new ArrayList<>();
    for (StoredSpec spec : snapshot.specs()) {
      var counts =
          new Object() {
            long done;
            long failed;
            long missing;
          };
      spec.forEachRun(
          runId -> {
            RunKey run = RunKey.of(runId);
            Boolean failure = failures.get(run);
            if (failure == null) {
              missing.add(run);
              counts.missing++;
            } else if (failure) {
              counts.failed++;
            } else {
              counts.done++;
            }
          });
      specs.add(new OfSpec(spec, counts.done, counts.failed, counts.missing));
    }
    long failed = failures.values().stream().filter(Boolean::booleanValue).count();
    return new Census(
        failures.size() - failed,
        failed,
        missing.size(),
        capped.size(),
        specs,
        snapshot.warnings());
  }
}

package procrustes.spark.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.UnaryOperator;
import procrustes.BadInputException;
import procrustes.internal.config.Parameters;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.session.Locations;
import procrustes.spark.store.Census;
import procrustes.spark.store.Snapshot;
import procrustes.spark.store.StoredRow;
import procrustes.spark.store.StoredSpec;

/** Finds a run's row and its configuration. */
final class RunLookup {
  private RunLookup() {}

  /** Returns the one row whose {@code run_id} starts with a prefix. */
  static StoredRow row(Snapshot snapshot, String prefix, Collection<String> columns)
      throws IOException {
    String digits = prefix.toLowerCase(Locale.ROOT);
    List<StoredRow> found = new ArrayList<>();
    snapshot.forEachRun(
        columns,
        row -> {
          if (found.size() < 2 && row.runId().startsWith(digits)) {
            found.add(row);
          }
        });
    if (found.isEmpty()) {
      throw refusal(snapshot, "no run_id starts with '" + prefix + "'");
    }
    if (found.size() > 1) {
      throw new BadInputException("several run_ids start with '" + prefix + "'; give more digits");
    }
    return found.get(0);
  }

  /** Says that something is not in a folder, and names any files whose loss may be the reason. */
  static BadInputException refusal(Snapshot snapshot, String message) throws IOException {
    List<String> lines = new ArrayList<>(List.of(message));
    lines.addAll(Census.of(snapshot).warnings());
    return new BadInputException(String.join("\n", lines));
  }

  /** Rebuilds a run from a stored spec that asks for it and whose matrix files are unchanged. */
  static RunConfig config(Snapshot snapshot, StoredRow row) throws IOException {
    String runId = row.runId();
    // A spec lists the whole run, and not the one that a race cut short.
    Long cap = (Long) row.get(Parameters.WORK_CAP.key());
    BadInputException failure = new BadInputException("no stored spec asks for run " + runId);
    for (StoredSpec spec : snapshot.specs()) {
      AtomicBoolean asks = new AtomicBoolean(cap != null);
      spec.forEachRun(id -> asks.compareAndSet(false, id.equals(runId)));
      if (asks.get()) {
        try {
          return config(spec, runId, run -> cap == null ? run : run.capped(cap));
        } catch (BadInputException e) {
          failure = e;
        }
      }
    }
    throw failure;
  }

  private static RunConfig config(StoredSpec spec, String runId, UnaryOperator<RunConfig> asRun) {
    Sweep sweep = SpecReader.read(spec.location(), Locations.forResolvedSpec(), notice -> {});
    for (int index = 0; index < sweep.size(); index++) {
      RunConfig config = asRun.apply(sweep.run(index));
      if (config.runId().equals(runId)) {
        return config;
      }
    }
    throw new BadInputException(
        spec.fileName() + ": no longer gives run " + runId + "; its matrix files have changed");
  }
}

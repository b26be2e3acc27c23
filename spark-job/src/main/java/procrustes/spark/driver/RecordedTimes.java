package procrustes.spark.driver;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import procrustes.internal.run.Sweep;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.Snapshot;
import procrustes.spark.store.StoredRow;

/** Simulates a stored sweep on another number of cores, with the times that its runs took. */
public final class RecordedTimes {
  private static final List<String> COLUMNS =
      List.of("busy_seconds", "generate_seconds", "setup_seconds", "solve_seconds");

  private record Times(double own, double shared) {
    /** {@code busy_seconds} includes the shared work only for the run that happened to do it. */
    static Times of(StoredRow row) {
      double busy = row.number("busy_seconds", 0);
      double shared = row.number("generate_seconds", 0) + row.number("setup_seconds", 0);
      boolean paid = busy >= shared + row.number("solve_seconds", 0);
      return new Times(paid ? busy - shared : busy, shared);
    }
  }

  private RecordedTimes() {}

  /** Packs the sweep's stored runs by their estimates, as {@code run} would, and plays them. */
  public static Simulation simulate(Snapshot snapshot, Sweep sweep, int cores) throws IOException {
    Map<RunKey, Times> recorded = new HashMap<>();
    snapshot.forEachRun(COLUMNS, row -> recorded.put(RunKey.of(row.runId()), Times.of(row)));
    return Simulation.of(
        RunCost.estimate(sweep, config -> recorded.containsKey(RunKey.of(config.runId()))),
        cost -> {
          Times times =
              Objects.requireNonNull(recorded.get(RunKey.of(sweep.run(cost.run()).runId())));
          return new RunCost(
              cost.run(), cost.instance(), times.own(), times.shared(), cost.bytes());
        },
        cores);
  }
}

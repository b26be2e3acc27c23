package procrustes.spark.driver;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.RunTime;
import procrustes.internal.schedule.Simulation;
import procrustes.internal.schedule.SweepGrid;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.Snapshot;

/** Simulates a stored sweep on another number of cores, with the times that its runs took. */
public final class RecordedTimes {
  private RecordedTimes() {}

  /** Plays the sweep's stored runs as {@code run} would on an empty folder, learning as it goes. */
  public static Simulation simulate(Snapshot snapshot, Sweep sweep, int cores) throws IOException {
    Map<RunKey, RunTime> recorded = new HashMap<>();
    snapshot.forEachRun(
        StoredCosts.COLUMNS, row -> recorded.put(RunKey.of(row.runId()), StoredCosts.time(row)));
    SweepGrid grid = SweepGrid.of(sweep);
    BitSet items = new BitSet();
    RunTime[] times = new RunTime[sweep.size()];
    for (int run = 0; run < times.length; run++) {
      times[run] = recorded.remove(RunKey.of(sweep.run(run).runId()));
      items.set(grid.itemOf(run), times[run] != null);
    }
    return Simulation.play(
        CostModel.of(sweep), items, item -> Objects.requireNonNull(times[grid.run(item)]), cores);
  }
}

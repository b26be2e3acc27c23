package procrustes.spark.driver;

import java.io.IOException;
import java.util.BitSet;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.RunTime;
import procrustes.internal.schedule.Simulation;
import procrustes.internal.schedule.SweepGrid;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.RunMap;
import procrustes.spark.store.read.Snapshot;

/** Simulates a stored sweep on another number of cores, with the times that its runs took. */
public final class RecordedTimes {
  private RecordedTimes() {}

  /** Plays the sweep's stored runs as {@code run} would on an empty folder, learning as it goes. */
  public static Simulation simulate(Snapshot snapshot, Sweep sweep, int cores) throws IOException {
    RunMap indices = new RunMap();
    for (int run = 0; run < sweep.size(); run++) {
      indices.put(RunKey.of(sweep.run(run).runId()), run);
    }
    SweepGrid grid = SweepGrid.of(sweep);
    BitSet items = new BitSet();
    float[] own = new float[sweep.size()];
    float[] setUp = new float[sweep.size()];
    snapshot.forEachRun(
        StoredCosts.COLUMNS,
        row -> {
          int run = indices.get(row.key());
          if (run != RunMap.ABSENT) {
            RunTime time = StoredCosts.time(row);
            own[run] = (float) time.own();
            setUp[run] = (float) time.setUp();
            items.set(grid.itemOf(run));
          }
        });
    return Simulation.play(
        CostModel.of(sweep),
        items,
        item -> new RunTime(own[grid.run(item)], setUp[grid.run(item)]),
        cores);
  }
}

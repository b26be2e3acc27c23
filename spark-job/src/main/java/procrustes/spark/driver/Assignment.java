package procrustes.spark.driver;

import java.io.Serializable;
import java.util.Map;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.schedule.Task;

/**
 * What one Spark task is to do.
 *
 * @param caps the most work, for those items that have a cap
 */
record Assignment(Task task, Map<Integer, Long> caps, Recording recording) implements Serializable {
  static RunConfig config(Sweep sweep, SweepGrid grid, int item, Map<Integer, Long> caps) {
    RunConfig config = sweep.run(grid.run(item));
    Long cap = caps.get(item);
    return cap == null ? config : config.capped(cap);
  }
}

package procrustes.spark.driver;

import java.io.IOException;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Stream;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.CostModel;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.RunKey;
import procrustes.spark.store.RunMap;
import procrustes.spark.store.RunState;
import procrustes.spark.store.Store;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Snapshot;

/**
 * What a results folder tells of a sweep that is yet to be run there.
 *
 * @param costs what has been learned
 * @param rows from how many rows
 * @param lacking the runs that are still to do, as items of the sweep's grid
 */
public record Forecast(CostModel costs, int rows, BitSet lacking) {
  /** Reads a folder, unless it is absent or empty. It takes no claim. */
  public static Optional<Forecast> read(String location, Sweep sweep) throws IOException {
    Folder folder = HadoopFiles.folder(location);
    if (Store.isVacant(folder)) {
      return Optional.empty();
    }
    DriverHeap.require(DriverHeap.forIndex(sweep, sweep.size()), sweep.size());
    return Optional.of(Snapshot.read(folder, snapshot -> of(snapshot, sweep)));
  }

  private static Forecast of(Snapshot snapshot, Sweep sweep) throws IOException {
    CostModel costs = CostModel.of(sweep);
    StoredCosts stored = new StoredCosts(sweep, costs);
    RunMap done = new RunMap();
    snapshot.forEachRun(
        Stream.concat(StoredCosts.COLUMNS.stream(), RunState.COLUMNS.stream()).toList(),
        row -> {
          stored.accept(row);
          if (RunState.of(row).satisfies(sweep.recording())) {
            done.put(row.key(), 0);
          }
        });
    BitSet lacking = new BitSet();
    for (int run = 0; run < sweep.size(); run++) {
      lacking.set(
          costs.grid().itemOf(run), done.get(RunKey.of(sweep.run(run).runId())) == RunMap.ABSENT);
    }
    return new Forecast(costs, stored.learned(), lacking);
  }
}

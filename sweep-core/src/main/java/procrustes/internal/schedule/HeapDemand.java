package procrustes.internal.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;

/** The heap that some runs of a sweep need. */
public final class HeapDemand {
  /** The runs of a cell: one of them, what each needs, and how many they are. */
  private record Share(int run, long bytes, int count) {}

  private final Sweep sweep;
  private final List<Share> largestFirst = new ArrayList<>();
  private final int count;

  /** Takes the runs as items of the sweep's grid. A bound counts as a run on its instance. */
  public HeapDemand(Sweep sweep, BitSet items) {
    this.sweep = sweep;
    count = items.cardinality();
    SweepGrid grid = SweepGrid.of(sweep);
    int[] counts = new int[grid.cells()];
    items.stream().forEach(item -> counts[grid.cell(item)]++);
    items.stream()
        .filter(item -> counts[grid.cell(item)] > 0)
        .forEach(
            item -> {
              int run = grid.run(item);
              int cell = grid.cell(item);
              largestFirst.add(new Share(run, sweep.run(run).estimatedBytes(), counts[cell]));
              counts[cell] = 0;
            });
    largestFirst.sort(Comparator.comparingLong(Share::bytes).reversed());
  }

  public int count() {
    return count;
  }

  /** Returns the run that needs most. There must be one. */
  public RunConfig largest() {
    return sweep.run(largestFirst.get(0).run);
  }

  /** Returns the bytes of the largest runs together, as longest-first packing will start them. */
  public double together(int slots) {
    double bytes = 0;
    int free = slots;
    for (Share share : largestFirst) {
      int runs = Math.min(free, share.count);
      bytes += (double) runs * share.bytes;
      free -= runs;
    }
    return bytes;
  }
}

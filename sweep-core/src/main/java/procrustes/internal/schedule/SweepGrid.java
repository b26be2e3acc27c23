package procrustes.internal.schedule;

import java.io.Serializable;
import java.util.BitSet;
import procrustes.internal.run.Sweep;

/**
 * Numbers the work of a sweep, so that a set of millions of runs is a few bits each.
 *
 * <p>An <em>item</em> is a run or a lower bound. Each instance has one for each solver and then one
 * for its bound. A <em>cell</em> is a problem with a solver, or with its bound: the items that
 * differ only in their seed, and that are expected to cost alike.
 */
public record SweepGrid(int problems, int seeds, int solvers) implements Serializable {
  public static SweepGrid of(Sweep sweep) {
    int problems = sweep.problems().size();
    int solvers = sweep.solverCount();
    return new SweepGrid(problems, sweep.size() / problems / solvers, solvers);
  }

  /** Returns the item of the sweep's run with the given index. */
  public int itemOf(int run) {
    return run / solvers * columns() + run % solvers;
  }

  /** Returns the item of the bound on a run's instance. */
  public int boundOf(int run) {
    return run / solvers * columns() + solvers;
  }

  /** Returns the index in the sweep of an item's run; for a bound, of a run on its instance. */
  public int run(int item) {
    return instance(item) * solvers + column(item) % solvers;
  }

  public boolean isBound(int item) {
    return column(item) == solvers;
  }

  /** Returns the items of all runs, and of no bound. */
  public BitSet allRuns() {
    BitSet items = new BitSet();
    for (int instance = 0; instance < problems * seeds; instance++) {
      items.set(instance * columns(), instance * columns() + solvers);
    }
    return items;
  }

  int columns() {
    return solvers + 1;
  }

  int cells() {
    return problems * columns();
  }

  int instance(int item) {
    return item / columns();
  }

  int problem(int item) {
    return instance(item) / seeds;
  }

  int seed(int item) {
    return instance(item) % seeds;
  }

  int column(int item) {
    return item % columns();
  }

  int cell(int item) {
    return problem(item) * columns() + column(item);
  }

  int item(int cell, int seed) {
    return (cell / columns() * seeds + seed) * columns() + cell % columns();
  }
}

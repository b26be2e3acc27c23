package procrustes.spark.driver;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.CostModel;
import procrustes.internal.schedule.RunTime;
import procrustes.internal.schedule.SweepGrid;
import procrustes.spark.store.RunState;
import procrustes.spark.store.StoredRow;

/** Teaches a cost model from the stored rows of a sweep's problems and solvers, with any seed. */
final class StoredCosts implements Consumer<StoredRow> {
  static final List<String> COLUMNS =
      List.of(
          "status",
          "problem_id",
          "solver",
          "seed",
          "busy_seconds",
          "generate_seconds",
          "setup_seconds",
          "solve_seconds");

  /** More say little, and would outweigh what is measured on today's machines. */
  private static final int MOST_SAMPLES = 200;

  private final Sweep sweep;
  private final CostModel costs;
  private final Map<String, Integer> firstRuns = new HashMap<>();
  private final Map<String, List<Integer>> solvers = new HashMap<>();
  private int learned;

  StoredCosts(Sweep sweep, CostModel costs) {
    this.sweep = sweep;
    this.costs = costs;
    SweepGrid grid = costs.grid();
    for (int run = 0; run < sweep.size(); run += grid.seeds() * grid.solvers()) {
      firstRuns.put(sweep.run(run).problemId(), run);
    }
    for (int solver = 0; solver < grid.solvers(); solver++) {
      String label = sweep.run(solver).settings().label();
      solvers.computeIfAbsent(label, unused -> new ArrayList<>()).add(solver);
    }
  }

  static RunTime time(StoredRow row) {
    return RunTime.of(
        row.number("busy_seconds", 0),
        row.number("generate_seconds", 0),
        row.number("setup_seconds", 0),
        row.number("solve_seconds", 0));
  }

  /** Returns how many rows have taught the model. */
  int learned() {
    return learned;
  }

  @Override
  public void accept(StoredRow row) {
    Integer first = firstRuns.get(String.valueOf(row.get("problem_id")));
    if (first == null || RunState.of(row).failed() || !(row.get("seed") instanceof Long seed)) {
      return;
    }
    for (int solver : solvers.getOrDefault(String.valueOf(row.get("solver")), List.of())) {
      int item = costs.grid().itemOf(first + solver);
      RunConfig like = sweep.run(first + solver);
      // A label leaves out the stopping rule and a cap, but the id does not.
      if (costs.samples(item) < MOST_SAMPLES
          && new RunConfig(like.family(), seed, like.settings()).runId().equals(row.runId())) {
        costs.learn(item, time(row));
        learned++;
      }
    }
  }
}

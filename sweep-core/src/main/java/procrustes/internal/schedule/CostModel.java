package procrustes.internal.schedule;

import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;

/**
 * What the runs of a sweep cost, learned from those that have ended.
 *
 * <p>A cell that has been measured costs its mean. Any other costs its prior, corrected by how far
 * the prior was off for the same problem with other solvers, and for the same solver on other
 * problems.
 */
public final class CostModel {
  /** Keeps ratios finite, and every run from counting as free. */
  private static final double LEAST_SECONDS = 1e-6;

  /** The prior of a bound, in runs. It only decides what is measured first. */
  private static final int RUNS_A_BOUND = 10;

  /** A problem's longest run says as much of a cell's longest as this many of the cell's own. */
  private static final double BORROWED_SAMPLES = 2;

  /** One running mean for each index. */
  private static final class Means {
    private final double[] sums;
    private final int[] counts;

    Means(int size) {
      sums = new double[size];
      counts = new int[size];
    }

    void add(int index, double value) {
      sums[index] += value;
      counts[index]++;
    }

    double get(int index, double fallback) {
      return counts[index] == 0 ? fallback : sums[index] / counts[index];
    }
  }

  private final SweepGrid grid;
  private final IntPredicate seedsShareSetUp;
  private final float[] priors;
  private final float[] longest;
  private final double[] longestOfProblem;
  private final double[] setUpPriors;
  private final Means cells;
  private final Means setUps;
  private final Means problemRatios;
  private final Means solverRatios;
  private final Means ratio = new Means(1);

  /**
   * Starts from a prior.
   *
   * @param prior the time of a run, by its index in the sweep
   * @param seedsShareSetUp whether all seeds of a problem, by its index, have the same data
   */
  CostModel(SweepGrid grid, IntFunction<RunTime> prior, IntPredicate seedsShareSetUp) {
    this.grid = grid;
    this.seedsShareSetUp = seedsShareSetUp;
    priors = new float[grid.cells()];
    longest = new float[grid.cells()];
    longestOfProblem = new double[grid.problems()];
    setUpPriors = new double[grid.problems()];
    for (int cell = 0; cell < priors.length; cell++) {
      int item = grid.item(cell, 0);
      RunTime time = prior.apply(grid.run(item));
      priors[cell] =
          (float) Math.max(LEAST_SECONDS, time.own() * (grid.isBound(item) ? RUNS_A_BOUND : 1));
      setUpPriors[grid.problem(item)] = time.setUp();
    }
    cells = new Means(grid.cells());
    setUps = new Means(grid.problems());
    problemRatios = new Means(grid.problems());
    solverRatios = new Means(grid.columns());
  }

  /** Starts from the sweep's operation counts. */
  public static CostModel of(Sweep sweep) {
    var problems = sweep.problems();
    return new CostModel(
        SweepGrid.of(sweep),
        run -> {
          RunConfig config = sweep.run(run);
          return new RunTime(config.estimatedSeconds(), config.estimatedInstanceSeconds());
        },
        problem -> problems.get(problem).seedEffect() != SeedEffect.DATA);
  }

  public SweepGrid grid() {
    return grid;
  }

  /** Learns from an item, or from a run that differs from it only in its seed. */
  public void learn(int item, RunTime time) {
    double seconds = Math.max(LEAST_SECONDS, time.own());
    double error = seconds / priors[grid.cell(item)];
    cells.add(grid.cell(item), seconds);
    longest[grid.cell(item)] = Math.max(longest[grid.cell(item)], (float) seconds);
    solverRatios.add(grid.column(item), error);
    if (!grid.isBound(item)) {
      problemRatios.add(grid.problem(item), error);
      ratio.add(0, error);
      longestOfProblem[grid.problem(item)] =
          Math.max(longestOfProblem[grid.problem(item)], seconds);
      setUps.add(grid.problem(item), time.setUp());
    }
  }

  /** Returns how many times an item's cell has been measured. */
  public int samples(int item) {
    return cells.counts[grid.cell(item)];
  }

  /** Returns the expected time of an item. */
  public RunTime estimate(int item) {
    return new RunTime(seconds(item), setUpSeconds(item));
  }

  double seconds(int item) {
    int cell = grid.cell(item);
    if (cells.counts[cell] > 0) {
      return cells.get(cell, 0);
    }
    if (grid.isBound(item)) {
      return priors[cell] * solverRatios.get(grid.column(item), 1);
    }
    double overall = ratio.get(0, 1);
    return priors[cell]
        * problemRatios.get(grid.problem(item), overall)
        * (solverRatios.get(grid.column(item), overall) / overall);
  }

  /**
   * Returns how long an item's cell may take. A few runs miss the rare long one, so their longest
   * is drawn towards the longest that any solver has had on the problem.
   */
  double longestSeconds(int item) {
    if (samples(item) == 0) {
      return seconds(item);
    }
    double own = longest[grid.cell(item)];
    double beyond = Math.max(1, longestOfProblem[grid.problem(item)] / own);
    return own * Math.pow(beyond, BORROWED_SAMPLES / (BORROWED_SAMPLES + samples(item)));
  }

  double setUpSeconds(int item) {
    int problem = grid.problem(item);
    return setUps.get(problem, setUpPriors[problem]);
  }

  /** Returns an item's part of its set-up, if all runs that can share that do so. */
  double setUpShare(int item) {
    int instances = seedsShareSetUp.test(grid.problem(item)) ? grid.seeds() : 1;
    return setUpSeconds(item) / instances / grid.solvers();
  }

  /** Returns a number that is common to the items that can share a set-up. */
  int setUpGroup(int item) {
    int problem = grid.problem(item);
    return seedsShareSetUp.test(problem) ? problem * grid.seeds() : grid.instance(item);
  }
}

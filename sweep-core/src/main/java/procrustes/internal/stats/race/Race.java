package procrustes.internal.stats.race;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.TDistribution;
import procrustes.BadInputException;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.text.Units;

/**
 * Runs all solvers that are still in on a few more instances, drops those that cannot usefully beat
 * the leader, and repeats. Its looks at the data are too many for a p-value to mean anything, which
 * is why {@link Finals} follow. It is racing after Birattari et al. (2002), with irace's t test.
 */
public final class Race {
  /** The first round has no caps, so it is short. */
  private static final int FIRST_ROUND = 2;

  /** No solver is dropped on fewer instances, and no later round has fewer. */
  private static final int FEWEST_INSTANCES = 5;

  /** A round adds this share of the instances so far, which keeps the rounds few. */
  private static final double GROWTH = 0.2;

  /** A solver leaves once it is shown, at this one-sided level, … */
  private static final double LEVEL = 0.05;

  /** … not to save as much as this share of the leader's cost. */
  private static final double WORTHWHILE = 0.02;

  private final RacePlan plan;
  private final Measure measure;
  private final TrialRunner runner;
  private final Scoreboard board;
  private final List<Integer> rounds = new ArrayList<>();

  /** The best first. */
  private final List<Integer> survivors = new ArrayList<>();

  /** The last to leave first. */
  private final List<Integer> dropped = new ArrayList<>();

  private int position;
  private int fetched;

  /** Runs nothing yet. */
  public Race(RacePlan plan, Measure measure, TrialRunner runner) {
    this.plan = plan;
    this.measure = measure;
    this.runner = runner;
    board = new Scoreboard(plan, measure);
    IntStream.range(0, plan.sweep().solverCount()).forEach(survivors::add);
  }

  /** Races until one solver is left or the instances end, and tells of each round. */
  public Standings run(Consumer<String> progress) throws IOException {
    while (survivors.size() > 1 && position < plan.length()) {
      int step =
          position == 0
              ? FIRST_ROUND
              : position < FEWEST_INSTANCES
                  ? FEWEST_INSTANCES - position
                  : Math.max(FEWEST_INSTANCES, (int) (GROWTH * position));
      advanceTo(plan.roundEnd(position + step));
      if (survivors.stream().allMatch(board::isUncounted)) {
        throw new BadInputException(
            "every solver does arithmetic of its own, so their work says nothing: give --measure seconds");
      }
      drop(board::isUncounted);
      if (!survivors.stream().allMatch(board::neverRan)) {
        drop(board::neverRan);
      }
      survivors.sort(Comparator.comparingDouble(board::total).thenComparing(solver -> solver));
      int leader = survivors.get(0);
      int steadiest = board.steadiest(survivors);
      drop(solver -> solver != leader && solver != steadiest && cannotGain(solver, leader));
      rounds.add(position);
      progress.accept(
          "Round "
              + rounds.size()
              + ": "
              + Units.count(survivors.size(), "solver")
              + " left after "
              + Units.count(position, "instance"));
    }
    return new Standings(plan, measure, board, rounds, survivors, dropped);
  }

  private void advanceTo(int end) throws IOException {
    // Cores that the round leaves idle work ahead. The race looks at their runs only when it gets
    // there, so its plan does not depend on their number.
    int width = survivors.size();
    if (end > fetched) {
      int filling = Math.max(position, fetched) + (runner.slots() + width - 1) / width;
      fetched = Math.min(plan.length(), Math.max(end, filling));
    }
    List<TrialRunner.Trial> trials = new ArrayList<>();
    for (int next = position; next < fetched; next++) {
      for (int solver : survivors) {
        trials.add(board.trial(next, solver));
      }
    }
    List<TrialRunner.Finish> finishes = runner.run(trials);
    for (int first = 0; position < end; position++, first += width) {
      board.enter(
          position,
          survivors,
          trials.subList(first, first + width),
          finishes.subList(first, first + width));
    }
  }

  private void drop(Predicate<Integer> leaves) {
    List<Integer> leaving = survivors.stream().filter(leaves).toList();
    survivors.removeAll(new HashSet<>(leaving));
    dropped.addAll(0, leaving);
  }

  /** A paired t test on the logarithms of the costs. */
  private boolean cannotGain(int solver, int leader) {
    double[] differences = board.differences(solver, leader, position);
    int count = differences.length;
    if (count < FEWEST_INSTANCES) {
      return false;
    }
    double mean = Matrices.sum(differences) / count;
    double squares =
        Matrices.sum(
            Arrays.stream(differences).map(value -> (value - mean) * (value - mean)).toArray());
    double margin =
        TDistribution.of(count - 1.0).inverseSurvivalProbability(LEVEL)
            * Math.sqrt(squares / (count - 1) / count);
    return mean - margin > -WORTHWHILE;
  }
}

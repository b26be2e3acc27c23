package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import procrustes.Status;
import procrustes.internal.run.Sweep;

/** Runs whose work is a function of the instance and the solver; negative for a failure. */
final class MadeUpTrials implements TrialRunner {
  private final int solvers;
  private final int slots;
  private final IntBinaryOperator work;

  /** By run: the most work that has been done on it. */
  final Map<Integer, Long> done = new HashMap<>();

  final List<Integer> widths = new ArrayList<>();
  boolean hasWholeGrid;
  int uncountedSolver = -1;
  IntPredicate excused = run -> false;

  MadeUpTrials(Sweep sweep, int slots, IntBinaryOperator work) {
    solvers = sweep.solverCount();
    this.slots = slots;
    this.work = work;
  }

  @Override
  public List<Finish> run(List<Trial> trials) {
    int before = done.size();
    List<Finish> finishes = new ArrayList<>();
    for (Trial trial : trials) {
      int whole = work.applyAsInt(trial.run() / solvers, trial.run() % solvers);
      long cap = hasWholeGrid ? Long.MAX_VALUE : trial.workCap().orElse(Long.MAX_VALUE);
      long spent = Math.min(Math.abs(whole), cap);
      done.merge(trial.run(), spent, Math::max);
      finishes.add(
          new Finish(
              whole > 0 && whole <= cap ? Status.CONVERGED : Status.STALLED,
              false,
              excused.test(trial.run()),
              spent,
              spent * 1e-3,
              trial.run() % solvers == uncountedSolver,
              0,
              0));
    }
    widths.add(done.size() - before);
    return finishes;
  }

  @Override
  public int slots() {
    return slots;
  }
}

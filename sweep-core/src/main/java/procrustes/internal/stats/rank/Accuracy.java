package procrustes.internal.stats.rank;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.stats.rows.Effort;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/**
 * Accuracy and data profiles, after Moré and Wild.
 *
 * <p>A run solves its instance at accuracy τ if F ≤ F_L + τ(F(X₀) − F_L), where F_L is the lowest F
 * that any run ended at on the same data. Its status plays no part, so converging to a worse
 * minimum solves nothing. Instances whose F(X₀) is unknown are left out.
 */
public final class Accuracy {
  /** The falling τ of the data profiles. Only small ones tell local minima apart. */
  public static final List<Double> LEVELS = List.of(1e-4, 1e-7, 1e-10);

  /** Below this, τ is rounding. */
  private static final double FINEST = 1e-16;

  private record RunAtLevel(String runId, double level) {}

  /** By row: the number of its instance, which another setting of rotation makes another. */
  private final int[] instances;

  private final double[] lowest;
  private final double[] initial;
  private final Map<RunAtLevel, Effort> firstHits = new HashMap<>();

  public Accuracy(Runs runs) {
    instances = new int[runs.rowLimit()];
    int count = 0;
    for (int i = 0; i < runs.size(); i++) {
      Observation run = runs.get(i);
      boolean same =
          i > 0
              && Cases.sameInstance(run, runs.get(i - 1))
              && run.goal().rotation() == runs.get(i - 1).goal().rotation();
      instances[run.row()] = same ? count - 1 : count++;
    }
    lowest = new double[count];
    initial = new double[count];
    Arrays.fill(lowest, Double.NaN);
    Arrays.fill(initial, Double.NaN);
    runs.forEach(run -> addInitial(run, run.reached().initialObjective()));
    runs.byProblem().forEach(this::addLowest);
  }

  /** Seeds that change only X₀ share their data, and so their lowest F. */
  private void addLowest(Runs ofProblem) {
    boolean shared = ofProblem.get(0).problem().seedEffect() != SeedEffect.DATA;
    double[] byRotation = {Double.NaN, Double.NaN};
    for (Observation run : ofProblem) {
      lowest[instances[run.row()]] = least(lowest(run), run.objective());
      int rotation = run.goal().rotation() ? 1 : 0;
      byRotation[rotation] = least(byRotation[rotation], run.objective());
    }
    if (shared) {
      ofProblem.forEach(
          run -> lowest[instances[run.row()]] = byRotation[run.goal().rotation() ? 1 : 0]);
    }
  }

  private static double least(double a, double b) {
    return Double.isNaN(a) || b < a ? b : a;
  }

  /**
   * Takes the F at which a run began, as its trace has it. Of several for one instance the highest
   * is F(X₀), since the others are of solvers with a start of their own.
   */
  public void addInitial(Observation run, double objective) {
    if (!knowsInitial(run) || objective > initial(run)) {
      initial[instances[run.row()]] = objective;
    }
  }

  private boolean knowsInitial(Observation run) {
    return !Double.isNaN(initial(run));
  }

  /** The F that solves a run's instance at an accuracy; NaN if that is unknown. */
  public double threshold(Observation run, double level) {
    return lowest(run) + level * Math.max(0, initial(run) - lowest(run));
  }

  /**
   * Takes what a run had spent when its trace was at or under a {@link #threshold}. A run without
   * such a point is charged its whole cost.
   */
  public void addHit(String runId, double level, Effort spent) {
    firstHits.merge(
        new RunAtLevel(runId, level), spent, (a, b) -> a.iterations() <= b.iterations() ? a : b);
  }

  /** Takes any point of a run's trace. */
  public void addPoint(Observation run, double objective, Effort spent) {
    for (double level : LEVELS) {
      if (!(objective <= threshold(run, level))) {
        return;
      }
      addHit(run.runId(), level, spent);
    }
  }

  /** The share of a ranking's instances that a solver solves, against τ. */
  public Profile accuracyProfile(Ranking ranking, String solver) {
    return Profile.of(
        solver, known(ranking, solver).stream().mapToDouble(this::attained).toArray(), FINEST);
  }

  /** The share of a ranking's instances that a solver solves at an accuracy, against cost. */
  public Profile dataProfile(Ranking ranking, String solver, double level) {
    Measure measure = ranking.measure();
    double[] costs =
        known(ranking, solver).stream()
            .mapToDouble(
                run ->
                    run.objective() <= threshold(run, level)
                        ? measure.of(spent(run, level))
                        : Double.NaN)
            .toArray();
    return Profile.of(solver, costs, measure.of(new Effort(0, 0, 0, 0)));
  }

  private Effort spent(Observation run, double level) {
    Effort hit = firstHits.isEmpty() ? null : firstHits.get(new RunAtLevel(run.runId(), level));
    return hit == null ? run.effort() : hit;
  }

  private Runs known(Ranking ranking, String solver) {
    return ranking.runs(solver).filter(this::knowsInitial);
  }

  /** The least τ at which a run solves its instance; NaN if there is none up to 1. */
  private double attained(Observation run) {
    double excess = run.objective() - lowest(run);
    double level = excess <= 0 ? 0 : excess / Math.max(0, initial(run) - lowest(run));
    return level <= 1 ? Math.max(FINEST, level) : Double.NaN;
  }

  /** The lowest F at which any run ended on a run's data; NaN if there is none. */
  public double lowest(Observation run) {
    return lowest[instances[run.row()]];
  }

  private double initial(Observation run) {
    return initial[instances[run.row()]];
  }
}

package procrustes.internal.stats;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import procrustes.internal.family.SeedEffect;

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

  private record Place(String problem, long seed, boolean rotation) {}

  private record Hit(String runId, double level) {}

  private final Map<Place, Double> lowest = new HashMap<>();
  private final Map<Place, Double> initial = new HashMap<>();
  private final Map<Hit, Effort> firstHits = new HashMap<>();

  public Accuracy(Collection<Observation> runs) {
    for (Observation run : runs) {
      if (hasObjective(run)) {
        lowest.merge(data(run), run.reached().objective(), Math::min);
      }
      addInitial(run, run.reached().initialObjective());
    }
  }

  /**
   * Takes the F at which a run began, as its trace has it. Of several for one instance the highest
   * is F(X₀), since the others are of solvers with a start of their own.
   */
  public void addInitial(Observation run, double objective) {
    if (!Double.isNaN(objective)) {
      initial.merge(start(run), objective, Math::max);
    }
  }

  private boolean knowsInitial(Observation run) {
    return initial.containsKey(start(run));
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
        new Hit(runId, level), spent, (a, b) -> a.iterations() <= b.iterations() ? a : b);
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
                    hasObjective(run) && run.reached().objective() <= threshold(run, level)
                        ? measure.of(
                            firstHits.getOrDefault(new Hit(run.runId(), level), run.effort()))
                        : Double.NaN)
            .toArray();
    return Profile.of(solver, costs, measure.of(new Effort(0, 0, 0, 0)));
  }

  private List<Observation> known(Ranking ranking, String solver) {
    return ranking.runs(solver).stream().filter(this::knowsInitial).toList();
  }

  /** The least τ at which a run solves its instance; NaN if there is none up to 1. */
  private double attained(Observation run) {
    double excess = run.reached().objective() - lowest(run);
    double level = excess <= 0 ? 0 : excess / Math.max(0, initial(run) - lowest(run));
    return hasObjective(run) && level <= 1 ? Math.max(FINEST, level) : Double.NaN;
  }

  private double lowest(Observation run) {
    return lowest.getOrDefault(data(run), Double.NaN);
  }

  private double initial(Observation run) {
    return initial.getOrDefault(start(run), Double.NaN);
  }

  private static boolean hasObjective(Observation run) {
    return run.reached().feasible() && !Double.isNaN(run.reached().objective());
  }

  private static Place data(Observation run) {
    boolean seeded = run.problem().seedEffect() == SeedEffect.DATA;
    return new Place(run.problem().id(), seeded ? run.seed() : 0, run.goal().rotation());
  }

  private static Place start(Observation run) {
    boolean seeded = run.problem().seedEffect() != SeedEffect.NOTHING;
    return new Place(run.problem().id(), seeded ? run.seed() : 0, run.goal().rotation());
  }
}

package procrustes.internal.stats.rank;

import static java.util.Comparator.comparing;

import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.stats.rows.Goal;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.RunBudget;
import procrustes.internal.stats.rows.Runs;

/** A solver in a contest, with one judged run of each case that it has any of. */
final class Entrant {
  /** A run under a smaller budget repeats the start of that under a larger one. */
  private static final Comparator<Observation> FULLEST_LAST =
      comparing(Observation::converged)
          .thenComparing(Observation::budget, RunBudget.SMALLEST_FIRST)
          .thenComparing(Observation::seed, Comparator.reverseOrder());

  private record Fixed(String problem, Goal goal) {}

  private record EndPoint(double work, double objective, double gradientNorm) {}

  private final String label;
  private final Runs rows;

  /** A run for each case in {@link #judged}. */
  private final Runs runs;

  private final BitSet attempted = new BitSet();
  private final BitSet judged = new BitSet();
  private final BitSet converged = new BitSet();
  private final BitSet seedless = new BitSet();
  private final int cutShort;
  private final boolean uncounted;
  private final boolean readsData;
  private final boolean hasIterations;
  private @Nullable Measure logged;
  private double[] logCosts = {};

  /**
   * Takes a solver's rows.
   *
   * @param numbers the case of each row
   * @param ignored rows that are no evidence
   */
  Entrant(String label, Runs rows, int[] numbers, BitSet ignored) {
    this.label = label;
    this.rows = rows;
    BitSet fullest = new BitSet();
    BitSet capped = new BitSet();
    for (int i = 0; i < rows.size(); i++) {
      Observation run = rows.get(i);
      int number = numbers[i];
      if (ignored.get(run.row())) {
        continue;
      }
      attempted.set(number);
      if (!run.judged()) {
        capped.set(number, capped.get(number) || run.capped());
      } else if (!judged.get(number)) {
        judged.set(number);
        fullest.set(i);
      } else if (FULLEST_LAST.compare(rows.get(fullest.length() - 1), run) < 0) {
        int earlier = fullest.length() - 1;
        fullest.set(i);
        fullest.clear(earlier);
      }
    }
    runs = rows.at(fullest);
    Set<Fixed> repeated = problemsWhereTheStartIsIgnored(runs);
    for (int i = fullest.nextSetBit(0); i >= 0; i = fullest.nextSetBit(i + 1)) {
      converged.set(numbers[i], rows.get(i).converged());
      seedless.set(numbers[i], !repeated.isEmpty() && repeated.contains(fixed(rows.get(i))));
    }
    capped.andNot(judged);
    cutShort = capped.cardinality();
    uncounted = rows.stream().anyMatch(Observation::uncounted);
    readsData = rows.stream().anyMatch(Observation::readsData);
    hasIterations =
        runs.stream()
            .noneMatch(
                run -> run.status() != Status.ERROR && Double.isNaN(run.effort().iterations()));
  }

  static BitSet judgedForAll(List<Entrant> solvers) {
    BitSet common = solvers.isEmpty() ? new BitSet() : solvers.get(0).judged();
    solvers.forEach(solver -> common.and(solver.judged));
    return common;
  }

  String label() {
    return label;
  }

  /** All its rows, copies and errors included. */
  Runs rows() {
    return rows;
  }

  /** A copy of the set of its cases. */
  BitSet judged() {
    return (BitSet) judged.clone();
  }

  boolean converged(int number) {
    return converged.get(number);
  }

  void addConverged(BitSet cases) {
    cases.or(converged);
  }

  boolean meets(Entrant other) {
    return attempted.intersects(other.attempted);
  }

  boolean ignoresSeed(int number) {
    return seedless.get(number);
  }

  /** The cases of which it has only a capped run. Leaving them out would hide its worst. */
  int cutShort() {
    return cutShort;
  }

  boolean readsData() {
    return readsData;
  }

  boolean isMeasuredBy(Measure measure) {
    return switch (measure) {
      case WORK -> !uncounted;
      case ITERATIONS -> !uncounted && hasIterations;
      case SECONDS -> true;
    };
  }

  /** Its runs of some of its cases. */
  Runs runs(BitSet cases) {
    return runs.at(positions(cases));
  }

  /** The logarithms of their costs; NaN where it did not converge. Not to be changed. */
  double[] logCosts(BitSet cases, Measure measure) {
    if (measure != logged) { // Every pair needs them, and one measure's are room enough.
      logged = measure;
      logCosts =
          runs.stream()
              .mapToDouble(
                  run -> run.converged() ? StrictMath.log(measure.of(run.effort())) : Double.NaN)
              .toArray();
    }
    return cases.equals(judged)
        ? logCosts
        : positions(cases).stream().mapToDouble(position -> logCosts[position]).toArray();
  }

  private BitSet positions(BitSet cases) {
    BitSet positions = new BitSet();
    for (int position = 0, number = -1; position < runs.size(); position++) {
      number = judged.nextSetBit(number + 1);
      if (cases.get(number)) {
        positions.set(position);
      }
    }
    return positions;
  }

  /**
   * Judged by the results, since a closed form or a script may ignore X₀ without saying so. One
   * seed cannot show that, and where a time limit ends a run is chance.
   */
  private static Set<Fixed> problemsWhereTheStartIsIgnored(Runs runs) {
    Set<Fixed> seen = new HashSet<>();
    Set<Fixed> repeated = new HashSet<>();
    Set<Fixed> varying = new HashSet<>();
    Map<Fixed, EndPoint> ends = new HashMap<>();
    for (Observation run : runs.filter(run -> run.problem().seedEffect() == SeedEffect.START)) {
      Fixed problem = fixed(run);
      if (!seen.add(problem)) {
        repeated.add(problem);
      }
      Observation.Reached reached = run.reached();
      EndPoint end = new EndPoint(run.effort().work(), reached.objective(), reached.gradientNorm());
      if (run.status() != Status.TIMEOUT && !ends.computeIfAbsent(problem, p -> end).equals(end)) {
        varying.add(problem);
      }
    }
    repeated.removeAll(varying);
    return repeated;
  }

  private static Fixed fixed(Observation run) {
    return new Fixed(run.problem().id(), run.goal());
  }
}

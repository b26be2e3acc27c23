package procrustes.internal.stats;

import static java.util.Comparator.comparing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import procrustes.Status;
import procrustes.internal.family.SeedEffect;

/** A solver in a contest, with one judged run of each case that it has any of. */
final class Entrant {
  /** A run under a smaller budget repeats the start of that under a larger one. */
  private static final Comparator<Observation> FULLEST_LAST =
      comparing(Observation::converged)
          .thenComparing(Observation::budget, RunBudget.SMALLEST_FIRST)
          .thenComparing(Observation::seed, Comparator.reverseOrder());

  private record Fixed(String problem, Goal goal) {}

  private record Ending(double work, double objective, double gradientNorm) {}

  private final String label;
  private final List<Observation> rows;
  private final int[] numbers;
  private final Observation[] runs;
  private final BitSet attempted = new BitSet();
  private final BitSet judged = new BitSet();
  private final BitSet converged = new BitSet();
  private final BitSet seedless = new BitSet();
  private final int cutShort;
  private final boolean uncounted;
  private final boolean hasIterations;
  private final Map<Measure, double[]> logCosts = new EnumMap<>(Measure.class);

  Entrant(String label, List<Observation> rows, Cases cases) {
    this.label = label;
    this.rows = rows;
    TreeMap<Integer, Observation> fullest = new TreeMap<>();
    BitSet capped = new BitSet();
    for (Observation run : rows) {
      int number = cases.number(run);
      attempted.set(number);
      if (run.judged()) {
        fullest.merge(number, run, (a, b) -> FULLEST_LAST.compare(a, b) < 0 ? b : a);
      } else if (run.status() != Status.ERROR) {
        capped.set(number);
      }
    }
    numbers = fullest.keySet().stream().mapToInt(Integer::intValue).toArray();
    runs = fullest.values().toArray(Observation[]::new);
    Set<Fixed> repeated = problemsWhereTheStartIsIgnored(runs);
    for (int i = 0; i < runs.length; i++) {
      judged.set(numbers[i]);
      converged.set(numbers[i], runs[i].converged());
      seedless.set(numbers[i], repeated.contains(fixed(runs[i])));
    }
    capped.andNot(judged);
    cutShort = capped.cardinality();
    uncounted = rows.stream().anyMatch(Observation::uncounted);
    hasIterations = Arrays.stream(runs).noneMatch(run -> Double.isNaN(run.effort().iterations()));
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
  List<Observation> rows() {
    return rows;
  }

  /** A copy of the set of its cases. */
  BitSet judged() {
    return (BitSet) judged.clone();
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

  boolean isMeasuredBy(Measure measure) {
    return switch (measure) {
      case WORK -> !uncounted;
      case ITERATIONS -> !uncounted && hasIterations;
      case SECONDS -> true;
    };
  }

  /** Its runs of some of its cases, which must ascend. */
  List<Observation> runs(int[] cases) {
    return Arrays.stream(positions(cases)).mapToObj(position -> runs[position]).toList();
  }

  /** The logarithms of their costs; NaN where it did not converge. */
  double[] logCosts(int[] cases, Measure measure) {
    double[] all =
        logCosts.computeIfAbsent(
            measure,
            absent ->
                Arrays.stream(runs)
                    .mapToDouble(
                        run ->
                            run.converged() ? StrictMath.log(measure.of(run.effort())) : Double.NaN)
                    .toArray());
    return Arrays.stream(positions(cases)).mapToDouble(position -> all[position]).toArray();
  }

  private int[] positions(int[] cases) {
    int[] positions = new int[cases.length];
    int position = 0;
    for (int i = 0; i < cases.length; i++) {
      while (numbers[position] != cases[i]) {
        position++;
      }
      positions[i] = position;
    }
    return positions;
  }

  /**
   * Judged by the results, since a closed form or a script may ignore X₀ without saying so. One
   * seed cannot show that.
   */
  private static Set<Fixed> problemsWhereTheStartIsIgnored(Observation[] runs) {
    Map<Fixed, List<Observation>> byProblem =
        Arrays.stream(runs)
            .filter(run -> run.problem().seedEffect() == SeedEffect.START)
            .collect(Collectors.groupingBy(Entrant::fixed));
    byProblem.values().removeIf(own -> own.size() < 2 || endDifferently(own));
    return byProblem.keySet();
  }

  /** Where a time limit ends a run is chance, and no sign that the start mattered. */
  private static boolean endDifferently(List<Observation> runs) {
    return runs.stream()
            .filter(run -> run.status() != Status.TIMEOUT)
            .map(Entrant::ending)
            .distinct()
            .count()
        > 1;
  }

  private static Fixed fixed(Observation run) {
    return new Fixed(run.problem().id(), run.goal());
  }

  private static Ending ending(Observation run) {
    return new Ending(run.effort().work(), run.reached().objective(), run.reached().gradientNorm());
  }
}

package procrustes.internal.stats;

import static java.util.Comparator.comparing;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import procrustes.internal.family.SeedEffect;

/**
 * The numbered cases of a contest, and the independent draw that each belongs to.
 *
 * <p>A <em>case</em> is an instance with a goal. An <em>instance</em> is a problem with a seed, or
 * without one if the seed changes nothing. Problems take their random numbers from the seed alone,
 * so all instances of one seed are one <em>draw</em>. A problem without any is a draw of its own.
 */
final class Cases {
  private record Case(String problem, long seed, Goal goal, SeedEffect effect, boolean dataSet) {
    static Case of(Observation run) {
      SeedEffect effect = run.problem().seedEffect();
      return new Case(
          run.problem().id(),
          effect == SeedEffect.NOTHING ? 0 : run.seed(),
          run.goal(),
          effect,
          effect == SeedEffect.START && run.problem().dataSet());
    }
  }

  /** No name of a solver enters the order, so renaming one changes nothing. */
  private static final Comparator<Case> ORDER =
      comparing(Case::problem)
          .thenComparingLong(Case::seed)
          .thenComparing(Case::goal, Goal.STRICTEST_FIRST);

  private final Map<Case, Integer> numbers = new HashMap<>();
  private final BitSet seeded = new BitSet();
  private final int[] instances;
  private final int[] problemDraws;
  private final int[] usualDraws;
  private final int draws;

  Cases(Collection<Observation> runs) {
    List<Case> cases = runs.stream().map(Case::of).distinct().sorted(ORDER).toList();
    long[] seeds = cases.stream().mapToLong(Case::seed).distinct().sorted().toArray();
    // Fixed data from random starts give evidence over the starts or over the data sets, and
    // crossing the two would count each many times. Whichever there are more of are the draws.
    // The members of a generated family are no data sets: they differ by a key, and share X₀.
    List<Case> fixed = cases.stream().filter(Case::dataSet).toList();
    boolean byDataSet =
        fixed.stream().map(Case::problem).distinct().count()
            > fixed.stream().mapToLong(Case::seed).distinct().count();

    instances = new int[cases.size()];
    problemDraws = new int[cases.size()];
    usualDraws = new int[cases.size()];
    int instance = -1;
    int problemDraw = seeds.length - 1;
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      boolean newProblem = i == 0 || !each.problem.equals(cases.get(i - 1).problem);
      problemDraw += newProblem ? 1 : 0;
      instance += newProblem || each.seed != cases.get(i - 1).seed ? 1 : 0;
      boolean bySeed = each.effect != SeedEffect.NOTHING && !(each.dataSet && byDataSet);
      seeded.set(i, each.effect != SeedEffect.NOTHING);
      numbers.put(each, i);
      instances[i] = instance;
      problemDraws[i] = problemDraw;
      usualDraws[i] = bySeed ? Arrays.binarySearch(seeds, each.seed) : problemDraw;
    }
    draws = problemDraw + 1;
  }

  int size() {
    return instances.length;
  }

  int number(Observation run) {
    return Objects.requireNonNull(numbers.get(Case.of(run)));
  }

  /** Draws are numbered below this. */
  int drawLimit() {
    return draws;
  }

  /** Two solvers that both ignore X₀ repeat one run on fixed data, whatever the seed. */
  int draw(int number, Entrant a, Entrant b) {
    return seedMatters(number, a, b) ? usualDraws[number] : problemDraws[number];
  }

  /** Whether another seed would tell anything new of these two solvers on a case's problem. */
  boolean seedMatters(int number, Entrant a, Entrant b) {
    return seeded.get(number) && !(a.ignoresSeed(number) && b.ignoresSeed(number));
  }

  /** The instances that these cases belong to. */
  BitSet instances(BitSet cases) {
    BitSet found = new BitSet();
    cases.stream().forEach(number -> found.set(instances[number]));
    return found;
  }

  /**
   * One case of each instance that all these solvers ran to a common goal: the strictest goal that
   * any of them reached, or else the strictest. Looser copies repeat the start of the same runs.
   */
  int[] sharedBy(List<Entrant> solvers) {
    BitSet common = Entrant.judgedForAll(solvers);
    BitSet solved = new BitSet();
    solvers.forEach(solver -> solver.addConverged(solved));
    int[] chosen = new int[common.cardinality()];
    int count = 0;
    for (int number = common.nextSetBit(0); number >= 0; number = common.nextSetBit(number + 1)) {
      if (count == 0 || instances[chosen[count - 1]] != instances[number]) {
        chosen[count++] = number;
      } else if (solved.get(number) && !solved.get(chosen[count - 1])) {
        chosen[count - 1] = number;
      }
    }
    return Arrays.copyOf(chosen, count);
  }
}

package procrustes.internal.stats.rank;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/**
 * The numbered cases of a contest, and the independent draw that each belongs to.
 *
 * <p>A <em>case</em> is an instance with a goal. An <em>instance</em> is a problem with a seed, or
 * without one if the seed changes nothing. Problems take their random numbers from the seed alone,
 * so all instances of one seed are one <em>draw</em>. A problem without any is a draw of its own.
 */
final class Cases {
  /** The positions in the contest's runs at which a case begins. */
  private final BitSet starts = new BitSet();

  /** The cases with which an instance begins. */
  private final BitSet firstOfInstance = new BitSet();

  private final BitSet seeded = new BitSet();
  private final int[] problemDraws;
  private final int[] usualDraws;
  private final int draws;

  Cases(Runs runs) {
    for (int i = 0; i < runs.size(); i++) {
      Observation run = runs.get(i);
      starts.set(
          i,
          i == 0
              || !sameInstance(run, runs.get(i - 1))
              || !run.goal().equals(runs.get(i - 1).goal()));
    }
    Runs cases = runs.at(starts);
    long[] seeds = cases.distinct(Observation::instanceSeed);
    // Fixed data from random starts give evidence over the starts or over the data sets, and
    // crossing the two would count each many times. Whichever there are more of are the draws.
    // The members of a generated family are no data sets: they differ by a key, and share X₀.
    Runs fixed = cases.filter(Cases::isDataSet);
    boolean byDataSet = fixed.byProblem().size() > fixed.distinct(Observation::seed).length;
    problemDraws = new int[cases.size()];
    usualDraws = new int[cases.size()];
    int problemDraw = seeds.length - 1;
    for (int i = 0; i < cases.size(); i++) {
      Observation each = cases.get(i);
      problemDraw += i > 0 && each.problem().id().equals(cases.get(i - 1).problem().id()) ? 0 : 1;
      firstOfInstance.set(i, i == 0 || !sameInstance(each, cases.get(i - 1)));
      seeded.set(i, each.problem().seedEffect() != SeedEffect.NOTHING);
      problemDraws[i] = problemDraw;
      boolean bySeed = seeded.get(i) && !(byDataSet && isDataSet(each));
      usualDraws[i] = bySeed ? Arrays.binarySearch(seeds, each.seed()) : problemDraw;
    }
    draws = problemDraw + 1;
  }

  static boolean sameInstance(Observation a, Observation b) {
    return a.instanceSeed() == b.instanceSeed() && a.problem().id().equals(b.problem().id());
  }

  private static boolean isDataSet(Observation run) {
    return run.problem().seedEffect() == SeedEffect.START && run.problem().dataSet();
  }

  int size() {
    return usualDraws.length;
  }

  /** Whether the run at a position of the contest's runs is the first of the next case. */
  boolean beginsAt(int position) {
    return starts.get(position);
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

  /** The instances that these cases belong to, each as its first case. */
  BitSet instances(BitSet cases) {
    BitSet found = new BitSet();
    cases.stream().forEach(number -> found.set(firstOfInstance.previousSetBit(number)));
    return found;
  }

  /**
   * One case of each instance that all these solvers ran to a common goal: the strictest goal that
   * any of them reached, or else the strictest. Looser copies repeat the start of the same runs.
   */
  BitSet sharedBy(List<Entrant> solvers) {
    BitSet chosen = Entrant.judgedForAll(solvers);
    if (firstOfInstance.cardinality() == size()) {
      return chosen;
    }
    BitSet solved = new BitSet();
    solvers.forEach(solver -> solver.addConverged(solved));
    int last = -1;
    for (int number = chosen.nextSetBit(0); number >= 0; number = chosen.nextSetBit(number + 1)) {
      if (last < firstOfInstance.previousSetBit(number)) {
        last = number;
      } else if (solved.get(number) && !solved.get(last)) {
        chosen.clear(last);
        last = number;
      } else {
        chosen.clear(number);
      }
    }
    return chosen;
  }
}

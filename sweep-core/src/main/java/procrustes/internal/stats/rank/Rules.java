package procrustes.internal.stats.rank;

import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import procrustes.internal.stats.Holm;

/**
 * What the way in which a folder was filled means for comparing its rows.
 *
 * @param bystanders solvers that keep their rows, but are neither ranked nor corrected for
 * @param supersededProblems the ids of problems that are left out when classes are pooled
 * @param setAside the rows by which a race chose its finalists, and which would flatter them
 * @param finalists the solvers that only a race's finals asked for, with the number of the last
 * @param look how many verdicts these solvers have had, with more seeds each time
 */
public record Rules(
    Map<String, Exclusion.Cause> bystanders,
    Set<String> supersededProblems,
    BitSet setAside,
    Map<String, Integer> finalists,
    int look) {
  /** Those of a folder that one sweep filled. */
  public static final Rules PLAIN = new Rules(Map.of(), Set.of(), new BitSet(), Map.of(), 1);

  /** What all later looks together may add to the chance of a false winner. */
  private static final double LATER_LOOKS = 0.02;

  /**
   * The level of significance. The first look has the usual one, and the later ones spend 1/2, 1/6,
   * 1/12, … of a fixed allowance, so that no number of them exceeds it.
   */
  public double level() {
    return look == 1 ? Holm.LEVEL : LATER_LOOKS / look / (look - 1);
  }

  /** If not all solvers can be ranked together, those of a higher tier stay. */
  int tier(String solver) {
    return finalists.getOrDefault(solver, Integer.MAX_VALUE);
  }
}

package procrustes.internal.stats.rank;

import procrustes.internal.stats.rows.ProblemFacts;
import procrustes.internal.stats.rows.Runs;

/**
 * One problem over all its seeds, with one tolerance.
 *
 * @param label unique within its study
 * @param series the label without the size
 */
public record ProblemClass(
    String label, String series, ProblemFacts problem, Runs runs, Rules rules) {
  /** Whether its objective is an old version of a user's code, and so outside the verdict. */
  public boolean superseded() {
    return rules.supersededProblems().contains(problem.id());
  }

  /** Compares the solvers on this class. The result is not kept, as a study may have thousands. */
  public Contest contest() {
    return new Contest(runs, rules);
  }
}

package procrustes.internal.stats;

import java.util.List;

/**
 * One problem over all its seeds, with one tolerance.
 *
 * @param label unique within its study
 * @param series the label without the size
 */
public record ProblemClass(
    String label, String series, ProblemFacts problem, List<Observation> runs) {
  /** Compares the solvers on this class. The result is not kept, as a study may have thousands. */
  public Contest contest() {
    return new Contest(runs);
  }
}

package procrustes.internal.stats.rank;

/**
 * A solver's place in a {@link Ranking}, over the instances that all its solvers ran.
 *
 * @param rank from 1, and shared by equals; {@link #UNRANKED} if it never converged and another did
 * @param atLowest instances on which it converged to the lowest minimum that any solver did
 * @param ratio the geometric mean, where it converged, of its cost over the least of any solver;
 *     NaN if it never did
 */
public record Standing(String solver, int rank, int converged, int atLowest, double ratio) {
  public static final int UNRANKED = 0;
}

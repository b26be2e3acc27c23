package procrustes.internal.certify;

import procrustes.BadInputException;
import procrustes.internal.config.CertificateLevel;

/**
 * How hard to work at a proof. It is given in counts, so that results repeat.
 *
 * @param maxNodes of branching, which follows the strong bound
 * @param maxFlops of branching too
 */
public record ProofEffort(CertificateLevel level, long maxNodes, double maxFlops) {
  public static final ProofEffort NONE = of(CertificateLevel.NONE);
  public static final ProofEffort BASIC = of(CertificateLevel.BASIC);

  /** The nodes of the exact level, unless a user says otherwise. */
  private static final long USUAL_NODES = 5000;

  /** Up to this many entries of X, the strong bound takes a few seconds at most. */
  private static final int MOST_ENTRIES_FOR_STRONG = 400;

  /** What branching does in a few seconds. */
  private static final double BRIEF_FLOPS = 4e10;

  /** What a level that a user names stands for. */
  public static ProofEffort of(CertificateLevel level) {
    return new ProofEffort(
        level, level == CertificateLevel.EXACT ? USUAL_NODES : 0, Double.POSITIVE_INFINITY);
  }

  /** The exact level, with a user's limit. */
  public static ProofEffort exact(long maxNodes) {
    if (maxNodes < 1) {
      throw new BadInputException("the limit on nodes must be at least 1, not " + maxNodes);
    }
    return new ProofEffort(CertificateLevel.EXACT, maxNodes, Double.POSITIVE_INFINITY);
  }

  /** The most that takes a few seconds for an m×n X. */
  public static ProofEffort brief(int m, int n) {
    return (long) m * n > MOST_ENTRIES_FOR_STRONG
        ? BASIC
        : new ProofEffort(CertificateLevel.STRONG, USUAL_NODES, BRIEF_FLOPS);
  }
}

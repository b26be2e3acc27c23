package procrustes.internal.io.check;

import org.apache.commons.math3.special.Beta;
import procrustes.internal.stiefel.ClassicalFit;

/**
 * F tests of whether one fit is better than another by more than luck. Evidence is −ln p, since the
 * p-values that matter here underflow. A caller subtracts ln of the number of fits that it chose
 * among (Bonferroni).
 */
final class Significance {
  /** The evidence for a warning, p = 0.002. */
  static final double ENOUGH = -Math.log(0.002);

  private Significance() {}

  /**
   * For a fit of part of the same numbers. What it leaves out must vary this many times as much.
   */
  static double ofPart(ClassicalFit whole, ClassicalFit part, double leastRatio) {
    double freed = whole.freedom() - part.freedom();
    return freed < 1
        ? ofRival(whole, part, leastRatio)
        : evidence(
            whole.misfit() - part.misfit(),
            freed,
            Math.max(part.misfit(), whole.rounding()),
            part.freedom(),
            leastRatio);
  }

  /** For a fit of other numbers, whose variance must be this many times smaller. */
  static double ofRival(ClassicalFit current, ClassicalFit rival, double leastRatio) {
    return evidence(
        current.misfit(),
        current.freedom(),
        Math.max(rival.misfit(), current.rounding()),
        rival.freedom(),
        leastRatio);
  }

  /** Compares two sums of squares, each with its degrees of freedom. */
  static double evidence(
      double large, double ofLarge, double small, double ofSmall, double leastRatio) {
    if (ofLarge < 1 || ofSmall < 1 || !(large / ofLarge >= leastRatio * small / ofSmall)) {
      return 0;
    }
    // p is the incomplete beta function at x. This is its series (DLMF 8.17.8), summed as
    // geometric.
    double a = ofSmall / 2;
    double b = ofLarge / 2;
    double x = small / (small + large);
    double ratio = x * Math.max(1, (a + b) / (a + 1));
    return Math.log(a)
        + Beta.logBeta(a, b)
        + Math.log1p(-ratio)
        - a * Math.log(x)
        - b * Math.log1p(-x);
  }
}

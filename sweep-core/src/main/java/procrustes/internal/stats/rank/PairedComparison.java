package procrustes.internal.stats.rank;

import procrustes.internal.stats.Direction;
import procrustes.internal.stats.Interval;
import procrustes.internal.stats.SignedRank;

/**
 * Two solvers on the instances that both ran to the same goal.
 *
 * @param pairs instances on which both converged
 * @param draws the independent draws among them
 * @param ratio the geometric mean of a's cost over b's; NaN without a pair
 * @param interval that of the ratio
 * @param test of the draws' log ratios; its p-value is NaN without a pair
 * @param pHolm that p-value, corrected for all the pairs of solvers in the contest
 * @param onlyA instances on which only a converged
 * @param lowerA pairs in which a ended in a lower minimum than b
 * @param level what {@code pHolm} must be below
 * @param doubt why a difference in time shows nothing, whatever its p-value
 */
public record PairedComparison(
    String a,
    String b,
    int pairs,
    int draws,
    double ratio,
    Interval interval,
    SignedRank test,
    double pHolm,
    int onlyA,
    int onlyB,
    int lowerA,
    int lowerB,
    double level,
    Doubt doubt) {
  /** What may be wrong with a difference in time. */
  public enum Doubt {
    NONE,
    /** Caches and the JIT make differences of this size between equal solvers. */
    SMALL,
    /** It does not hold without the runs that had to wait for a processor. */
    DISTURBED
  }

  /** Whether the ranks favour the solver that the ratio does. A few large gains can part them. */
  public boolean consistent() {
    return test.direction() == Direction.of(ratio - 1);
  }

  public boolean significant() {
    return pHolm < level && consistent() && doubt == Doubt.NONE;
  }

  /** Whether a is shown to cost less than b. */
  public boolean cheaper() {
    return significant() && ratio < 1;
  }
}

package procrustes.internal.certify.sdp;

/**
 * Follows the maximisers of value + weight·barrier as the weight falls, by damped primal-dual
 * steps. Every point on the way gives a bound, so the path may be left at any step.
 */
final class BarrierPath {
  /** The weight falls by this factor at a time. */
  static final double CUT = 5;

  /** A point is near the path once Newton's slope is below this many weights for each column. */
  private static final double NEAR = 1;

  /** The share of the slope's promise that a step must keep. */
  private static final double SUFFICIENT = 0.2;

  /** A step may fall short by this many weights, since rounding can hide so small a gain. */
  private static final double FLAT = 1e-3;

  private static final double SHRINK = 0.7;
  private static final int MOST_TRIALS = 50;

  private final NewtonBudget effort;
  private DualPoint point;
  private double weight;
  private double enough = Double.POSITIVE_INFINITY;

  /** Starts at a point near the maximiser for this weight. */
  BarrierPath(DualPoint start, double weight, NewtonBudget effort) {
    point = start;
    this.weight = weight;
    this.effort = effort;
  }

  DualPoint point() {
    return point;
  }

  double weight() {
    return weight;
  }

  /** Ends the path at this value. Over an empty region it would rise for ever. */
  void endAt(double value) {
    enough = value;
  }

  /** Moves near the maximiser for the present weight. False if the path has ended first. */
  boolean centre() {
    return centreWithin(NEAR * weight * point.multipliers.s().numRows);
  }

  /** The same, until Newton's slope is at most this. */
  boolean centreWithin(double near) {
    while (point.value() < enough && effort.takeStep()) {
      DualPoint.Ascent ascent = point.newton(weight, effort);
      if (ascent == null || !Double.isFinite(ascent.slope()) || !climb(ascent)) {
        return false;
      }
      if (ascent.slope() <= near && ascent.settled()) {
        return true;
      }
    }
    return false;
  }

  /** Cuts the weight and moves near its maximiser. False if the path has ended first. */
  boolean advance() {
    weight /= CUT;
    return centre();
  }

  /** Takes the longest step that gains enough, if there is one. */
  private boolean climb(DualPoint.Ascent ascent) {
    double length = 1;
    for (int trials = 0; trials < MOST_TRIALS; trials++) {
      DualPoint trial = ascent.after().apply(length);
      double wanted = SUFFICIENT * length * ascent.slope() - FLAT * weight;
      if (trial != null && gain(trial) >= wanted) {
        point = trial;
        return true;
      }
      length *= SHRINK;
    }
    return false;
  }

  private double gain(DualPoint trial) {
    return trial.value() - point.value() + weight * (trial.barrier() - point.barrier());
  }
}

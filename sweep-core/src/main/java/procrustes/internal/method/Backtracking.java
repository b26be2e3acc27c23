package procrustes.internal.method;

import java.util.function.DoubleSupplier;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;

/** Shrinks a step by δ until F(X(α)) − F(X) ≤ slack + ρ·α·slope. A NaN is a rejection. */
final class Backtracking {
  /** A curve on the manifold from the current point. */
  @FunctionalInterface
  interface Curve {
    /** Writes X(step) into the trial point. */
    void place(double step, Point trial);
  }

  private final Descent descent;
  private final Curve curve;
  private final double shrink;
  private final double sufficientDecrease;
  private final long maxTrials;
  private Point trial;
  private double step;
  private double change;

  Backtracking(SolverConfig config, Descent descent, Curve curve) {
    this.descent = descent;
    this.curve = curve;
    shrink = config.get(Parameters.DELTA);
    sufficientDecrease = config.get(Parameters.RHO);
    maxTrials = config.get(Parameters.MAX_TRIALS);
    trial = new Point(descent.manifold());
  }

  /** Returns whether a trial passed. If none did, the last one remains. */
  boolean find(double firstStep, double slack, double slope) {
    return find(firstStep, slack, slope, () -> slope);
  }

  /**
   * The same for a slope that is costly. A first trial that would pass at the steepest that the
   * slope can be does not need it, and most do.
   */
  boolean find(double firstStep, double slack, double steepest, DoubleSupplier exactSlope) {
    step = firstStep;
    double slope = steepest;
    for (long trials = 1; ; trials++) {
      curve.place(step, trial);
      change = descent.evaluate(trial);
      if (trials == 1 && !passes(slack, steepest)) {
        slope = exactSlope.getAsDouble();
      }
      if (passes(slack, slope)) {
        return true;
      }
      if (trials == maxTrials) {
        return false;
      }
      step *= shrink;
    }
  }

  /** As {@link #find}, but any last trial will do if it is finite; if not, the search stalls. */
  boolean findOrSettle(double firstStep, double slack, double slope) {
    if (!find(firstStep, slack, slope) && Double.isNaN(change)) {
      descent.stall(Remark.Plain.NO_FINITE_TRIAL);
      return false;
    }
    return true;
  }

  /** Moves the search to the last trial, and returns the point that it left. */
  Point accept(double theta) {
    trial = descent.moveTo(trial, step, theta);
    return trial;
  }

  double step() {
    return step;
  }

  double change() {
    return change;
  }

  private boolean passes(double slack, double slope) {
    return change <= slack + sufficientDecrease * step * slope;
  }
}

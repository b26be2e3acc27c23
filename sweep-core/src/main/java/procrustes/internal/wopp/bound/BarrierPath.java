package procrustes.internal.wopp.bound;

import java.util.function.BooleanSupplier;

/**
 * Follows the maximisers of value + weight·barrier as the weight falls, by damped Newton steps.
 * Every point on the way gives a bound, so the path may be left at any step.
 */
final class BarrierPath {
  /** The weight falls by this factor at a time. */
  private static final double CUT = 8;

  /** A point is near the path once Newton's slope is below this many weights for each column. */
  private static final double NEAR = 1;

  /** The share of the slope's promise that a step must keep. */
  private static final double SUFFICIENT = 0.2;

  private static final int MOST_HALVINGS = 30;
  private static final int MOST_STEPS = 200;

  private final BooleanSupplier stop;
  private DualPoint point;
  private double weight;
  private int steps;
  private boolean stopped;

  /** Starts at a point near the maximiser for this weight. */
  BarrierPath(DualPoint start, double weight, BooleanSupplier stop) {
    point = start;
    this.weight = weight;
    this.stop = stop;
  }

  DualPoint point() {
    return point;
  }

  double weight() {
    return weight;
  }

  /** The number of Newton steps so far. */
  int steps() {
    return steps;
  }

  /** Whether a request to stop has ended the path. */
  boolean isStopped() {
    return stopped;
  }

  /** Moves near the maximiser for the present weight. False if the path has ended first. */
  boolean centre() {
    double near = NEAR * weight * point.multipliers().s().numRows;
    double slope = step(weight);
    while (slope > near) {
      slope = step(weight);
    }
    return !Double.isNaN(slope);
  }

  /** Cuts the weight and moves near its maximiser. False if the path has ended first. */
  boolean advance() {
    double former = weight;
    weight /= CUT;
    // With the former weight in the Hessian, the step is along the path's tangent. Newton's own
    // would overshoot the boundary by the whole cut.
    return !Double.isNaN(step(former)) && centre();
  }

  /** Takes one step and returns its slope, or NaN if none can or may be taken. */
  private double step(double curvatureWeight) {
    stopped = stopped || stop.getAsBoolean();
    if (stopped || steps >= MOST_STEPS) {
      return Double.NaN;
    }
    steps++;
    DualPoint.Ascent ascent = point.newton(weight, curvatureWeight);
    if (ascent == null || !Double.isFinite(ascent.slope())) {
      return Double.NaN;
    }
    // So small a slope needs no step, and rounding could hide its gain.
    if (ascent.slope() <= 1e-3 * weight) {
      return ascent.slope();
    }
    double length = 1;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      DualPoint trial = point.at(point.multipliers().plus(length, ascent.direction()));
      if (trial != null && gain(trial) >= SUFFICIENT * length * ascent.slope()) {
        point = trial;
        return ascent.slope();
      }
      length /= 2;
    }
    return Double.NaN;
  }

  private double gain(DualPoint trial) {
    return trial.value() - point.value() + weight * (trial.barrier() - point.barrier());
  }
}

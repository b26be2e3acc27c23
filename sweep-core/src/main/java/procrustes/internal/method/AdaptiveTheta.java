package procrustes.internal.method;

import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.Point;

/**
 * The rule {@code theta: adaptive}. Lowering θ has two effects. It damps the part of the step that
 * turns X within its own span, by (1 + θ)/2, which helps when that part is the stiffest: on a well
 * conditioned problem with m well above n. And it multiplies X by I − α(1 − θ)Λ before the
 * projection, which ruins long steps unless Λ is small. So θ is low only while α‖Λ‖ is small and
 * the gradient falls at the pace of a well conditioned problem, and 1 otherwise.
 */
public final class AdaptiveTheta implements ThetaChooser {
  /** The first steps may do little for the gradient, so the pace starts this far above it. */
  private static final double HEAD_START = 10;

  private final double maxStretch;
  private final double maxRate;
  private double pace = Double.NaN;
  private double least = Double.POSITIVE_INFINITY;

  public AdaptiveTheta(SolverConfig config) {
    maxStretch = config.get(Parameters.MAX_STRETCH);
    maxRate = config.get(Parameters.MAX_RATE);
  }

  @Override
  public double next(long k, Point point, double step) {
    least = Math.min(least, point.gradientNorm());
    pace = Double.isNaN(pace) ? HEAD_START * least : maxRate * pace;
    if (least > pace || step * Matrices.norm(point.multiplier()) > maxStretch) {
      return 1;
    }
    double m = point.x().numRows;
    double n = point.x().numCols;
    // The share of the tangent space that lies within the span, where damping is only a brake.
    return m == n ? 1 : (n - 1) / (2 * m - n - 1);
  }
}

package procrustes.internal.search;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.method.CountedObjective;
import procrustes.internal.method.Descent;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.method.trust.TrustRegion;
import procrustes.internal.method.trust.TrustRegion.Limits;
import procrustes.internal.wopp.DiagonalFrame;

/**
 * Descends to rounding level on badly scaled or ill-conditioned data, where a small gradient says
 * little: the rounding of the steepest directions is larger than the whole slope of the flattest.
 *
 * <p>The steep directions act as constraints, so this is the method of multipliers (Hestenes,
 * 1969). Each round minimises a {@link CappedModel}, which is well conditioned, about a gradient
 * from the original data. The cap rises only while the multipliers fail to settle.
 */
final class GradedDescent {
  /** The first cap over the least curvature. */
  private static final double FIRST_CAP = 1e4;

  private static final double CAP_GROWTH = 100;

  /** A round that gains less than this factor has stopped paying. */
  private static final double PROGRESS = 16;

  /** A round's iterations: a descent that needs more is crawling along a steep valley. */
  private static final Limits ROUND = new Limits(100, Double.POSITIVE_INFINITY);

  /** The rounding of a residual or a gradient, as a share of its terms. */
  private static final double NOISE = 8 * UNIT_ROUNDOFF;

  /** This share of F is not worth another round. */
  private static final double NEGLIGIBLE = 1e-11;

  /** F and G on the original data. X and G are in the frame's coordinates. */
  record Sample(DMatrixRMaj x, double value, DMatrixRMaj gradient) {}

  private final MethodContext context;
  private final DiagonalFrame frame;
  private final FastDescent plain;
  private final SmoothObjective original;

  /** The size of the terms of AXC − B. */
  private final double residualScale;

  GradedDescent(
      MethodContext context, SmoothObjective original, DiagonalFrame frame, FastDescent plain) {
    this.context = context;
    this.frame = frame;
    this.plain = plain;
    this.original = new CountedObjective(original, context.monitor());
    residualScale =
        Math.sqrt(frame.largestCurvature() * context.manifold().columns())
            + Math.sqrt(2 * frame.cancellation());
  }

  /** Descends from a point in the frame's coordinates. */
  Minimum descend(DMatrixRMaj start) {
    MethodResult result = plain.descendInForm(start, TrustRegion.within(ROUND));
    Sample at = sample(result.point().x());
    Sample best = at;
    double errorOfM = NOISE * Math.sqrt(2 * frame.cancellation() * frame.largestCurvature());
    double doubt = leftBy(result.point().gradientNorm() + errorOfM);

    DMatrixRMaj multipliers = start.createLike();
    double cap = FIRST_CAP * frame.leastCurvature();
    double lastMismatch = Double.POSITIVE_INFINITY;
    boolean paying = true;
    while (paying && !isNegligible(doubt, best) && !isCut(result)) {
      CappedModel model = new CappedModel(frame.hessianDiagonal(), cap, at, multipliers);
      result =
          new Descent(context, model, at.x, NOISE * model.cancellation())
              .run(TrustRegion.within(ROUND));
      at = sample(result.point().x());
      best = at.value < best.value ? at : best;
      double mismatch = mismatch(at, multipliers, cap);
      double lastDoubt = doubt;
      doubt = mismatch + leftBy(result.point().gradientNorm());
      multipliers = result.point().gradient();
      if (isNegligible(mismatch, best)) {
        paying = doubt < lastDoubt / PROGRESS;
      } else if (!(mismatch < lastMismatch / PROGRESS)) {
        cap *= CAP_GROWTH;
        paying = cap < FIRST_CAP * CAP_GROWTH * frame.largestCurvature();
      }
      lastMismatch = mismatch;
    }
    return new Minimum(
        best.x,
        best.value,
        rounding(best.value),
        isCut(result) ? result.reason() : Status.CONVERGED,
        List.of(),
        isNegligible(doubt, best));
  }

  private static boolean isCut(MethodResult result) {
    return result.reason() != Status.CONVERGED && result.reason() != Status.STALLED;
  }

  private Sample sample(DMatrixRMaj x) {
    DMatrixRMaj gradient = x.createLike();
    double value = original.evaluate(context.manifold().project(frame.leave(x)), gradient);
    return new Sample(x, value, frame.enter(gradient));
  }

  /**
   * A round's minimiser is that of F with its targets t moved by e = (y − G)/(ρ + h), for the
   * multipliers y that the round began with. Returns ½Σhe², about what that costs.
   */
  private double mismatch(Sample at, DMatrixRMaj multipliers, double cap) {
    double[] h = frame.hessianDiagonal().data;
    double sum = 0;
    for (int i = 0; i < h.length; i++) {
      double shift = (multipliers.data[i] - at.gradient.data[i]) / (cap + h[i]);
      sum += h[i] * shift * shift;
    }
    return sum / 2;
  }

  /** What F could still fall by, if a gradient of this norm lay in the flattest direction. */
  private double leftBy(double gradientNorm) {
    double diameter = 2 * Math.sqrt(context.manifold().columns());
    return gradientNorm * Math.min(diameter, gradientNorm / frame.leastCurvature() / 2);
  }

  private boolean isNegligible(double gain, Sample best) {
    return Math.min(gain, best.value) <= rounding(best.value) + NEGLIGIBLE * best.value;
  }

  private double rounding(double value) {
    double error = NOISE * residualScale;
    return error * (Math.sqrt(2 * value) + error);
  }
}

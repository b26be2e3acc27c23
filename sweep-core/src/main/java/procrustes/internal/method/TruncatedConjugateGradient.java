package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stiefel.Stiefel;

/**
 * Steihaug and Toint's minimiser of the quadratic model ⟨r, ξ⟩ + ½⟨ξ, Hess F[ξ]⟩ over tangent
 * steps, within a radius measured in the preconditioner's norm.
 */
final class TruncatedConjugateGradient {
  /** The residual must fall by this factor at least, and by more as the gradient shrinks. */
  private static final double FORCING = 0.1;

  private final Descent descent;
  private final Stiefel manifold;
  private final Curvature hessian;
  private final Preconditioner preconditioner;
  private final long maxIterations;
  private final double firstGradientNorm;

  private final DMatrixRMaj gradient;
  private final DMatrixRMaj scaledGradient;
  private final DMatrixRMaj step;
  private final DMatrixRMaj residual;
  private final DMatrixRMaj scaled;
  private final DMatrixRMaj direction;
  private final DMatrixRMaj image;
  private double decrease;
  private double length;

  TruncatedConjugateGradient(Descent descent, long maxIterations) {
    this.descent = descent;
    this.maxIterations = maxIterations;
    manifold = descent.manifold();
    hessian = Curvature.of(descent.objective(), manifold);
    preconditioner = descent.objective().preconditioner(manifold);
    firstGradientNorm = descent.current().gradientNorm();
    gradient = manifold.newMatrix();
    scaledGradient = manifold.newMatrix();
    step = manifold.newMatrix();
    residual = manifold.newMatrix();
    scaled = manifold.newMatrix();
    direction = manifold.newMatrix();
    image = manifold.newMatrix();
  }

  /** Builds the model, and returns the length of a preconditioned gradient step. */
  double expandAtCurrentPoint() {
    descent.current().tangentGradient(gradient);
    // G − XΛ keeps a normal part the size of G's rounding, which no tangent step could remove.
    manifold.makeTangent(descent.current().x(), gradient);
    hessian.moveTo(descent.current());
    preconditioner.moveTo(descent.current());
    preconditioner.apply(descent.current(), gradient, scaledGradient);
    return Math.sqrt(Matrices.dot(gradient, scaledGradient));
  }

  void minimiseWithin(double radius) {
    double norm = Matrices.norm(gradient);
    double forcing = Math.min(FORCING, Math.sqrt(Math.sqrt(norm / firstGradientNorm)));
    double goal = Math.max(forcing * norm, descent.tolerance() / 4);
    step.zero();
    residual.setTo(gradient);
    CommonOps_DDRM.changeSign(scaledGradient, direction);
    double alignment = Matrices.dot(gradient, scaledGradient);
    decrease = 0;

    // Inner products in the preconditioner's norm, by recurrence.
    double stepStep = 0;
    double stepDirection = 0;
    double directionDirection = alignment;
    for (long i = 0; i < maxIterations && alignment > 0; i++) {
      hessian.apply(descent.current(), direction, image);
      double curvature = Matrices.dot(direction, image);
      double room = Math.max(0, radius * radius - stepStep);
      double toBoundary =
          room
              / (stepDirection
                  + Math.sqrt(stepDirection * stepDirection + directionDirection * room));
      boolean inside = alignment < toBoundary * curvature;
      double alpha = inside ? alignment / curvature : toBoundary;
      Matrices.combine(1, step, alpha, direction, step);
      decrease += alpha * (alignment - alpha * curvature / 2);
      stepStep += alpha * (2 * stepDirection + alpha * directionDirection);
      if (!inside) {
        break;
      }
      Matrices.combine(1, residual, alpha, image, residual);
      if (Matrices.norm(residual) <= goal || descent.isOverBudget()) {
        break;
      }
      preconditioner.apply(descent.current(), residual, scaled);
      double previous = alignment;
      alignment = Matrices.dot(residual, scaled);
      double beta = alignment / previous;
      Matrices.combine(-1, scaled, beta, direction, direction);
      stepDirection = beta * (stepDirection + alpha * directionDirection);
      directionDirection = alignment + beta * beta * directionDirection;
    }
    length = Math.sqrt(stepStep);
  }

  DMatrixRMaj step() {
    return step;
  }

  /** What the model promises for the step. */
  double decrease() {
    return decrease;
  }

  /** The step's length in the preconditioner's norm. */
  double length() {
    return length;
  }
}

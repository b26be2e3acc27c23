package procrustes.internal.method.trust;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Precision;
import procrustes.internal.stiefel.Point;

/**
 * Steihaug and Toint's minimiser of a quadratic model over tangent steps, within a radius measured
 * in the preconditioner's norm.
 *
 * @param <M> the type of a matrix, which sets the precision
 */
final class TruncatedConjugateGradient<M> {
  /**
   * What is known of a step.
   *
   * @param decrease what the model promises for it
   * @param length in the preconditioner's norm
   * @param isNewton whether it reached the model's minimiser, as nearly as was asked
   */
  record InnerResult(double decrease, double length, boolean isNewton) {}

  private final QuadraticModel<M> model;
  private final Precision<M> precision;
  private final long maxIterations;
  private final BooleanSupplier overBudget;
  private final M scaledGradient;
  private final M step;
  private final M residual;
  private final M direction;
  private final M image;
  private double firstAlignment;

  TruncatedConjugateGradient(
      QuadraticModel<M> model, long maxIterations, BooleanSupplier overBudget) {
    this.model = model;
    this.maxIterations = maxIterations;
    this.overBudget = overBudget;
    precision = model.precision();
    scaledGradient = model.newMatrix();
    step = model.newMatrix();
    residual = model.newMatrix();
    direction = model.newMatrix();
    image = model.newMatrix();
  }

  /** Moves the model, and returns the length of a preconditioned gradient step. */
  double moveTo(Point point, DMatrixRMaj weights, @Nullable DMatrixRMaj basis) {
    model.moveTo(point, weights, basis);
    model.precondition(model.gradient(), scaledGradient);
    firstAlignment = precision.dot(model.gradient(), scaledGradient);
    return Math.sqrt(Math.max(firstAlignment, 0)) * model.lengthUnit();
  }

  /** Cuts the model's gradient to this share, or meets the radius, and sets the move to make. */
  InnerResult minimise(double trueRadius, double share, DMatrixRMaj move) {
    double unit = model.lengthUnit();
    double radius = trueRadius / unit;
    double goal = share * share * precision.dot(model.gradient(), model.gradient());
    precision.scale(0, scaledGradient, step);
    precision.scale(-1, scaledGradient, direction);
    double alignment = firstAlignment;
    double decrease = 0;
    boolean reached = false;

    // Inner products in the preconditioner's norm, by recurrence.
    double stepStep = 0;
    double stepDirection = 0;
    double directionDirection = alignment;
    for (long i = 0; i < maxIterations && alignment > 0; i++) {
      model.applyHessian(direction, image);
      double curvature = precision.dot(direction, image);
      double room = Math.max(0, radius * radius - stepStep);
      double toBoundary =
          room
              / (stepDirection
                  + Math.sqrt(stepDirection * stepDirection + directionDirection * room));
      boolean inside = alignment < toBoundary * curvature;
      double alpha = inside ? alignment / curvature : toBoundary;
      precision.combine(1, step, alpha, direction, step);
      decrease += alpha * (alignment - alpha * curvature / 2);
      stepStep += alpha * (2 * stepDirection + alpha * directionDirection);
      if (!inside) {
        break;
      }
      precision.combine(1, i == 0 ? model.gradient() : residual, alpha, image, residual);
      reached = precision.dot(residual, residual) <= goal;
      if (reached || overBudget.getAsBoolean()) {
        break;
      }
      model.precondition(residual, image);
      double previous = alignment;
      alignment = precision.dot(residual, image);
      double beta = alignment / previous;
      precision.combine(-1, image, beta, direction, direction);
      stepDirection = beta * (stepDirection + alpha * directionDirection);
      directionDirection = alignment + beta * beta * directionDirection;
    }
    model.toMove(step, image, move);
    return new InnerResult(decrease * unit * unit, Math.sqrt(stepStep) * unit, reached);
  }
}

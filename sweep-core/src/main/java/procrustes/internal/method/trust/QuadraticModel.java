package procrustes.internal.method.trust;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Precision;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * F near a point, to second order: ⟨r, ξ⟩ + ½⟨ξ, ∇²F[ξ] − ξΛ⟩ for tangents ξ, with its
 * preconditioner.
 *
 * <p>For a {@link procrustes.internal.stiefel.DualBasis dual basis} Y, let ΠZ = Z − Y·sym(XᵀZ).
 * Gradients are kept in the range of Πᵀ, which makes ΠW a symmetric preconditioner for entrywise
 * weights W. The model is that of F along the curve X + ξ − ½Yξᵀξ, whose multiplier is Λ =
 * sym(YᵀG). With Y = X it is the usual Riemannian model.
 *
 * <p>Gradients are in units of ‖g‖ and curvatures in a unit of their own, so that floats hold them.
 *
 * @param <M> the type of a matrix, which sets the precision
 */
final class QuadraticModel<M> {
  /** Below this share of Λ, the rounding of G leaves a normal part in g that matters. */
  private static final double NOISY_GRADIENT = 1e-6;

  private final Stiefel manifold;
  private final Precision<M> precision;
  private final BiConsumer<M, M> hessian;
  private final Consumer<M> coupling;
  private final boolean isEuclidean;
  private final double curvatureUnit;

  private final M x;
  private final M dual;
  private final M weights;
  private final M gradient;
  private final M negatedMultiplier;
  private final M inner;
  private final M coefficients;
  private boolean oblique;
  private double gradientUnit;

  /**
   * Makes the workspace.
   *
   * @param hessian sets its second argument to the Hessian times its first, in the unit given
   * @param coupling the preconditioner's part beyond its weights, in place
   * @param isEuclidean false if that is the Riemannian Hessian already, and needs no −ξΛ
   */
  QuadraticModel(
      Stiefel manifold,
      Precision<M> precision,
      BiConsumer<M, M> hessian,
      Consumer<M> coupling,
      boolean isEuclidean,
      double curvatureUnit) {
    this.manifold = manifold;
    this.precision = precision;
    this.hessian = hessian;
    this.coupling = coupling;
    this.isEuclidean = isEuclidean;
    this.curvatureUnit = curvatureUnit;
    int m = manifold.rows();
    int n = manifold.columns();
    x = precision.newMatrix(m, n);
    dual = precision.newMatrix(m, n);
    weights = precision.newMatrix(m, n);
    gradient = precision.newMatrix(m, n);
    negatedMultiplier = precision.newMatrix(n, n);
    inner = precision.newMatrix(n, n);
    coefficients = precision.newMatrix(n, n);
  }

  /** Expands F about a differentiated point with g ≠ 0. A null basis stands for X. */
  void moveTo(Point point, DMatrixRMaj newWeights, @Nullable DMatrixRMaj basis) {
    gradientUnit = point.gradientNorm();
    precision.load(1, point.x(), x);
    precision.load(curvatureUnit, newWeights, weights);
    precision.load(-1 / curvatureUnit, point.multiplier(), negatedMultiplier);
    // G − XΛ as g + X·skew(GᵀX), whose terms are small already and so survive being floats.
    precision.load(1 / gradientUnit, point.riemannian(), gradient);
    precision.load(1 / gradientUnit, point.skew(), coefficients);
    precision.addTimes(x, coefficients, gradient);
    oblique = basis != null;
    if (basis != null) {
      precision.load(1, basis, dual);
    }
    if (oblique || gradientUnit < NOISY_GRADIENT * Matrices.norm(point.multiplier())) {
      project(y(), x, gradient);
      precision.combine(1, negatedMultiplier, stepUnit(), coefficients, negatedMultiplier);
    }
  }

  Precision<M> precision() {
    return precision;
  }

  M newMatrix() {
    return precision.newMatrix(manifold.rows(), manifold.columns());
  }

  /** The model's gradient r. */
  M gradient() {
    return gradient;
  }

  /** What a length of 1 in the preconditioner's norm stands for; its square is the unit of F. */
  double lengthUnit() {
    return gradientUnit / Math.sqrt(curvatureUnit);
  }

  /** Maps a tangent to the change in the gradient. */
  void applyHessian(M tangent, M result) {
    hessian.accept(tangent, result);
    if (isEuclidean) {
      precision.addTimes(tangent, negatedMultiplier, result);
      project(y(), x, result);
    }
  }

  /** Maps a gradient to a tangent. */
  void precondition(M residual, M result) {
    precision.multiplyEntries(weights, residual, result);
    coupling.accept(result);
    project(x, y(), result);
  }

  /**
   * Sets the result to the move Z for which π(X + Z) lies on the model's curve, to second order. It
   * overwrites the step and the workspace.
   */
  void toMove(M step, M workspace, DMatrixRMaj result) {
    if (oblique) {
      // The projection itself adds −½Xξᵀξ.
      precision.transposeTimes(step, step, inner);
      precision.scale(stepUnit() / 2, inner, inner);
      precision.combine(1, x, -1, dual, workspace);
      precision.addTimes(workspace, inner, step);
    }
    precision.store(stepUnit(), step, result);
  }

  private M y() {
    return oblique ? dual : x;
  }

  private double stepUnit() {
    return gradientUnit / curvatureUnit;
  }

  /** Z −= along·sym(againstᵀZ), which leaves that factor, negated, in {@code coefficients}. */
  private void project(M against, M along, M z) {
    precision.transposeTimes(against, z, inner);
    precision.negatedSymmetricPart(inner, coefficients);
    precision.addTimes(along, coefficients, z);
  }
}

package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import procrustes.Objective;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * A point X with what is known of the objective there. Write to {@link #x()}, then {@link
 * #evaluate}; a point that is accepted also needs {@link #differentiate}.
 */
public final class Point {
  private final Products products;
  private final DMatrixRMaj x;
  private final DMatrixRMaj gradient;
  private final DMatrixRMaj riemannian;
  private final DMatrixRMaj inner;
  private final DMatrixRMaj multiplier = new DMatrixRMaj(0, 0);
  private final DMatrixRMaj skew = new DMatrixRMaj(0, 0);
  private boolean hasMultiplier;
  private double value;
  private double gradientNorm;

  /** Makes the workspace for one point. */
  public Point(Stiefel manifold) {
    this(manifold.products(), manifold.newMatrix(), manifold.rows(), manifold.columns());
  }

  private Point(Products products, DMatrixRMaj x, int rows, int columns) {
    this.products = products;
    this.x = x;
    gradient = new DMatrixRMaj(rows, columns);
    riemannian = gradient.createLike();
    inner = new DMatrixRMaj(columns, columns);
  }

  /** A result that is too large to keep its gradients with it: it has only X, F and ‖g‖. */
  public static Point summary(Stiefel manifold, DMatrixRMaj x, double value, double gradientNorm) {
    Point point = new Point(manifold.products(), x, 0, 0);
    point.value = value;
    point.gradientNorm = gradientNorm;
    return point;
  }

  /** A copy of X, evaluated and differentiated. */
  public static Point at(Stiefel manifold, DMatrixRMaj x, Objective objective) {
    Point point = new Point(manifold);
    point.x.setTo(x);
    point.evaluate(objective);
    point.differentiate();
    return point;
  }

  /** Computes F and G. */
  public void evaluate(Objective objective) {
    value = objective.evaluate(x, gradient);
  }

  /** Computes g from G. */
  public void differentiate() {
    products.transposeTimes(gradient, x, inner);
    hasMultiplier = false;
    products.times(x, inner, riemannian);
    gradientNorm = Matrices.combineAndNorm(1, gradient, -1, riemannian, riemannian);
  }

  /** Sets R to G − XΛ, the gradient in the Euclidean metric. */
  public void tangentGradient(DMatrixRMaj r) {
    products.times(x, multiplier(), r);
    Matrices.subtract(gradient, r, r);
  }

  public DMatrixRMaj x() {
    return x;
  }

  /** F(X). */
  public double value() {
    return value;
  }

  /** G, the Euclidean gradient. */
  public DMatrixRMaj gradient() {
    return gradient;
  }

  /** The gradient in the canonical metric, g = G − XGᵀX. */
  public DMatrixRMaj riemannian() {
    return riemannian;
  }

  /** ‖g‖. */
  public double gradientNorm() {
    return gradientNorm;
  }

  /** Λ = sym(XᵀG), the Lagrange multiplier. Most steps of a gradient method never ask for it. */
  public DMatrixRMaj multiplier() {
    if (!hasMultiplier) {
      multiplier.reshape(inner.numRows, inner.numCols);
      Matrices.combineWithTranspose(0.5, 0.5, inner, multiplier);
      hasMultiplier = true;
    }
    return multiplier;
  }

  /** Computes the skew part of GᵀX, with which G − XΛ = g + X·skew. */
  public DMatrixRMaj skew() {
    skew.reshape(inner.numRows, inner.numCols);
    Matrices.subtract(inner, multiplier(), skew);
    return skew;
  }

  /** The slope of α ↦ F(π(X + αZ)) at 0, for Z = −G + θXGᵀX. It is never below −‖g‖². */
  public double slope(double theta) {
    DMatrixRMaj part = skew();
    return -gradientNorm * gradientNorm + (3 - theta) * Matrices.dot(part, part);
  }
}

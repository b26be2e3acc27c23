package procrustes.internal.wopp.bound;

import static procrustes.internal.linalg.Matrices.UNIT_ROUNDOFF;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.Products;
import procrustes.internal.linalg.Svd;
import procrustes.internal.linalg.SymmetricEigen;
import procrustes.internal.method.Certificate;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;
import procrustes.internal.wopp.Spectrum;

/**
 * Bounds F(X) − F* by the best of three arguments: F* ≥ 0; the curvature of the Lagrangian at X;
 * and minimising F's quadratic and linear terms apart. Every computed quantity enters at the
 * unfavourable end of its rounding error.
 */
public final class Certifier {
  /** A point is certified if the bound is at most this share of what there was to gain, … */
  private static final double RELATIVE_GAP = 1e-6;

  /** … plus this share of F's terms, which lets F* = 0 be certified. */
  private static final double ROUNDING_GAP = 1e-12;

  private final Shape shape;
  private final Expansion terms;
  private final DMatrixRMaj k;
  private final double leastOfH;
  private final double normOfB;

  /** Bounds ‖A‖·‖C‖. */
  private final double gain;

  /** Bounds the relative error of a chain of products with A, X, C, Cᵀ and Aᵀ. */
  private final double chainError;

  /** The lower bound on F* from minimising the terms apart. */
  private final double splitBound;

  /** What the linear term loses when X must have determinant +1. */
  private final double rotationLoss;

  public Certifier(
      ProcrustesData problem, Expansion terms, Optional<Spectrum> left, Products products) {
    this.terms = terms;
    shape = problem.shape();
    int n = shape.n();
    k = products.timesTranspose(problem.c(), problem.c());
    leastOfH = left.map(spectrum -> spectrum.lowerBound(0)).orElse(0.0);
    normOfB = Math.sqrt(2 * terms.constant());
    gain = problem.operator().normBound() * Operator.of(problem.c()).normBound();
    chainError = UNIT_ROUNDOFF * (8.0 + shape.p() + shape.m() + n + shape.q());

    // The quadratic term is least when H's smallest eigenvalues meet K's largest. The linear term
    // is at most the sum of M's singular values.
    double quadratic = 0;
    double nuclear = 0;
    Svd svd = new Svd().decompose(terms.linear());
    for (int i = 0; i < n; i++) {
      quadratic +=
          left.isEmpty() ? 0 : left.get().lowerBound(i) * terms.right().lowerBound(n - 1 - i) / 2;
      nuclear += svd.value(i);
    }
    double errorOfM = chainError * gain * normOfB;
    double errorOfValue = UNIT_ROUNDOFF * 2 * Spectrum.backwardError(shape.m()) * svd.value(0);
    double error =
        Math.sqrt(n) * errorOfM + n * errorOfValue + sumError() * (quadratic + terms.constant());
    splitBound = quadratic - nuclear + terms.constant() - error;
    boolean reflected =
        shape.m() == n
            && Orientation.of(svd.u()) * Orientation.of(svd.v())
                != Orientation.of(terms.right().vectors());
    rotationLoss = reflected ? 2 * Math.max(0, svd.value(n - 1) - errorOfM - errorOfValue) : 0;
  }

  /**
   * Compares a point with every X.
   *
   * @param point evaluated on the original data, and differentiated
   * @param infeasibility its computed ‖XᵀX − I‖
   */
  public Certificate certify(Point point, double infeasibility) {
    return certify(point, infeasibility, splitBound);
  }

  /** As {@link #certify(Point, double)}, but compares with the X of determinant +1 alone. */
  public Certificate certifyAmongRotations(Point point, double infeasibility) {
    return certify(point, infeasibility, splitBound + rotationLoss);
  }

  private Certificate certify(Point point, double infeasibility, double lowerBound) {
    double value = point.value();
    if (!Double.isFinite(value + point.gradientNorm() + infeasibility)) {
      return Certificate.NONE;
    }
    double lagrangian = lagrangianGap(point, infeasibility);
    double gap = Math.min(value - Math.max(lowerBound, 0), lagrangian);
    String bound = gap == lagrangian ? "lagrangian" : lowerBound > 0 ? "split" : "zero";
    gap = Math.nextUp(Math.max(gap, 0));

    // ⟨G, X⟩ = ‖AXC‖² − ⟨AXC, B⟩ and F = ½‖AXC‖² − ⟨AXC, B⟩ + ½‖B‖² give the two terms.
    double work = Matrices.dot(point.gradient(), point.x());
    double quadratic = Math.abs(work - value + terms.constant());
    double variable = quadratic + Math.abs(2 * quadratic - work);
    double allowed =
        RELATIVE_GAP * Math.min(value, variable) + ROUNDING_GAP * (quadratic + terms.constant());
    return new Certificate(gap, gap <= Math.nextUp(allowed), bound);
  }

  /**
   * For any symmetric Λ and feasible Y = X + D, F(Y) ≥ F(X) − ½⟨Λ, XᵀX − I⟩ + ⟨R, D⟩ + ½μ‖D‖², with
   * R = G − XΛ and μ = λmin(λmin(H)·K − Λ). This minimises the right side over ‖D‖ ≤ 2√n.
   */
  private double lagrangianGap(Point point, double infeasibility) {
    int n = shape.n();
    double drift = infeasibility + UNIT_ROUNDOFF * (shape.m() + 2.0) * n * (1 + infeasibility);
    double normOfX = Math.sqrt(n * (1 + drift));
    double normOfMultiplier = Matrices.norm(point.multiplier());
    double errorOfResidual = chainError * (gain * normOfX + normOfB);
    double errorOfValue =
        errorOfResidual * (Math.sqrt(2 * point.value()) + errorOfResidual)
            + sumError() * point.value();

    DMatrixRMaj r = point.x().createLike();
    point.tangentGradient(r);
    double normOfR =
        Matrices.norm(r) + 2 * gain * errorOfResidual + chainError * normOfX * normOfMultiplier;

    DMatrixRMaj curvature = k.createLike();
    Matrices.combine(leastOfH, k, -1, point.multiplier(), curvature);
    double size = leastOfH * CommonOps_DDRM.trace(k) + normOfMultiplier;
    double mu =
        new SymmetricEigen(curvature).values()[0]
            - (chainError + UNIT_ROUNDOFF * Spectrum.backwardError(n)) * size;

    double diameter = 2 * normOfX;
    double descent = diameter * normOfR + diameter * diameter * Math.max(0, -mu) / 2;
    if (mu > 0) {
      descent = Math.min(descent, normOfR * normOfR / (2 * mu));
    }
    return (descent + normOfMultiplier * drift / 2 + errorOfValue) * (1 + sumError());
  }

  /** Bounds the relative error of a sum of squares over any of the problem's matrices. */
  private double sumError() {
    double entries = Math.max((double) shape.p() * shape.q(), (double) shape.m() * shape.n());
    return UNIT_ROUNDOFF * (32 + entries / 32 + shape.n());
  }
}

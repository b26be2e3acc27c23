package procrustes.internal.certify;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.Spectrum;

/** The bound from the curvature of the Lagrangian at X. Of H it needs only the least eigenvalue. */
final class LagrangianBound {
  /** The share by which H's least eigenvalue is to clear what makes the curvature zero. */
  private static final double CLEARANCE = 1e-2;

  private final Rounding data;
  private final Spectrum right;
  private final Products products;
  private final DMatrixRMaj k;

  LagrangianBound(Rounding data, Spectrum right, Products products) {
    this.data = data;
    this.right = right;
    this.products = products;
    k = data.transposedC.gram(products);
  }

  /** What λmin(H) must be for the Lagrangian to curve upwards; infinite if K may be singular. */
  double neededOfH(Point point) {
    if (right.lowerBound(0) == 0) {
      return Double.POSITIVE_INFINITY;
    }
    DMatrixRMaj whitening = right.vectors().copy();
    CommonOps_DDRM.divideCols(whitening, Arrays.stream(right.values()).map(Math::sqrt).toArray());
    DMatrixRMaj pencil =
        products.transposeTimes(whitening, products.times(point.multiplier(), whitening));
    return (1 + CLEARANCE) * Math.max(0, Matrices.max(new SymmetricEigen(pencil).values()));
  }

  /**
   * For any symmetric Λ and feasible Y = X + D, F(Y) ≥ F(X) − ½⟨Λ, XᵀX − I⟩ + ⟨R, D⟩ + ½μ‖D‖², with
   * R = G − XΛ and μ = λmin(λmin(H)·K − Λ). This minimises the right side over ‖D‖ ≤ 2√n.
   *
   * @param leastOfH a number that λmin(H) is not below
   * @param tolerated as much of ‖g‖ as the tolerance allows
   */
  Gap at(Point point, double leastOfH, double infeasibility, double tolerated) {
    int n = data.shape.n();
    double drift = infeasibility + UNIT_ROUNDOFF * (data.shape.m() + 2.0) * n * (1 + infeasibility);
    double normOfX = Math.sqrt(n * (1 + drift));
    double normOfMultiplier = Matrices.norm(point.multiplier());
    double terms = data.residualTerms(point.x());
    double errorOfValue =
        data.valueError(point.value(), data.residualError(terms)) + normOfMultiplier * drift / 2;
    double errorOfR = data.chainError * (2 * data.gain * terms + normOfX * normOfMultiplier);
    DMatrixRMaj r = point.x().createLike();
    point.tangentGradient(r);

    DMatrixRMaj curvature = k.createLike();
    Matrices.combine(leastOfH, k, -1, point.multiplier(), curvature);
    double size = leastOfH * CommonOps_DDRM.trace(k) + normOfMultiplier;
    double errorOfMu = (data.chainError + UNIT_ROUNDOFF * Spectrum.backwardError(n)) * size;
    double mu = new SymmetricEigen(curvature).values()[0] - errorOfMu;

    double diameter = 2 * normOfX;
    double gap = descent(Matrices.norm(r) + errorOfR, mu, diameter) + errorOfValue;
    double flattest = Math.max(mu, -2 * errorOfMu - errorOfR);
    return new Gap(
        BoundForm.LAGRANGIAN,
        Math.nextUp(gap * (1 + data.sumError)),
        2 * (descent(2 * errorOfR, flattest, diameter) + errorOfValue),
        2 * descent(tolerated, Math.max(mu, 0), diameter));
  }

  /** The most that a slope and a curvature let F fall within a distance. */
  private static double descent(double slope, double curvature, double distance) {
    double straight = distance * slope + distance * distance * Math.max(0, -curvature) / 2;
    return curvature > 0 ? Math.min(straight, slope * slope / (2 * curvature)) : straight;
  }
}

package procrustes.internal.wopp.bound;

import static procrustes.internal.linalg.Matrices.UNIT_ROUNDOFF;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.linalg.Products;
import procrustes.internal.linalg.Svd;
import procrustes.internal.linalg.SymmetricEigen;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.Spectrum;

/**
 * The bounds that need no optimisation: minimising F's quadratic and linear terms apart, and the
 * curvature of the Lagrangian at X. Every computed quantity enters at the unfavourable end of its
 * rounding error.
 */
final class QuickBounds {
  private final Rounding data;
  private final Allowance allowance;
  private final DMatrixRMaj k;
  private final double leastOfH;
  private final Floor split;
  private final Floor splitAmongRotations;

  /** Without H's spectrum, λ(H) ≥ 0 stands in for it. */
  QuickBounds(Rounding data, Expansion terms, Optional<Spectrum> left, Products products) {
    this.data = data;
    allowance = new Allowance(data, left, terms.right());
    k = data.transposedC.gram(products);
    leastOfH = left.map(spectrum -> spectrum.lowerBound(0)).orElse(0.0);

    // The quadratic term is least when H's smallest eigenvalues meet K's largest. The linear term
    // is at most the sum of M's singular values.
    int n = data.shape.n();
    double quadratic = 0;
    double unresolved = 0;
    double nuclear = 0;
    Svd svd = new Svd().decompose(terms.linear());
    for (int i = 0; i < n; i++) {
      if (left.isPresent()) {
        double least = left.get().lowerBound(i) * terms.right().lowerBound(n - 1 - i) / 2;
        quadratic += least;
        unresolved += left.get().values()[i] * terms.right().values()[n - 1 - i] / 2 - least;
      }
      nuclear += svd.value(i);
    }
    double errorOfM = data.chainError * data.gain * data.normOfB;
    double errorOfValue = UNIT_ROUNDOFF * 2 * Spectrum.backwardError(data.shape.m()) * svd.value(0);
    double error =
        Math.sqrt(n) * errorOfM + n * errorOfValue + data.sumError * (quadratic + terms.constant());
    double value = quadratic - nuclear + terms.constant() - error;
    split = new Floor(BoundForm.SPLIT, value, error + unresolved);

    boolean reflected =
        data.shape.m() == n
            && Orientation.of(svd.u()) * Orientation.of(svd.v())
                != Orientation.of(terms.right().vectors());
    double doubt = errorOfM + errorOfValue;
    double loss = reflected ? 2 * Math.max(0, svd.value(n - 1) - doubt) : 0;
    splitAmongRotations = new Floor(BoundForm.SPLIT, value + loss, split.rounding() + 2 * doubt);
  }

  Allowance allowance() {
    return allowance;
  }

  /** The bound from minimising the terms apart, over every X or those of determinant +1. */
  Floor split(boolean amongRotations) {
    return amongRotations ? splitAmongRotations : split;
  }

  /**
   * For any symmetric Λ and feasible Y = X + D, F(Y) ≥ F(X) − ½⟨Λ, XᵀX − I⟩ + ⟨R, D⟩ + ½μ‖D‖², with
   * R = G − XΛ and μ = λmin(λmin(H)·K − Λ). This minimises the right side over ‖D‖ ≤ 2√n.
   *
   * @param tolerated as much of ‖g‖ as the tolerance allows
   */
  Gap lagrangian(Point point, double infeasibility, double tolerated) {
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

package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;

/**
 * What a few products with one fixed random vector reveal of the eigenvalues of AᵀA.
 *
 * @param spread their standard deviation over their mean
 * @param largest an estimate of the largest, from below
 */
record SpectrumEstimate(double spread, double largest) {
  private static final int POWER_STEPS = 4;

  /** A gradient method's evaluations when AᵀA is a multiple of I, and when it is far from one. */
  private static final double FEWEST_EVALUATIONS = 30;

  private static final double MOST_EVALUATIONS = 3000;

  static SpectrumEstimate of(Operator a, Products products) {
    DMatrixRMaj z = new Draws(0, Draws.Purpose.PROBE).gaussian(a.columns(), 1);
    DMatrixRMaj half = new DMatrixRMaj(a.rows(), 1);
    DMatrixRMaj image = z.createLike();
    double spread = 0;
    double length = Matrices.norm(z);
    for (int step = 0; step < POWER_STEPS && length > 0; step++) {
      CommonOps_DDRM.divide(z, length);
      a.times(products, z, half);
      a.transposeTimes(products, half, image);
      length = Matrices.norm(image);
      if (step == 0 && length > 0) {
        double mean = Matrices.dot(half, half);
        Matrices.combine(1, image, -mean, z, z);
        spread = Matrices.norm(z) / mean;
      }
      z.setTo(image);
    }
    return new SpectrumEstimate(spread, length);
  }

  /** Grows with the condition number that evenly spaced eigenvalues of this spread would have. */
  double expectedEvaluations() {
    double halfWidth = Math.sqrt(3) * spread;
    return halfWidth >= 1
        ? MOST_EVALUATIONS
        : Math.min(MOST_EVALUATIONS, FEWEST_EVALUATIONS * (1 + halfWidth) / (1 - halfWidth));
  }
}

package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.stiefel.Point;

/**
 * Divides entry (i, j) by the qᵢⱼ = hᵢⱼ − sⱼ + tᵢ of the diagonal bound. Unlike hᵢⱼ − Λⱼⱼ they are
 * all positive, and on tangents at the minimum the tᵢ nearly cancel.
 */
final class RelaxedPreconditioner implements Preconditioner {
  /** The share of hᵢⱼ that is added, since the bound drives some qᵢⱼ to zero. */
  private static final double MARGIN = 0.005;

  private final DMatrixRMaj divisors;
  private final double smallest;

  /** For the bound's q and the diagonal h of the Euclidean Hessian. */
  RelaxedPreconditioner(DMatrixRMaj relaxed, DMatrixRMaj diagonal) {
    divisors = relaxed.createLike();
    Matrices.combine(1, relaxed, MARGIN, diagonal, divisors);
    smallest = CommonOps_DDRM.elementMin(divisors);
  }

  @Override
  public double weigh(Point point, DMatrixRMaj weights) {
    double floor = DiagonalPreconditioner.uncertainty(point);
    double[] q = divisors.data;
    double[] result = weights.data;
    for (int i = 0; i < q.length; i++) {
      result[i] = 1 / (q[i] + floor);
    }
    return 1 / (smallest + floor);
  }
}

package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.stiefel.Point;

/** Divides entry (i, j) by |hᵢⱼ − Λⱼⱼ|, the diagonal of ξ ↦ HξK − ξΛ at the present point. */
public final class DiagonalPreconditioner implements Preconditioner {
  /** Where hᵢⱼ and Λⱼⱼ cancel, this share of hᵢⱼ stands in for their difference. */
  private static final double CANCELLATION_FLOOR = 0.1;

  /** Where both vanish, as for a singular A or C, this share of the largest h does. */
  private static final double SINGULAR_FLOOR = 1e-14;

  private final DMatrixRMaj diagonal;
  private final double smallest;
  private final double least;

  /** For the diagonal h of the Euclidean Hessian. */
  public DiagonalPreconditioner(DMatrixRMaj diagonal) {
    this.diagonal = diagonal;
    smallest = CommonOps_DDRM.elementMin(diagonal);
    least = SINGULAR_FLOOR * CommonOps_DDRM.elementMax(diagonal);
  }

  /** Away from a solution, Λ is uncertain by about the size of the gradient's columns. */
  static double uncertainty(Point point) {
    return 0.1 * point.gradientNorm() / Math.sqrt(point.x().numCols);
  }

  @Override
  public double weigh(Point point, DMatrixRMaj weights) {
    double[] shifts = Matrices.diagonal(point.multiplier());
    int n = shifts.length;
    double floor = Math.max(least, uncertainty(point));
    for (int i = 0; i < diagonal.numRows; i++) {
      for (int j = 0; j < n; j++) {
        double h = diagonal.data[i * n + j];
        double distance = Math.abs(h - shifts[j]);
        double guard = CANCELLATION_FLOOR * h + floor;
        weights.data[i * n + j] = 1 / (distance > guard ? distance : guard);
      }
    }
    return 1 / (CANCELLATION_FLOOR * smallest + floor);
  }
}

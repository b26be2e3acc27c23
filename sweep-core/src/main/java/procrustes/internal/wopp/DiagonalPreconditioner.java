package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * Divides entry (i, j) of a tangent by |hᵢⱼ − Λⱼⱼ|, the diagonal of ξ ↦ HξK − ξΛ, and projects. In
 * the diagonal frame that is close to the inverse of the Hessian.
 */
public final class DiagonalPreconditioner implements Preconditioner {
  /** Where hᵢⱼ and Λⱼⱼ cancel, this share of hᵢⱼ stands in for their difference. */
  private static final double CANCELLATION_FLOOR = 0.1;

  /** Where both vanish, as for a singular A or C, this share of the largest h does. */
  private static final double SINGULAR_FLOOR = 1e-14;

  private final Stiefel manifold;
  private final DMatrixRMaj diagonal;
  private final DMatrixRMaj weights;
  private final double[] shifts;
  private final double least;

  DiagonalPreconditioner(Stiefel manifold, DMatrixRMaj diagonal) {
    this.manifold = manifold;
    this.diagonal = diagonal;
    weights = manifold.newMatrix();
    shifts = new double[manifold.columns()];
    least = SINGULAR_FLOOR * CommonOps_DDRM.elementMax(diagonal);
  }

  @Override
  public void moveTo(Point point) {
    int n = shifts.length;
    for (int j = 0; j < n; j++) {
      shifts[j] = point.multiplier().get(j, j);
    }
    // Away from a solution, Λ is uncertain by about the size of the gradient's columns.
    double floor = Math.max(least, CANCELLATION_FLOOR * point.gradientNorm() / Math.sqrt(n));
    for (int i = 0; i < diagonal.numRows; i++) {
      for (int j = 0; j < n; j++) {
        double h = diagonal.data[i * n + j];
        double distance = Math.abs(h - shifts[j]);
        double guard = CANCELLATION_FLOOR * h + floor;
        weights.data[i * n + j] = 1 / (distance > guard ? distance : guard);
      }
    }
  }

  @Override
  public void apply(Point point, DMatrixRMaj tangent, DMatrixRMaj result) {
    Matrices.multiplyEntries(weights, tangent, result);
    manifold.makeTangent(point.x(), result);
  }
}

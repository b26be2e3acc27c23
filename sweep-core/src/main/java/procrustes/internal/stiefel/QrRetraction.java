package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * The Q factor of X + step·Z whose R has a positive diagonal, as YR⁻¹ with RᵀR = YᵀY. For a tangent
 * Z, YᵀY = I + step²·ZᵀZ is well conditioned unless the step is far too long.
 */
public final class QrRetraction {
  private final Stiefel manifold;
  private final CholeskyDecompositionInner_DDRM cholesky =
      new CholeskyDecompositionInner_DDRM(true);
  private final DMatrixRMaj y;
  private final DMatrixRMaj triangle;

  /** Makes the workspace for the manifold. */
  public QrRetraction(Stiefel manifold) {
    this.manifold = manifold;
    y = manifold.newMatrix();
    triangle = new DMatrixRMaj(manifold.columns(), manifold.columns());
  }

  /** Sets the result to the retracted point; or to NaN if the step is too long to factor. */
  public void retract(DMatrixRMaj x, double step, DMatrixRMaj z, DMatrixRMaj result) {
    Matrices.combine(1, x, step, z, y);
    manifold.products().gram(y, triangle);
    if (!cholesky.decompose(triangle)) {
      result.fill(Double.NaN);
      return;
    }
    TriangularSolver_DDRM.invertLower(triangle.data, triangle.numRows);
    manifold.products().timesTranspose(y, triangle, result);
    manifold.removeDrift(result);
  }
}

package procrustes.internal.linalg.factor;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * EJML's thin singular value decomposition A = U·diag(values)·Vᵀ of a matrix with no more columns
 * than rows, with the values descending and the workspace reused.
 */
public final class Svd {
  private final SingularValueDecomposition_F64<DMatrixRMaj> decomposition =
      DecompositionFactory_DDRM.svd(true, true, true);
  private final DMatrixRMaj input = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj u = new DMatrixRMaj(1, 1);
  private final DMatrixRMaj v = new DMatrixRMaj(1, 1);

  /** Decomposes a matrix of finite numbers, which is left unchanged. */
  public Svd decompose(DMatrixRMaj a) {
    input.setTo(a);
    if (!decomposition.decompose(input)) {
      throw new ArithmeticException("the singular value decomposition did not converge");
    }
    u.reshape(a.numRows, a.numCols);
    v.reshape(a.numCols, a.numCols);
    decomposition.getU(u, false);
    decomposition.getV(v, false);
    SingularOps_DDRM.descendingOrder(
        u, false, decomposition.getSingularValues(), a.numCols, v, false);
    return this;
  }

  /** Singular value i, from the largest. */
  public double value(int i) {
    return decomposition.getSingularValues()[i];
  }

  /** The left singular vectors, valid until the next decomposition. */
  public DMatrixRMaj u() {
    return u;
  }

  /** The right singular vectors, valid until the next decomposition. */
  public DMatrixRMaj v() {
    return v;
  }
}

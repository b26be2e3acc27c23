package procrustes.internal.certify.sdp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * A point of the dual problem, or a direction in it. The diagonal form keeps only the diagonals, as
 * columns.
 *
 * @param s the symmetric multiplier of XᵀX = I
 * @param t the symmetric multiplier of XXᵀ ⪯ I
 * @param lambda the column of multipliers of a {@link Region}'s products
 */
public record Multipliers(DMatrixRMaj s, DMatrixRMaj t, DMatrixRMaj lambda) {
  /** For the whole manifold. */
  public Multipliers(DMatrixRMaj s, DMatrixRMaj t) {
    this(s, t, new DMatrixRMaj(0, 1));
  }

  Multipliers plus(double length, Multipliers direction) {
    Multipliers sum = new Multipliers(s.createLike(), t.createLike(), lambda.createLike());
    Matrices.combine(1, s, length, direction.s, sum.s);
    Matrices.combine(1, t, length, direction.t, sum.t);
    Matrices.combine(1, lambda, length, direction.lambda, sum.lambda);
    return sum;
  }

  /** For square multipliers, tr S − tr T. */
  double traces() {
    return CommonOps_DDRM.trace(s) - CommonOps_DDRM.trace(t);
  }

  /** For square multipliers, the block of I⊗T − S⊗I that acts on columns [first, end) of X. */
  DMatrixRMaj block(int first, int end) {
    int m = t.numRows;
    int order = (end - first) * m;
    DMatrixRMaj block = new DMatrixRMaj(order, order);
    for (int row = 0; row < order; row++) {
      int i = row % m;
      System.arraycopy(t.data, i * m, block.data, row * order + row - i, m);
      for (int k = first; k < end; k++) {
        block.add(row, (k - first) * m + i, -s.get(first + row / m, k));
      }
    }
    return block;
  }

  /** The diagonal form's multipliers as square matrices. */
  Multipliers expanded() {
    return new Multipliers(CommonOps_DDRM.diag(s.data), CommonOps_DDRM.diag(t.data));
  }
}

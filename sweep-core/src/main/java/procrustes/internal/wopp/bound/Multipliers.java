package procrustes.internal.wopp.bound;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Matrices;

/**
 * A point of the dual problem, or a direction in it. The diagonal form keeps only the diagonals, as
 * columns.
 *
 * @param s the symmetric multiplier of XᵀX = I
 * @param t the symmetric multiplier of XXᵀ ⪯ I
 */
record Multipliers(DMatrixRMaj s, DMatrixRMaj t) {
  Multipliers plus(double length, Multipliers direction) {
    Multipliers sum = new Multipliers(s.createLike(), t.createLike());
    Matrices.combine(1, s, length, direction.s, sum.s);
    Matrices.combine(1, t, length, direction.t, sum.t);
    return sum;
  }

  /** The diagonal form's multipliers as square matrices. */
  Multipliers expanded() {
    return new Multipliers(CommonOps_DDRM.diag(s.data), CommonOps_DDRM.diag(t.data));
  }
}

package procrustes.internal.linalg.kernel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Products by EJML's single-threaded routines. */
final class EjmlProducts implements Products {
  @Override
  public void times(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    CommonOps_DDRM.mult(a, b, c);
  }

  @Override
  public void addTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    CommonOps_DDRM.multAdd(a, b, c);
  }

  @Override
  public void transposeTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    CommonOps_DDRM.multTransA(a, b, c);
  }

  @Override
  public void timesTranspose(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    CommonOps_DDRM.multTransB(a, b, c);
  }

  @Override
  public void gram(DMatrixRMaj a, DMatrixRMaj c) {
    transposeTimes(a, a, c);
    Matrices.mirrorUpper(c);
  }

  @Override
  public void symmetricTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    times(a, b, c);
    Matrices.mirrorUpper(c);
  }
}

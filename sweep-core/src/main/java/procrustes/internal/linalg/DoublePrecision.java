package procrustes.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** Arithmetic in doubles. */
public record DoublePrecision(Products products) implements Precision<DMatrixRMaj> {
  @Override
  public DMatrixRMaj newMatrix(int rows, int columns) {
    return new DMatrixRMaj(rows, columns);
  }

  @Override
  public void load(double scale, DMatrixRMaj a, DMatrixRMaj result) {
    scale(scale, a, result);
  }

  @Override
  public void store(double scale, DMatrixRMaj a, DMatrixRMaj result) {
    scale(scale, a, result);
  }

  @Override
  public double dot(DMatrixRMaj a, DMatrixRMaj b) {
    return Matrices.dot(a, b);
  }

  @Override
  public void scale(double alpha, DMatrixRMaj a, DMatrixRMaj c) {
    CommonOps_DDRM.scale(alpha, a, c);
  }

  @Override
  public void combine(double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b, DMatrixRMaj c) {
    Matrices.combine(alpha, a, beta, b, c);
  }

  @Override
  public void multiplyEntries(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    Matrices.multiplyEntries(a, b, c);
  }

  @Override
  public void negatedSymmetricPart(DMatrixRMaj a, DMatrixRMaj c) {
    Matrices.combineWithTranspose(-0.5, -0.5, a, c);
  }

  @Override
  public void addTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    products.addTimes(a, b, c);
  }

  @Override
  public void transposeTimes(DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c) {
    products.transposeTimes(a, b, c);
  }
}

package procrustes.internal.linalg;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Products;

/** A matrix stored in full. */
record DenseOperator(DMatrixRMaj a) implements Operator {
  @Override
  public int rows() {
    return a.numRows;
  }

  @Override
  public int columns() {
    return a.numCols;
  }

  @Override
  public boolean isSparse() {
    return false;
  }

  @Override
  public long entries() {
    return a.getNumElements();
  }

  @Override
  public void times(Products products, DMatrixRMaj x, DMatrixRMaj y) {
    products.times(a, x, y);
  }

  @Override
  public void transposeTimes(Products products, DMatrixRMaj y, DMatrixRMaj x) {
    products.transposeTimes(a, y, x);
  }

  @Override
  public Operator transposed() {
    return new DenseOperator(CommonOps_DDRM.transpose(a, null));
  }

  @Override
  public DMatrixRMaj gram(Products products) {
    DMatrixRMaj gram = new DMatrixRMaj(a.numCols, a.numCols);
    products.gram(a, gram);
    return gram;
  }

  @Override
  public void forEach(EntryVisitor visitor) {
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        visitor.visit(i, j, a.data[i * a.numCols + j]);
      }
    }
  }
}

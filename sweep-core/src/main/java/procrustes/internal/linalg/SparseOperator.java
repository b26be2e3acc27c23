package procrustes.internal.linalg;

import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.MultiplyAdd;
import procrustes.internal.linalg.kernel.Products;

/**
 * A matrix in compressed columns. Each entry meets a whole row of the dense factor at once, where
 * EJML's sparse products would walk the matrix once for each column.
 */
record SparseOperator(DMatrixSparseCSC a) implements Operator {
  /** Longer rows of the dense factor repay the vector loops. */
  private static final int NARROW = 16;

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
    return true;
  }

  @Override
  public long entries() {
    return a.nz_length;
  }

  @Override
  public void times(Products products, DMatrixRMaj x, DMatrixRMaj y) {
    int width = x.numCols;
    y.zero();
    for (int j = 0; j < a.numCols; j++) {
      for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
        addRow(a.nz_values[k], x.data, j, y.data, a.nz_rows[k], width);
      }
    }
  }

  @Override
  public void transposeTimes(Products products, DMatrixRMaj y, DMatrixRMaj x) {
    int width = x.numCols;
    if (width > 1 && width <= NARROW) {
      for (int first = 0; first < width; first += 4) {
        sumFourColumns(y.data, x.data, first, width);
      }
      return;
    }
    x.zero();
    for (int j = 0; j < a.numCols; j++) {
      for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
        addRow(a.nz_values[k], y.data, a.nz_rows[k], x.data, j, width);
      }
    }
  }

  /** Both products then sum in registers, in the same order as they otherwise would. */
  @Override
  public BiConsumer<DMatrixRMaj, DMatrixRMaj> normal(int width, Products products) {
    Operator transposed = transposed();
    DMatrixRMaj image = new DMatrixRMaj(rows(), width);
    return (x, result) -> {
      transposed.transposeTimes(products, x, image);
      transposeTimes(products, image, result);
    };
  }

  @Override
  public Operator transposed() {
    DMatrixSparseCSC result = new DMatrixSparseCSC(a.numCols, a.numRows, a.nz_length);
    int[] next = new int[a.numRows];
    forEach((row, column, value) -> next[row]++);
    result.histogramToStructure(next);
    System.arraycopy(result.col_idx, 0, next, 0, next.length);
    forEach(
        (row, column, value) -> {
          result.nz_rows[next[row]] = column;
          result.nz_values[next[row]++] = value;
        });
    return new SparseOperator(result);
  }

  /** Sets four columns of X = AᵀY. Past the last column, that one is repeated. */
  private void sumFourColumns(double[] y, double[] x, int first, int width) {
    int second = Math.min(first + 1, width - 1);
    int third = Math.min(first + 2, width - 1);
    int fourth = Math.min(first + 3, width - 1);
    for (int j = 0; j < a.numCols; j++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      for (int k = a.col_idx[j], end = a.col_idx[j + 1]; k < end; k++) {
        int row = a.nz_rows[k] * width;
        double value = a.nz_values[k];
        s0 = MultiplyAdd.of(value, y[row + first], s0);
        s1 = MultiplyAdd.of(value, y[row + second], s1);
        s2 = MultiplyAdd.of(value, y[row + third], s2);
        s3 = MultiplyAdd.of(value, y[row + fourth], s3);
      }
      x[j * width + first] = s0;
      x[j * width + second] = s1;
      x[j * width + third] = s2;
      x[j * width + fourth] = s3;
    }
  }

  private static void addRow(double scale, double[] x, int i, double[] y, int j, int width) {
    if (width == 1) {
      y[j] += scale * x[i];
    } else {
      Arithmetic.BEST.addScaled(scale, x, i * width, y, j * width, width);
    }
  }

  @Override
  public DMatrixRMaj gram(Products products) {
    DMatrixRMaj gram = new DMatrixRMaj(a.numCols, a.numCols);
    double[] column = new double[a.numRows];
    for (int i = 0; i < a.numCols; i++) {
      for (int k = a.col_idx[i]; k < a.col_idx[i + 1]; k++) {
        column[a.nz_rows[k]] = a.nz_values[k];
      }
      for (int j = i; j < a.numCols; j++) {
        double sum = 0;
        for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
          sum += column[a.nz_rows[k]] * a.nz_values[k];
        }
        gram.set(i, j, sum);
      }
      for (int k = a.col_idx[i]; k < a.col_idx[i + 1]; k++) {
        column[a.nz_rows[k]] = 0;
      }
    }
    Matrices.mirrorUpper(gram);
    return gram;
  }

  @Override
  public void forEach(EntryVisitor visitor) {
    for (int j = 0; j < a.numCols; j++) {
      for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
        visitor.visit(a.nz_rows[k], j, a.nz_values[k]);
      }
    }
  }
}

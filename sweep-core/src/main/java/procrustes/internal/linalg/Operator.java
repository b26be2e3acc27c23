package procrustes.internal.linalg;

import java.util.Arrays;
import java.util.function.BiConsumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** A matrix A, dense or sparse, as a solver needs it. It is never modified. */
public interface Operator {
  /** Wraps a {@code DMatrixRMaj} or a {@code DMatrixSparseCSC} without copying it. */
  static Operator of(DMatrix matrix) {
    return matrix instanceof DMatrixSparseCSC sparse
        ? new SparseOperator(sparse)
        : new DenseOperator((DMatrixRMaj) matrix);
  }

  int rows();

  int columns();

  boolean isSparse();

  /** The number of entries that are stored. */
  long entries();

  /** Y = A·X. */
  void times(Products products, DMatrixRMaj x, DMatrixRMaj y);

  /** X = Aᵀ·Y. */
  void transposeTimes(Products products, DMatrixRMaj y, DMatrixRMaj x);

  /** Returns a copy of Aᵀ. */
  Operator transposed();

  /** Returns AᵀA. */
  DMatrixRMaj gram(Products products);

  /** Visits the stored entries. */
  void forEach(EntryVisitor visitor);

  /** Receives one entry of a matrix. */
  @FunctionalInterface
  interface EntryVisitor {
    void visit(int row, int column, double value);
  }

  /** The map that sets its second argument to Aᵀ(AX), for an X of this many columns. */
  default BiConsumer<DMatrixRMaj, DMatrixRMaj> normal(int width, Products products) {
    DMatrixRMaj image = new DMatrixRMaj(rows(), width);
    return (x, result) -> {
      times(products, x, image);
      transposeTimes(products, image, result);
    };
  }

  /** The diagonal of AᵀA. */
  default double[] squaredColumnNorms() {
    double[] sums = new double[columns()];
    forEach((row, column, value) -> sums[column] += value * value);
    return sums;
  }

  /** An upper bound on the 2-norm of A, and of the matrix of its absolute values. */
  default double normBound() {
    double[] rowSums = new double[rows()];
    double[] columnSums = new double[columns()];
    forEach(
        (row, column, value) -> {
          rowSums[row] += Math.abs(value);
          columnSums[column] += Math.abs(value);
        });
    double holder = Matrices.max(rowSums) * Matrices.max(columnSums);
    return Math.sqrt(Math.min(holder, Matrices.sum(squaredColumnNorms())));
  }

  /** The most entries that are stored in a row or a column. */
  default int longestLine() {
    int[] counts = new int[rows() + columns()];
    forEach(
        (row, column, value) -> {
          counts[row]++;
          counts[rows() + column]++;
        });
    return Arrays.stream(counts).max().orElseThrow();
  }
}

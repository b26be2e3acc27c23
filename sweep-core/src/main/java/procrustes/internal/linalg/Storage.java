package procrustes.internal.linalg;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Chooses how to hold a matrix from its entries alone. Dense and sparse products round differently,
 * and set-up differs with them, so otherwise a result would depend on the format of a file.
 */
public final class Storage {
  /** A matrix of up to so many entries is dense, whatever they are. */
  private static final long SMALL = 10_000;

  /** So is one in which at least one entry in so many is not zero. */
  private static final long FULL = 8;

  private static final long LARGEST_ARRAY = Integer.MAX_VALUE - 8;

  private Storage() {}

  /**
   * Returns the matrix dense, or sparse with each nonzero entry once and in order. Entries stored
   * twice are added. The argument is left unchanged, and is returned if it is in that form.
   */
  public static DMatrix canonical(DMatrix matrix) {
    return matrix instanceof DMatrixSparseCSC sparse ? of(tidy(sparse)) : of((DMatrixRMaj) matrix);
  }

  private static boolean prefersDense(DMatrix matrix, long nonzeros) {
    long size = (long) matrix.getNumRows() * matrix.getNumCols();
    return size <= Math.min(LARGEST_ARRAY, Math.max(SMALL, FULL * nonzeros));
  }

  private static DMatrix of(DMatrixSparseCSC sparse) {
    if (!prefersDense(sparse, sparse.nz_length)) {
      return sparse;
    }
    DMatrixRMaj dense = new DMatrixRMaj(sparse.numRows, sparse.numCols);
    Operator.of(sparse).forEach(dense::unsafe_set);
    return dense;
  }

  private static DMatrix of(DMatrixRMaj dense) {
    int nonzeros = 0;
    for (int i = 0; i < dense.getNumElements(); i++) {
      nonzeros += dense.data[i] == 0 ? 0 : 1;
    }
    if (prefersDense(dense, nonzeros)) {
      return dense;
    }
    DMatrixSparseCSC sparse = new DMatrixSparseCSC(dense.numRows, dense.numCols, nonzeros);
    for (int column = 0; column < dense.numCols; column++) {
      for (int row = 0; row < dense.numRows; row++) {
        append(sparse, row, dense.unsafe_get(row, column));
      }
      sparse.col_idx[column + 1] = sparse.nz_length;
    }
    sparse.indicesSorted = true;
    return sparse;
  }

  private static DMatrixSparseCSC tidy(DMatrixSparseCSC given) {
    if (isTidy(given)) {
      return given;
    }
    DMatrixSparseCSC tidy = new DMatrixSparseCSC(given.numRows, given.numCols, given.nz_length);
    double[] sums = new double[given.numRows];
    for (int column = 0; column < given.numCols; column++) {
      int from = given.col_idx[column];
      int[] rows = Arrays.copyOfRange(given.nz_rows, from, given.col_idx[column + 1]);
      for (int k = 0; k < rows.length; k++) {
        sums[rows[k]] += given.nz_values[from + k];
      }
      Arrays.sort(rows);
      for (int row : rows) {
        append(tidy, row, sums[row]);
        sums[row] = 0;
      }
      tidy.col_idx[column + 1] = tidy.nz_length;
    }
    tidy.indicesSorted = true;
    return tidy;
  }

  private static boolean isTidy(DMatrixSparseCSC sparse) {
    for (int column = 0; column < sparse.numCols; column++) {
      int previous = -1;
      for (int k = sparse.col_idx[column]; k < sparse.col_idx[column + 1]; k++) {
        if (sparse.nz_rows[k] <= previous || sparse.nz_values[k] == 0) {
          return false;
        }
        previous = sparse.nz_rows[k];
      }
    }
    return true;
  }

  private static void append(DMatrixSparseCSC sparse, int row, double value) {
    if (value != 0) {
      sparse.nz_rows[sparse.nz_length] = row;
      sparse.nz_values[sparse.nz_length++] = value;
    }
  }
}

package procrustes.internal.linalg.sparse;

import java.util.Random;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;

/** Sparse matrices for tests and benchmarks, most with known spectra. */
public final class SparseMatrices {
  private SparseMatrices() {}

  /** tridiag(−1, diagonal, −1). */
  public static DMatrixSparseCSC path(int order, double diagonal) {
    return lattice(1, order, diagonal);
  }

  /** The five-point Laplacian with Dirichlet's boundary. */
  public static DMatrixSparseCSC grid(int height, int width) {
    return lattice(height, width, 4);
  }

  /** Eigenvalue k, from 1, of tridiag(−1, 2, −1). A grid's are sums of two of these. */
  public static double pathEigenvalue(int order, int k) {
    return 4 * Math.pow(Math.sin(k * Math.PI / (2.0 * (order + 1))), 2);
  }

  /** A diagonal, and in each column so many Gaussian entries at random places. */
  public static DMatrixSparseCSC random(
      int rows, int columns, int others, double diagonal, Random random) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(rows, columns, columns * (others + 1));
    for (int j = 0; j < columns; j++) {
      int own = j % rows;
      if (diagonal != 0) {
        entries.addItem(own, j, diagonal);
      }
      for (int i : random.ints(1, rows).distinct().limit(others).toArray()) {
        entries.addItem((own + i) % rows, j, random.nextGaussian());
      }
    }
    return compressed(entries);
  }

  /**
   * A small matrix that is by turns square, tall, wide and a graph's singular Laplacian; with its
   * rows, its columns, both or neither scaled over eight decades; in units from 1e-20 to 1e20.
   */
  public static DMatrixSparseCSC awkward(int trial, Random random) {
    int m = 10 + random.nextInt(40);
    int rows = new int[] {m, m + 1 + random.nextInt(m), m - 1 - random.nextInt(2), m}[trial % 4];
    DMatrixSparseCSC a = random(rows, m, 1 + random.nextInt(3), 1, random);
    if (trial % 4 == 3) {
      a = path(m, 2);
      a.set(0, 0, 1);
      a.set(m - 1, m - 1, 1);
    }
    double[] left = random.doubles(rows, 0, trial / 4 % 2 * 8 + 1e-9).toArray();
    double[] right = random.doubles(m, 0, trial / 8 % 2 * 8 + 1e-9).toArray();
    double unit = 20 * (trial % 3 - 1);
    for (int j = 0; j < m; j++) {
      for (int k = a.col_idx[j]; k < a.col_idx[j + 1]; k++) {
        a.nz_values[k] *= Math.pow(10, unit - left[a.nz_rows[k]] - right[j]);
      }
    }
    return a;
  }

  private static DMatrixSparseCSC lattice(int height, int width, double diagonal) {
    int order = height * width;
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(order, order, 5 * order);
    for (int i = 0; i < order; i++) {
      entries.addItem(i, i, diagonal);
      for (int j : new int[] {i % width > 0 ? i - 1 : -1, i - width}) {
        if (j >= 0) {
          entries.addItem(i, j, -1);
          entries.addItem(j, i, -1);
        }
      }
    }
    return compressed(entries);
  }

  private static DMatrixSparseCSC compressed(DMatrixSparseTriplet entries) {
    DMatrixSparseCSC matrix = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
    matrix.sortIndices(null);
    return matrix;
  }
}

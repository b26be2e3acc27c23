package procrustes.internal.linalg.kernel;

import java.util.Arrays;

/** The products of doubles that tiles do not suit. Each sets C to A·B, or adds that to it. */
final class UntiledProducts {
  /** Up to this many multiply-adds take less time one by one than it takes to set up a tile. */
  static final int SMALL = 80;

  private UntiledProducts() {}

  /** Gives the bits that tiles would. */
  static void timesSmall(Arithmetic arithmetic, Block a, Block b, Block c, boolean accumulate) {
    double[] left = (double[]) a.data;
    double[] right = (double[]) b.data;
    double[] product = (double[]) c.data;
    for (int i = 0; i < c.rows; i++) {
      for (int j = 0; j < c.columns; j++) {
        double sum = accumulate ? product[c.index(i, j)] : 0;
        for (int k = 0; k < a.columns; k++) {
          sum = arithmetic.multiplyAdd(left[a.index(i, k)], right[b.index(k, j)], sum);
        }
        product[c.index(i, j)] = sum;
      }
    }
  }

  /** For a B and a C that are contiguous columns. */
  static void timesVector(Arithmetic arithmetic, Block a, Block b, Block c, boolean accumulate) {
    double[] matrix = (double[]) a.data;
    double[] vector = (double[]) b.data;
    double[] image = (double[]) c.data;
    if (!accumulate) {
      Arrays.fill(image, c.from, c.from + c.rows, 0);
    }
    if (a.rowStride == 1 && a.rows > 1) {
      for (int k = 0; k < a.columns; k++) {
        arithmetic.addScaled(vector[b.from + k], matrix, a.index(0, k), image, c.from, c.rows);
      }
    } else if (a.columnStride == 1) {
      for (int i = 0; i < a.rows; i++) {
        image[c.from + i] += arithmetic.dot(matrix, a.index(i, 0), vector, b.from, a.columns);
      }
    } else {
      for (int i = 0; i < a.rows; i++) {
        for (int k = 0; k < a.columns; k++) {
          image[c.from + i] += matrix[a.index(i, k)] * vector[b.from + k];
        }
      }
    }
  }
}

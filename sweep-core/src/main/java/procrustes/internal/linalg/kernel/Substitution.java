package procrustes.internal.linalg.kernel;

import org.ejml.data.DMatrixRMaj;

/**
 * The loops of a sparse triangular solve, for one dense block of a unit upper triangular U at a
 * time. A block holds some rows of −U on the given columns, of which the first are its pivots. Only
 * the entries above its diagonal are read. X has {@link #width} columns, and is changed in place.
 *
 * <p>These are the plain loops. {@link Arithmetic#substitution} may have faster ones, with the same
 * bits.
 */
public class Substitution {
  static final Substitution PLAIN = new Substitution();

  private static final int WIDTH = 4;

  Substitution() {}

  /** How many right sides are solved together. No result depends on it. */
  public int width() {
    return WIDTH;
  }

  /** The block's part of solving with Uᵀ: each pivot's row of X is added to the later ones. */
  public void forward(DMatrixRMaj block, int[] columns, double[] x) {
    for (int k = 0; k < block.numRows; k++) {
      int pivot = columns[k] * WIDTH;
      for (int i = k + 1; i < columns.length; i++) {
        double entry = block.data[k * columns.length + i];
        int row = columns[i] * WIDTH;
        for (int j = 0; j < WIDTH; j++) {
          x[row + j] = MultiplyAdd.of(entry, x[pivot + j], x[row + j]);
        }
      }
    }
  }

  /**
   * Its part of solving with U. Memory is read in one direction throughout, for the prefetcher. A
   * sum waits for its last term, so the terms go to two sums in turn.
   */
  public void backward(DMatrixRMaj block, int[] columns, double[] x) {
    for (int k = block.numRows - 1; k >= 0; k--) {
      for (int j = 0; j < WIDTH; j++) {
        double next = x[columns[k] * WIDTH + j];
        double other = 0;
        for (int i = columns.length - 1; i > k; i--) {
          double entry = block.data[k * columns.length + i];
          double sum = MultiplyAdd.of(entry, x[columns[i] * WIDTH + j], next);
          next = other;
          other = sum;
        }
        x[columns[k] * WIDTH + j] = next + other;
      }
    }
  }
}

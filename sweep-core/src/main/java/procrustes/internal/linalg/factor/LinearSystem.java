package procrustes.internal.linalg.factor;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Block;
import procrustes.internal.linalg.kernel.BlockMultiplier;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * Gaussian elimination with partial pivoting, by whole rows so that it runs on vectors. A singular
 * matrix gives a solution that is not finite.
 */
public final class LinearSystem {
  private static final int BLOCK = 8;

  private final BlockMultiplier multiplier = new BlockMultiplier(Arithmetic.BEST);
  private final Block left = new Block();
  private final Block right = new Block();
  private final Block out = new Block();
  private final int n;

  /** L and U, negated so that substitution only adds. */
  private final DMatrixRMaj factors;

  private final int[] pivots;

  /** Makes room for an n×n matrix. */
  public LinearSystem(int n) {
    this.n = n;
    factors = new DMatrixRMaj(n, n);
    pivots = new int[n];
  }

  /** Factors I + scale·M. */
  public void factorIdentityPlus(double scale, DMatrixRMaj m) {
    Matrices.combine(scale, m, 0, m, factors);
    Matrices.addToDiagonal(1, factors);
    double[] a = factors.data;
    for (int k = 0; k < n; k++) {
      int pivot = k;
      for (int i = k + 1; i < n; i++) {
        pivot = Math.abs(a[i * n + k]) > Math.abs(a[pivot * n + k]) ? i : pivot;
      }
      pivots[k] = pivot;
      swapRows(factors, k, pivot);
      for (int i = k + 1; i < n; i++) {
        double ratio = a[i * n + k] / a[k * n + k];
        a[i * n + k] = ratio;
        Arithmetic.BEST.addScaled(-ratio, a, k * n + k + 1, a, i * n + k + 1, n - k - 1);
      }
    }
    CommonOps_DDRM.changeSign(factors);
  }

  /** Multiplies B, in place, by the inverse of the factored matrix. */
  public void solve(DMatrixRMaj b) {
    for (int k = 0; k < n; k++) {
      swapRows(b, k, pivots[k]);
    }
    for (int first = 0; first < n; first += BLOCK) {
      int end = Math.min(n, first + BLOCK);
      eliminate(b, first, end, 0, first);
      for (int i = first + 1; i < end; i++) {
        eliminateFromRow(b, i, first, i);
      }
    }
    for (int end = n; end > 0; end -= BLOCK) {
      int first = Math.max(0, end - BLOCK);
      eliminate(b, first, end, end, n);
      for (int i = end - 1; i >= first; i--) {
        eliminateFromRow(b, i, i + 1, end);
        CommonOps_DDRM.scaleRow(-1 / factors.get(i, i), b, i);
      }
    }
  }

  /** Takes from rows [first, end) of B their share of rows [from, to). */
  private void eliminate(DMatrixRMaj b, int first, int end, int from, int to) {
    multiplier.multiply(
        left.on(factors).rows(first, end).columns(from, to),
        right.on(b).rows(from, to),
        out.on(b).rows(first, end),
        BlockMultiplier.Mode.ADD);
  }

  private void eliminateFromRow(DMatrixRMaj b, int i, int from, int to) {
    int width = b.numCols;
    for (int k = from; k < to; k++) {
      Arithmetic.BEST.addScaled(
          factors.data[i * n + k], b.data, k * width, b.data, i * width, width);
    }
  }

  private static void swapRows(DMatrixRMaj a, int i, int k) {
    for (int j = 0; i != k && j < a.numCols; j++) {
      double entry = a.unsafe_get(i, j);
      a.unsafe_set(i, j, a.unsafe_get(k, j));
      a.unsafe_set(k, j, entry);
    }
  }
}

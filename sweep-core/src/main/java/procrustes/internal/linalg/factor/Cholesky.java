package procrustes.internal.linalg.factor;

import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.kernel.Arithmetic;
import procrustes.internal.linalg.kernel.Block;
import procrustes.internal.linalg.kernel.BlockMultiplier;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * S = RᵀR with R upper triangular, by blocks of rows so that it runs on the vector kernel.
 *
 * <p>Every entry comes from plain substitution, so the classical bounds hold whatever the blocks:
 * the computed R has RᵀR = S + Δ with |Δᵢⱼ| ≤ {@link #backwardError}·√(SᵢᵢSⱼⱼ).
 */
public final class Cholesky {
  private static final int PANEL = 64;
  private static final int LEAF = 4;

  private final int n;

  /** R, with −Rᵀ below the diagonal so that elimination only adds. */
  private final DMatrixRMaj factors;

  private Cholesky(DMatrixRMaj factors) {
    this.factors = factors;
    n = factors.numRows;
  }

  /** Factors a matrix in place, from its upper triangle. Null if a pivot is not positive. */
  public static @Nullable Cholesky of(DMatrixRMaj symmetric) {
    Cholesky cholesky = new Cholesky(symmetric);
    Elimination elimination = cholesky.new Elimination(symmetric);
    for (int first = 0; first < cholesky.n; first += PANEL) {
      if (!elimination.factor(0, first, Math.min(cholesky.n, first + PANEL))) {
        return null;
      }
    }
    return cholesky;
  }

  /** Bounds the relative error of the factorisation and of {@link #halfSolve}, at this order. */
  public static double backwardError(int order) {
    return 1.01 * (order + 3) * Matrices.UNIT_ROUNDOFF;
  }

  /** The logarithm of det S. */
  public double logDeterminant() {
    return 2 * LogProduct.of(Matrices.diagonal(factors));
  }

  /** Returns R⁻ᵀb, whose squared length is bᵀS⁻¹b. */
  public double[] halfSolve(double[] b) {
    double[] z = new double[n];
    for (int i = 0; i < n; i++) {
      z[i] = (b[i] + Arithmetic.BEST.dot(factors.data, i * n, z, 0, i)) / factors.data[i * n + i];
    }
    return z;
  }

  /** Returns S⁻¹b. */
  public double[] solve(double[] b) {
    double[] x = halfSolve(b);
    for (int i = n - 1; i >= 0; i--) {
      double known = Arithmetic.BEST.dot(factors.data, i * n + i + 1, x, i + 1, n - i - 1);
      x[i] = (x[i] - known) / factors.data[i * n + i];
    }
    return x;
  }

  /** Returns S⁻¹, exactly symmetric. */
  public DMatrixRMaj inverse(Products products) {
    DMatrixRMaj half = new DMatrixRMaj(n, n);
    Elimination elimination = new Elimination(half);
    for (int first = 0; first < n; first += PANEL) {
      elimination.invert(0, first, Math.min(n, first + PANEL));
    }
    DMatrixRMaj inverse = new DMatrixRMaj(n, n);
    products.gram(half, inverse);
    return inverse;
  }

  /** Forward substitution on the rows of a matrix, halving them down to a few. */
  private final class Elimination {
    private final BlockMultiplier multiplier = new BlockMultiplier(Arithmetic.BEST);
    private final Block left = new Block();
    private final Block right = new Block();
    private final Block out = new Block();
    private final DMatrixRMaj rows;

    Elimination(DMatrixRMaj rows) {
      this.rows = rows;
    }

    /** Finishes rows [first, end) of R, which lack only the shares of rows from {@code known}. */
    boolean factor(int known, int first, int end) {
      addShares(known, first, end, first, n);
      if (end - first > LEAF) {
        int middle = middle(first, end);
        return factor(first, first, middle) && factor(first, middle, end);
      }
      double[] a = factors.data;
      for (int i = first; i < end; i++) {
        addSharesToRow(first, i, i, n);
        double pivot = Math.sqrt(a[i * n + i]);
        if (!(pivot > 0 && Double.isFinite(pivot))) {
          return false;
        }
        scaleRow(1 / pivot, i, i + 1, n);
        a[i * n + i] = pivot;
        for (int j = i + 1; j < n; j++) {
          a[j * n + i] = -a[i * n + j];
        }
      }
      return true;
    }

    /** As {@link #factor}, for the rows of R⁻ᵀ. */
    void invert(int known, int first, int end) {
      addShares(known, first, end, 0, first);
      if (end - first > LEAF) {
        int middle = middle(first, end);
        invert(first, first, middle);
        invert(first, middle, end);
        return;
      }
      for (int i = first; i < end; i++) {
        addSharesToRow(first, i, 0, i);
        rows.data[i * n + i] = 1;
        scaleRow(1 / factors.data[i * n + i], i, 0, i + 1);
      }
    }

    private int middle(int first, int end) {
      return first + ((end - first) / 2 + LEAF - 1) / LEAF * LEAF;
    }

    /** Adds to rows [first, end) their shares of rows [known, first), in columns [from, to). */
    private void addShares(int known, int first, int end, int from, int to) {
      if (known < first) {
        multiplier.multiply(
            left.on(factors).rows(first, end).columns(known, first),
            right.on(rows).rows(known, first).columns(from, to),
            out.on(rows).rows(first, end).columns(from, to),
            BlockMultiplier.Mode.ADD);
      }
    }

    private void addSharesToRow(int known, int i, int from, int to) {
      for (int k = known; k < i; k++) {
        Arithmetic.BEST.addScaled(
            factors.data[i * n + k], rows.data, k * n + from, rows.data, i * n + from, to - from);
      }
    }

    private void scaleRow(double scale, int i, int from, int to) {
      double[] a = rows.data;
      for (int at = i * n + from; at < i * n + to; at++) {
        a[at] *= scale;
      }
    }
  }
}

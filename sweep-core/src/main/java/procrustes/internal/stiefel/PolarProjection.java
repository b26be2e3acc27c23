package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The nearest point of the manifold, π(Y) = Y(YᵀY)^(−1/2).
 *
 * <p>The inverse square root comes from a Newton–Schulz iteration of third order, which is all
 * matrix products and needs none at all when Y is nearly feasible. YᵀY has the square of Y's
 * condition number, so after every few steps the result is applied to Y and YᵀY is formed afresh. A
 * Y on which even that is slow goes to the SVD.
 */
public final class PolarProjection {
  /** Each step nearly doubles the small singular values; this many lose no digits that matter. */
  private static final int STEPS_A_PASS = 4;

  /** Enough for a Y of condition number about 10⁶. */
  private static final int MAX_PASSES = 7;

  // Below these values of ‖E‖, the series of (I + E)^(−1/2) is exact to rounding at that order.
  private static final double FIRST_ORDER = 1e-8;
  private static final double SECOND_ORDER = 5e-6;
  private static final double FOURTH_ORDER = 6e-4;

  private final Products products;
  private final Svd svd = new Svd();
  private final DMatrixRMaj error;
  private final DMatrixRMaj square;
  private final DMatrixRMaj factor;
  private final DMatrixRMaj root;
  private final DMatrixRMaj scratch;
  private final DMatrixRMaj lastPass = new DMatrixRMaj(0, 0);

  /** Makes the workspace for matrices of n columns. */
  public PolarProjection(int n, Products products) {
    this.products = products;
    error = new DMatrixRMaj(n, n);
    square = new DMatrixRMaj(n, n);
    factor = new DMatrixRMaj(n, n);
    root = new DMatrixRMaj(n, n);
    scratch = new DMatrixRMaj(n, n);
  }

  /** Returns π(Y) as a new matrix. */
  public DMatrixRMaj project(DMatrixRMaj y) {
    DMatrixRMaj x = y.createLike();
    project(y, x);
    return x;
  }

  /** Sets X, which is not Y, to π(Y); or to NaN if YᵀY is not finite. */
  public void project(DMatrixRMaj y, DMatrixRMaj x) {
    DMatrixRMaj current = y;
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      products.gram(current, error);
      double mean = CommonOps_DDRM.trace(error) / error.numRows;
      if (!Double.isFinite(mean)) {
        x.fill(Double.NaN);
        return;
      }
      if (mean < 0x1p-500) {
        break;
      }
      boolean finished = approachRoot(mean);
      products.times(current, root, x);
      if (finished) {
        return;
      }
      lastPass.setTo(x);
      current = lastPass;
    }
    svd.decompose(y);
    products.timesTranspose(svd.u(), svd.v(), x);
  }

  /**
   * Moves {@code root} towards S^(−1/2), given S in {@code error}; returns whether it got there.
   */
  private boolean approachRoot(double mean) {
    // The iteration converges on eigenvalues in (0, 7/3). Scale them to at most 2.
    Matrices.addToDiagonal(-mean, error);
    double distance = Matrices.combineAndNorm(1 / mean, error, 0, error, error);
    double scale = mean;
    if (distance > 1) {
      double shrink = Math.min(1, 2 / (1 + Math.min(distance, largestRowSum())));
      Matrices.combine(shrink, error, 0, error, error);
      Matrices.addToDiagonal(shrink - 1, error);
      distance = Matrices.norm(error);
      scale /= shrink;
    }
    for (int step = 1; ; step++) {
      series(distance);
      if (step == 1) {
        Matrices.combine(1 / Math.sqrt(scale), factor, 0, factor, root);
      } else {
        products.symmetricTimes(root, factor, scratch);
        root.setTo(scratch);
      }
      if (distance <= FOURTH_ORDER || step == STEPS_A_PASS) {
        return distance <= FOURTH_ORDER;
      }
      // The factor T takes I + E to T²(I + E).
      products.gram(factor, square);
      Matrices.addToDiagonal(1, error);
      products.symmetricTimes(square, error, scratch);
      error.setTo(scratch);
      Matrices.addToDiagonal(-1, error);
      distance = Matrices.norm(error);
    }
  }

  /** Sets {@code factor} to I − E/2 + 3E²/8 − 5E³/16 + 35E⁴/128, cut to the order that pays. */
  private void series(double distance) {
    if (distance <= FIRST_ORDER) {
      Matrices.combine(-0.5, error, 0, error, factor);
    } else {
      products.gram(error, square);
      Matrices.combine(-0.5, error, 0.375, square, factor);
      if (distance > SECOND_ORDER && distance <= FOURTH_ORDER) {
        Matrices.combine(-5.0 / 16, error, 35.0 / 128, square, error);
        products.symmetricTimes(square, error, scratch);
        Matrices.combine(1, factor, 1, scratch, factor);
      }
    }
    Matrices.addToDiagonal(1, factor);
  }

  private double largestRowSum() {
    double largest = 0;
    for (int i = 0; i < error.numRows; i++) {
      double sum = 0;
      for (int j = 0; j < error.numCols; j++) {
        sum += Math.abs(error.unsafe_get(i, j));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}

package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * A matrix Y with XᵀY = I, so that Z − Y·sym(XᵀZ) is tangent at X for every Z.
 *
 * <p>Y = X gives the orthogonal projection, which spreads its correction over all rows of X, even
 * those in which F rises steeply. Y = wX(XᵀwX)⁻¹, for row weights w, puts it where it costs least.
 */
public final class DualBasis {
  /** Weights closer together than this do not repay the two products. */
  private static final double LEAST_SPREAD = 4;

  /** Weights are raised to within this of the largest, which bounds the condition of XᵀwX. */
  private static final double MOST_SPREAD = 1e8;

  private static final double MOST_ERROR = 1e-6;

  private final Products products;
  private final DMatrixRMaj ones;
  private final DMatrixRMaj shares;
  private final DMatrixRMaj roots;
  private final DMatrixRMaj weighted;
  private final DMatrixRMaj overlaps;
  private final DMatrixRMaj basis;

  /** Makes the workspace for the manifold. */
  public DualBasis(Stiefel manifold) {
    products = manifold.products();
    shares = new DMatrixRMaj(manifold.columns(), 1);
    ones = new DMatrixRMaj(manifold.rows(), 1);
    ones.fill(1);
    roots = new DMatrixRMaj(manifold.rows(), 1);
    weighted = manifold.newMatrix();
    overlaps = new DMatrixRMaj(manifold.columns(), manifold.columns());
    basis = manifold.newMatrix();
  }

  /**
   * Returns Y for the rows of some positive m×n weights, valid until the next call; or null where X
   * itself is as good.
   */
  public @Nullable DMatrixRMaj at(DMatrixRMaj x, DMatrixRMaj weights) {
    if (x.numRows == x.numCols) {
      return null;
    }
    // Each column counts alike, or one that F does not depend on would decide for all.
    products.transposeTimes(weights, ones, shares);
    CommonOps_DDRM.divide(1.0, shares);
    products.times(weights, shares, roots);
    double largest = Matrices.max(roots.data);
    if (largest < LEAST_SPREAD * CommonOps_DDRM.elementMin(roots)) {
      return null;
    }
    for (int i = 0; i < x.numRows; i++) {
      roots.data[i] = Math.sqrt(Math.max(roots.data[i] / largest, 1 / MOST_SPREAD));
    }
    weighted.setTo(x);
    CommonOps_DDRM.multRows(roots.data, weighted);
    products.gram(weighted, overlaps);
    Cholesky factors = Cholesky.of(overlaps);
    if (factors == null) {
      return null;
    }
    products.times(weighted, factors.inverse(products), basis);
    CommonOps_DDRM.multRows(roots.data, basis);
    return basis;
  }

  /** The same for a symmetric positive definite w, given wX. */
  public @Nullable DMatrixRMaj along(DMatrixRMaj x, DMatrixRMaj image) {
    weighted.setTo(image);
    products.transposeTimes(x, weighted, overlaps);
    Cholesky factors = Cholesky.of(overlaps);
    if (factors == null) {
      return null;
    }
    products.times(weighted, factors.inverse(products), basis);
    // Nothing bounds the condition of XᵀwX here, so one Newton step restores XᵀY = I.
    products.transposeTimes(x, basis, overlaps);
    Matrices.addToDiagonal(-1, overlaps);
    if (!(Matrices.norm(overlaps) < MOST_ERROR)) {
      return null;
    }
    products.times(basis, overlaps, weighted);
    Matrices.subtract(basis, weighted, basis);
    return basis;
  }
}

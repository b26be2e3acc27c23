package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.linalg.kernel.Products;

/** The two components of the square manifold: determinant +1 and −1. */
public final class Orientation {
  private Orientation() {}

  /** The sign of the determinant of an orthogonal matrix. */
  public static int of(DMatrixRMaj orthogonal) {
    return CommonOps_DDRM.det(orthogonal) < 0 ? -1 : 1;
  }

  /** The orthogonal matrix nearest to a square Y among those whose determinant has this sign. */
  public static DMatrixRMaj nearest(DMatrixRMaj y, int sign, Products products) {
    Svd svd = new Svd().decompose(y);
    if (of(svd.u()) * of(svd.v()) != sign) {
      CommonOps_DDRM.scaleCol(-1, svd.u(), y.numCols - 1);
    }
    return products.timesTranspose(svd.u(), svd.v());
  }
}

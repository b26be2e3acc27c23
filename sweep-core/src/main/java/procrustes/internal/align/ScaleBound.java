package procrustes.internal.align;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.GapTolerance;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * What can be proven of a fit over X and s together. A proof at one s says nothing of the others.
 */
final class ScaleBound {

  private static final double ROUNDING = 1e-14;
  private static final double MOST_FLOPS = 1e9;

  /** Beyond this condition number, rounding could turn the computed range of a matrix too far. */
  private static final double WORST_CONDITION = 1e5;

  private ScaleBound() {}

  /**
   * Where ‖AXC‖ is the same for every X, the best X is the same for every s. If the linear term
   * could gain δ = gap/s, the best s for that X would gain δ²/(2‖AXC‖²) more.
   */
  static Certificate ofClosedForm(Certificate atScale, double scale, double length) {
    double shortfall = atScale.gapBound() / (scale * length);
    double extra = shortfall * shortfall / 2;
    return new Certificate(
        atScale.gapBound() + extra,
        atScale.certified() && extra <= atScale.gapBound(),
        atScale.bound());
  }

  /** No s·X fits better than the best matrix of any kind. For n = 1 the two are the same. */
  static Certificate ofLeastSquares(ProcrustesData data, double objective) {
    DMatrixRMaj b = data.b();
    double size = Matrices.norm(b);
    DMatrixRMaj reachable = b;
    double condition = 1;
    Shape shape = data.shape();
    Products products = Kernel.preferred().newProducts();
    if (shape.p() > shape.m() && (double) shape.p() * shape.m() * shape.m() <= MOST_FLOPS) {
      Svd svd = new Svd().decompose(MatrixFiles.dense(data.a(), "A"));
      if (svd.value(0) < WORST_CONDITION * svd.value(shape.m() - 1)) {
        condition += svd.value(0) / svd.value(shape.m() - 1);
        reachable = products.times(svd.u(), products.transposeTimes(svd.u(), b));
      }
    }
    if (shape.q() > shape.n()) {
      Svd svd = new Svd().decompose(CommonOps_DDRM.transpose(data.c(), null));
      if (svd.value(0) < WORST_CONDITION * svd.value(shape.n() - 1)) {
        condition += svd.value(0) / svd.value(shape.n() - 1);
        reachable = products.timesTranspose(products.times(reachable, svd.u()), svd.u());
      }
    }
    DMatrixRMaj rest = b.createLike();
    Matrices.subtract(b, reachable, rest);
    double least = Math.max(0, Matrices.norm(rest) - ROUNDING * condition * size);
    double gap = Math.max(0, objective - least * least / 2);
    // At the best s, ‖B‖² − 2F is both ‖s·AXC‖² and its inner product with B.
    double stake = Math.min(objective, 1.5 * Math.abs(size * size - 2 * objective));
    return new Certificate(
        gap, gap <= GapTolerance.RELATIVE * stake + Math.pow(ROUNDING * size, 2), "least-squares");
  }
}

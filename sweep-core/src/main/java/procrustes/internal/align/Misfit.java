package procrustes.internal.align;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.wopp.ProcrustesData;

/** Evaluates ½‖s·AXC − B‖² from the residual itself, for any X and s. */
final class Misfit {
  private final ProcrustesData data;
  private final Operator a;
  private final Products products = Kernel.preferred().newProducts();

  Misfit(ProcrustesData data) {
    this.data = data;
    a = data.operator();
  }

  /**
   * The best scale for an X.
   *
   * @param scale the s of either sign that minimises F
   * @param value F at that s, or at 0 if s is negative
   * @param length ‖AXC‖
   */
  record Scaled(double scale, double value, double length) {}

  Scaled bestScale(DMatrixRMaj x) {
    DMatrixRMaj image = image(x);
    double length = Matrices.norm(image);
    double scale = length == 0 ? 0 : Matrices.dot(image, data.b()) / length / length;
    double distance = distance(image, Math.max(0, scale));
    return new Scaled(scale, distance * distance / 2, length);
  }

  /** ‖s·AXC − B‖. */
  double distance(DMatrixRMaj image, double scale) {
    DMatrixRMaj residual = image.createLike();
    CommonOps_DDRM.add(scale, image, -1, data.b(), residual);
    return Matrices.norm(residual);
  }

  /** AXC. */
  DMatrixRMaj image(DMatrixRMaj x) {
    return data.image(a, x, products);
  }

  /** AᵀBCᵀ, whose inner product with X is F's linear term. */
  DMatrixRMaj linearTerm() {
    DMatrixRMaj cross = new DMatrixRMaj(a.columns(), data.b().numCols);
    a.transposeTimes(products, data.b(), cross);
    return products.timesTranspose(cross, data.c());
  }

  /** AᵀA. */
  DMatrixRMaj gram() {
    return a.gram(products);
  }
}

package procrustes.internal.wopp;

import java.util.function.BiConsumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/** A⁺BC⁺, computed as H⁺MK⁺. */
final class LeastSquares {
  private static final int MAX_ITERATIONS = 500;
  private static final double TOLERANCE = 1e-10;

  private LeastSquares() {}

  static DMatrixRMaj inFrame(DiagonalFrame frame, Spectrum left, Spectrum right) {
    DMatrixRMaj solution = Matrices.outer(left.pseudoInverse(), right.pseudoInverse());
    Matrices.multiplyEntries(frame.linear(), solution, solution);
    return frame.leave(solution);
  }

  /** By conjugate gradients, for an A too large to decompose. It is a start, so it may be rough. */
  static DMatrixRMaj iteratively(Operator a, Expansion terms, Products products) {
    DMatrixRMaj residual = terms.linear().copy();
    DMatrixRMaj direction = residual.copy();
    DMatrixRMaj image = residual.createLike();
    DMatrixRMaj solution = residual.createLike();
    BiConsumer<DMatrixRMaj, DMatrixRMaj> timesH = a.normal(residual.numCols, products);
    double squared = Matrices.dot(residual, residual);
    double goal = TOLERANCE * TOLERANCE * squared;
    for (int k = 0; k < MAX_ITERATIONS && squared > goal; k++) {
      timesH.accept(direction, image);
      double step = squared / Matrices.dot(direction, image);
      Matrices.combine(1, solution, step, direction, solution);
      Matrices.combine(1, residual, -step, image, residual);
      double previous = squared;
      squared = Matrices.dot(residual, residual);
      Matrices.combine(1, residual, squared / previous, direction, direction);
    }
    CommonOps_DDRM.multCols(solution, terms.right().pseudoInverse());
    return products.timesTranspose(solution, terms.right().vectors());
  }
}

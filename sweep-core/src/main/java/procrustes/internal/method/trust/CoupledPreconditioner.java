package procrustes.internal.method.trust;

import java.util.Arrays;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The inverse of a preconditioner on the tangents at X, given its inverse R ↦ PRD on all matrices,
 * with D diagonal. That is P(R − XS)D, for the symmetric S that makes it tangent, which solves a
 * Lyapunov equation of order n. Merely projecting PRD would let a column with a large weight turn
 * the others with it.
 */
final class CoupledPreconditioner implements Consumer<DMatrixRMaj> {
  /** Eigenvalues of XᵀPX below this share of the largest are rounding. */
  private static final double NOISE = 1e-15;

  private final Consumer<DMatrixRMaj> solve;
  private final Products products;
  private final DMatrixRMaj x;
  private final DMatrixRMaj solvedX;
  private final double[] weights;

  /** V with VᵀDV = I, for which VᵀXᵀPXV is diagonal; and that diagonal. */
  private final DMatrixRMaj basis;

  private final double[] values;

  /** For a solve that multiplies by P in place, and weights whose rows are all D's diagonal. */
  CoupledPreconditioner(
      Consumer<DMatrixRMaj> solve, DMatrixRMaj x, DMatrixRMaj weights, Products products) {
    this.solve = solve;
    this.products = products;
    this.x = x;
    this.weights = Arrays.copyOf(weights.data, x.numCols);
    solvedX = x.copy();
    solve.accept(solvedX);
    double[] scales = Arrays.stream(this.weights).map(w -> 1 / Math.sqrt(w)).toArray();
    DMatrixRMaj overlaps = products.transposeTimes(x, solvedX);
    CommonOps_DDRM.multRows(scales, overlaps);
    CommonOps_DDRM.multCols(overlaps, scales);
    SymmetricEigen eigen = new SymmetricEigen(overlaps);
    double least = NOISE * Matrices.max(eigen.values());
    values = Arrays.stream(eigen.values()).map(value -> Math.max(value, least)).toArray();
    basis = eigen.vectors();
    CommonOps_DDRM.multRows(scales, basis);
  }

  /** PX. */
  DMatrixRMaj solvedX() {
    return solvedX;
  }

  /** Turns RD into P(R − XS)D. */
  @Override
  public void accept(DMatrixRMaj weighted) {
    solve.accept(weighted);
    DMatrixRMaj normal = products.transposeTimes(x, weighted);
    DMatrixRMaj turned = products.transposeTimes(basis, products.times(normal, basis));
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        normal.set(i, j, -(turned.get(i, j) + turned.get(j, i)) / (values[i] + values[j]));
      }
    }
    DMatrixRMaj correction = products.times(basis, products.timesTranspose(normal, basis));
    CommonOps_DDRM.multCols(correction, weights);
    products.addTimes(solvedX, correction, weighted);
  }
}

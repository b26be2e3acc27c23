package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The terms of the expanded F that do not involve AᵀA.
 *
 * @param right the eigenpairs of K = CCᵀ = U·diag(l)·Uᵀ
 * @param linear AᵀBCᵀU
 * @param constant ½‖B‖²
 */
public record Expansion(Spectrum right, DMatrixRMaj linear, double constant) {
  static Expansion of(ProcrustesData problem, Products products) {
    Operator transposedC = transposedC(problem);
    return of(problem, Spectrum.of(transposedC, transposedC.gram(products)), products);
  }

  /** With K's spectrum {@link Spectrum#sharpened sharpened}; this one if that changes nothing. */
  Expansion sharpened(ProcrustesData problem, Products products) {
    return right.isSharp()
        ? this
        : of(problem, right.sharpened(transposedC(problem), products), products);
  }

  private static Operator transposedC(ProcrustesData problem) {
    return Operator.of(CommonOps_DDRM.transpose(problem.c(), null));
  }

  private static Expansion of(ProcrustesData problem, Spectrum right, Products products) {
    DMatrixRMaj weighted =
        products.times(problem.b(), products.transposeTimes(problem.c(), right.vectors()));
    DMatrixRMaj linear = new DMatrixRMaj(problem.a().getNumCols(), problem.c().numRows);
    problem.operator().transposeTimes(products, weighted, linear);
    return new Expansion(right, linear, Matrices.dot(problem.b(), problem.b()) / 2);
  }
}

package procrustes.internal.certify.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * A problem with m ≫ n, confined to the few directions that X's columns use. The best T has rank at
 * most n and lies in them, so it is sought there, at a cost that does not grow with m. The choice
 * of directions affects only how good the bound is, since the proof is made on the whole problem.
 *
 * @param basis m×r, with orthonormal columns that H keeps orthogonal
 * @param problem the problem for the r×n coordinates
 */
record Subspace(DMatrixRMaj basis, DiagonalProblem problem) {
  /** A direction of which less than this share is new is dropped. */
  private static final double NEW = 1e-8;

  /**
   * Takes H's lowest eigenvectors, and then a block Krylov space of (H + shift)⁻¹ on M, which holds
   * the rest of X's columns.
   *
   * @param rank r, which is m or else at least 2n
   */
  static Subspace of(
      DiagonalProblem whole, DiagonalRelaxation diagonal, int rank, Products products) {
    int m = whole.m;
    int n = whole.n;
    if (rank == m) {
      return new Subspace(CommonOps_DDRM.identity(m), whole);
    }
    int lowest = rank - Math.max(1, Math.min(rank - 2 * n, 2 * rank / 3) / n) * n;
    DMatrixRMaj shifted = CommonOps_DDRM.sumRows(diagonal.weights(), null);
    List<DMatrixRMaj> directions = new ArrayList<>();
    int spare = 0;
    while (directions.size() < rank) {
      int index = directions.size() - lowest;
      boolean added = false;
      if (index >= n) {
        DMatrixRMaj earlier = directions.get(directions.size() - n);
        added = add(CommonOps_DDRM.elementDiv(earlier, shifted, null), directions);
      } else if (index >= 0) {
        added = add(CommonOps_DDRM.extractColumn(diagonal.minimiser(), index, null), directions);
      }
      while (!added) {
        DMatrixRMaj eigenvector = new DMatrixRMaj(m, 1);
        eigenvector.set(spare++, 1);
        added = add(eigenvector, directions);
      }
    }
    DMatrixRMaj span = CommonOps_DDRM.concatColumnsMulti(directions.toArray(DMatrixRMaj[]::new));
    SymmetricEigen eigen = new SymmetricEigen(whole.curvatureIn(span, products));
    DMatrixRMaj basis = products.times(span, eigen.vectors());
    double[] d = Arrays.stream(eigen.values()).map(value -> Math.max(value, 0)).toArray();
    DMatrixRMaj linear = products.transposeTimes(basis, whole.linear);
    return new Subspace(basis, new DiagonalProblem(d, whole.l, linear, whole.constant));
  }

  /** Returns VSVᵀ, exactly symmetric. */
  static DMatrixRMaj turned(DMatrixRMaj v, DMatrixRMaj symmetric, Products products) {
    DMatrixRMaj result = new DMatrixRMaj(v.numRows, v.numRows);
    products.symmetricTimes(v, products.timesTranspose(symmetric, v), result);
    return result;
  }

  /** The same multipliers for the whole problem. */
  Multipliers lifted(Multipliers multipliers, Products products) {
    return new Multipliers(
        multipliers.s(), turned(basis, multipliers.t(), products), multipliers.lambda());
  }

  /** Adds what is new in a direction, by Gram and Schmidt's method done twice. */
  private static boolean add(DMatrixRMaj direction, List<DMatrixRMaj> directions) {
    double before = Matrices.norm(direction);
    for (int pass = 0; pass < 2; pass++) {
      for (DMatrixRMaj known : directions) {
        Matrices.combine(1, direction, -Matrices.dot(direction, known), known, direction);
      }
    }
    double after = Matrices.norm(direction);
    if (!(after > NEW * before)) {
      return false;
    }
    CommonOps_DDRM.divide(direction, after);
    return directions.add(direction);
  }
}

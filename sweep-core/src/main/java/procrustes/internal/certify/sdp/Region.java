package procrustes.internal.certify.sdp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * A part of the manifold, cut out by half-spaces ℓ(x) = aᵀx + α ≥ 0 in x = vec(X). A relaxation
 * sees it through products of two such forms, which are not negative either (Sherali and Adams,
 * 1990): each cut times its cap, and times every earlier cut.
 *
 * @param normals the rows aᵀ: for each cut its own, and then its cap's
 * @param offsets the column of α
 */
record Region(DMatrixRMaj normals, DMatrixRMaj offsets) {

  /** The whole manifold. */
  static Region whole(DiagonalProblem problem) {
    return new Region(new DMatrixRMaj(0, problem.m * problem.n), new DMatrixRMaj(0, 1));
  }

  /** The part where aᵀx ≥ least. The cap aᵀx ≤ most must hold on the whole manifold. */
  Region where(DMatrixRMaj normal, double least, double most) {
    DMatrixRMaj opposite = normal.copy();
    CommonOps_DDRM.changeSign(opposite);
    return new Region(
        CommonOps_DDRM.concatRowsMulti(normals, normal, opposite),
        CommonOps_DDRM.concatRowsMulti(offsets, new DMatrixRMaj(2, 1, true, -least, most)));
  }

  int cuts() {
    return normals.numRows / 2;
  }

  /** The two rows of each product. A region's products begin with those of its parent. */
  List<int[]> pairs() {
    List<int[]> pairs = new ArrayList<>();
    for (int cut = 0; cut < normals.numRows; cut += 2) {
      pairs.add(new int[] {cut, cut + 1});
      for (int earlier = 0; earlier < cut; earlier += 2) {
        pairs.add(new int[] {cut, earlier});
      }
    }
    return pairs;
  }

  /** The same forms in the coordinates of a subspace. */
  Region in(DMatrixRMaj basis, Products products) {
    int n = normals.numCols / basis.numRows;
    DMatrixRMaj reduced =
        products.times(DMatrixRMaj.wrap(normals.numRows * n, basis.numRows, normals.data), basis);
    return new Region(DMatrixRMaj.wrap(normals.numRows, n * basis.numCols, reduced.data), offsets);
  }

  /**
   * Takes Σ λₖℓₖℓ′ₖ from xᵀQx − 2mᵀx, by changing Q and m. Returns the constant term that is left.
   */
  double subtractFrom(DMatrixRMaj q, double[] linear, double[] lambda, Products products) {
    if (lambda.length == 0) {
      return 0;
    }
    DMatrixRMaj halves = halves(lambda);
    DMatrixRMaj weighted = products.times(halves, normals);
    Matrices.subtract(q, products.transposeTimes(normals, weighted), q);
    DMatrixRMaj m = DMatrixRMaj.wrap(linear.length, 1, linear);
    Matrices.combine(1, m, 1, products.transposeTimes(weighted, offsets), m);
    return -Matrices.dot(offsets, products.times(halves, offsets));
  }

  /**
   * Bounds what the rounding of that can change at any X of n columns, given the Q and m it left.
   */
  double rounding(DMatrixRMaj q, double[] linear, double[] lambda, int n) {
    // No |a|ᵀ|x| exceeds ‖a‖√n, and each sum has at most as many terms as there are forms.
    double[] sizes = new double[normals.numRows];
    Arrays.setAll(
        sizes,
        row ->
            Math.sqrt(n) * Matrices.norm(CommonOps_DDRM.extractRow(normals, row, null))
                + Math.abs(offsets.get(row)));
    double terms = Matrices.dot(halves(lambda), Matrices.outer(sizes, sizes));
    double sums =
        n * Matrices.norm(q)
            + Math.sqrt(n) * Matrices.norm(DMatrixRMaj.wrap(linear.length, 1, linear));
    return 4 * Matrices.UNIT_ROUNDOFF * ((sizes.length + 2) * terms + sums);
  }

  /** The symmetric matrix with λₖ/2 at each product's pair of rows. */
  private DMatrixRMaj halves(double[] lambda) {
    DMatrixRMaj halves = new DMatrixRMaj(normals.numRows, normals.numRows);
    int k = 0;
    for (int[] pair : pairs()) {
      halves.set(pair[0], pair[1], lambda[k] / 2);
      halves.set(pair[1], pair[0], lambda[k++] / 2);
    }
    return halves;
  }
}

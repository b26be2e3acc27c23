package procrustes.internal.align;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import procrustes.internal.family.PointSets;
import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.wopp.ProcrustesData;

/**
 * Looks for another X that fits as well as a given one. It reflects X in the directions that the
 * data determine least, and compares F, so what it reports is there; it does not prove uniqueness.
 */
final class Symmetries {
  /** Misfits are equal if they differ by this share of the data's size: their rounding. */
  private static final double ROUNDING = 2e-14;

  /** The decompositions cost more than a solve beyond this many columns. */
  private static final int MOST_COLUMNS = 300;

  private static final double DIFFERENT = 1e-3;

  private Symmetries() {}

  /** A rotation stays one only under two reflections. */
  static boolean hasEqual(PointSets points, DMatrixRMaj x, double scale, boolean rotation) {
    ProcrustesData data = points.data();
    int reflections = rotation ? 2 : 1;
    // Without B, −X is always as good, as for any eigenvectors.
    boolean withoutB = Matrices.norm(data.b()) == 0 && Matrices.norm(points.targetMean()) == 0;
    if (withoutB || x.numCols < reflections) {
      return false;
    }
    if (data.shape().p() + reflections <= x.numCols) {
      // X has that many directions that no row of A sees.
      return true;
    }
    if (x.numCols > MOST_COLUMNS) {
      return false;
    }
    Products products = Kernel.preferred().newProducts();
    Misfit misfit = new Misfit(data);
    List<DMatrixRMaj> rivals = new ArrayList<>();
    rivals.add(products.times(x, mirror(misfit.linearTerm(), reflections, products)));
    if (x.numRows > x.numCols && x.numRows <= MOST_COLUMNS) {
      rivals.add(products.times(mirror(misfit.gram(), reflections, products), x));
    }
    DMatrixRMaj image = misfit.image(x);
    double distance = misfit.distance(image, scale);
    // Centring leaves the rounding of the points as they were given.
    double offset =
        Matrices.norm(points.targetMean())
            + scale * Matrices.norm(points.sourceMean()) * CommonOps_DDRM.elementMaxAbs(data.c());
    double size =
        Matrices.norm(data.b())
            + scale * Matrices.norm(image)
            + Math.sqrt(points.totalWeight()) * offset;
    return rivals.stream()
        .filter(rival -> !MatrixFeatures_DDRM.isIdentical(rival, x, DIFFERENT))
        .anyMatch(
            rival ->
                Math.abs(misfit.distance(misfit.image(rival), scale) - distance)
                    <= ROUNDING * size);
  }

  /** The reflection in the right singular vectors of the smallest singular values. */
  private static DMatrixRMaj mirror(DMatrixRMaj matrix, int count, Products products) {
    int size = matrix.numCols;
    DMatrixRMaj weakest =
        CommonOps_DDRM.extract(new Svd().decompose(matrix).v(), 0, size, size - count, size);
    DMatrixRMaj mirror = products.timesTranspose(weakest, weakest);
    CommonOps_DDRM.scale(-2, mirror);
    Matrices.addToDiagonal(1, mirror);
    return mirror;
  }
}

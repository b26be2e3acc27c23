package procrustes.internal.stiefel;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * What a {@link ClosedForm} found. Sums over the rows are weighted.
 *
 * @param x the orthogonal matrix
 * @param scale s
 * @param squaredDistances for each row, whatever its weight
 * @param misfits each column's sum of squared residuals
 * @param spreads each column's sum of squares in B, about its mean
 * @param rounding the sum of squared residuals that rounding errors alone could leave
 * @param rows how many have a weight above 0
 * @param freedom the degrees of freedom of the residuals
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ClassicalFit(
    DMatrixRMaj x,
    double scale,
    double[] squaredDistances,
    double[] misfits,
    double[] spreads,
    double rounding,
    double totalWeight,
    int rows,
    double freedom) {
  /** The sum of the squared residuals, or their rounding if that is more. */
  public double misfit() {
    return Math.max(Matrices.sum(misfits), rounding);
  }

  public double spread() {
    return Matrices.sum(spreads);
  }

  public double rmsd() {
    return Math.sqrt(Matrices.sum(misfits) / totalWeight);
  }

  /** The variance of the residuals as a share of B's: about 2 for unrelated points of one size. */
  public double unexplained() {
    return freedom < 1 ? Double.NaN : misfit() / freedom / (spread() / (rows - 1) / x.numCols);
  }
}

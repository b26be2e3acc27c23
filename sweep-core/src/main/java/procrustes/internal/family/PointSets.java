package procrustes.internal.family;

import java.util.stream.DoubleStream;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.wopp.ProcrustesData;

/**
 * Two sets of points, as the rows of A and B, made ready for a fit: centred if the fit may move
 * them, and each row multiplied by the root of its weight. That turns ½ Σ wᵢ‖aᵢXC + t − bᵢ‖² into
 * ½‖AXC − B‖².
 *
 * @param data that problem
 * @param given the problem before that
 * @param weights one for each row
 * @param centred whether the fit may move the points
 * @param sourceMean the row that was subtracted from A's rows; zero without centring
 * @param targetMean the same for B
 * @param totalWeight Σ wᵢ
 * @param targetSpread Σ wᵢ‖bᵢ − b̄‖², about B's weighted mean
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record PointSets(
    ProcrustesData data,
    ProcrustesData given,
    double[] weights,
    boolean centred,
    DMatrixRMaj sourceMean,
    DMatrixRMaj targetMean,
    double totalWeight,
    double targetSpread) {

  /**
   * Prepares a problem, which is left unchanged.
   *
   * @param weights one for each row; null for ones
   * @throws BadInputException if a weight is negative or not finite, or all are zero
   */
  public static PointSets of(ProcrustesData given, double @Nullable [] weights, boolean center) {
    DMatrix a = given.a();
    DMatrixRMaj b = given.b();
    double[] w =
        weights == null
            ? DoubleStream.generate(() -> 1).limit(b.numRows).toArray()
            : checked(weights, b.numRows);
    double total = Matrices.sum(w);
    DMatrixRMaj meanOfA = center ? mean(a, w, total) : new DMatrixRMaj(1, a.getNumCols());
    DMatrixRMaj meanOfB = mean(b, w, total);
    double spread = 0;
    for (int row = 0; row < b.numRows; row++) {
      for (int column = 0; column < b.numCols; column++) {
        double deviation = b.get(row, column) - meanOfB.get(column);
        spread += w[row] * deviation * deviation;
      }
    }
    if (!center) {
      meanOfB.zero();
    }
    ProcrustesData data = given;
    if (center || weights != null) {
      DMatrix left =
          a instanceof DMatrixSparseCSC sparse && !center
              ? weighted(sparse, w)
              : weighted(MatrixFiles.dense(a, "A, once it is centred"), meanOfA, w);
      data = ProcrustesData.withDefaults(left, weighted(b, meanOfB, w), given.c(), null);
    }
    return new PointSets(data, given, w, center, meanOfA, meanOfB, total, spread);
  }

  private static double[] checked(double[] weights, int rows) {
    if (weights.length != rows) {
      throw new BadInputException("there are " + weights.length + " weights for " + rows + " rows");
    }
    for (int row = 0; row < rows; row++) {
      if (!(weights[row] >= 0 && Double.isFinite(weights[row]))) {
        throw new BadInputException(
            "the weight of row "
                + (row + 1)
                + " is "
                + weights[row]
                + ", and must be finite and at least 0");
      }
    }
    if (Matrices.max(weights) == 0) {
      throw new BadInputException("all the weights are 0");
    }
    return weights;
  }

  private static DMatrixRMaj mean(DMatrix matrix, double[] weights, double total) {
    DMatrixRMaj mean = new DMatrixRMaj(1, matrix.getNumCols());
    Operator.of(matrix).forEach((row, column, value) -> mean.add(0, column, weights[row] * value));
    CommonOps_DDRM.divide(mean, total);
    return mean;
  }

  private static DMatrixRMaj weighted(DMatrixRMaj matrix, DMatrixRMaj mean, double[] weights) {
    DMatrixRMaj result = matrix.createLike();
    for (int row = 0; row < matrix.numRows; row++) {
      double root = Math.sqrt(weights[row]);
      for (int column = 0; column < matrix.numCols; column++) {
        result.set(row, column, root * (matrix.get(row, column) - mean.get(column)));
      }
    }
    return result;
  }

  private static DMatrixSparseCSC weighted(DMatrixSparseCSC matrix, double[] weights) {
    DMatrixSparseCSC result = matrix.copy();
    for (int entry = 0; entry < result.nz_length; entry++) {
      result.nz_values[entry] *= Math.sqrt(weights[result.nz_rows[entry]]);
    }
    return result;
  }
}

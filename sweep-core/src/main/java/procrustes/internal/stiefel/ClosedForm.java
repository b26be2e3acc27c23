package procrustes.internal.stiefel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.Svd;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * The classical problem, min Σ wᵢ‖s·aᵢX + t − bᵢ‖² for a square X, by the singular value
 * decomposition of AᵀB (Schönemann 1966; Umeyama 1991). It has no set-up and proves nothing, so it
 * serves work that needs thousands of fits. An instance serves one thread.
 */
public final class ClosedForm {
  private static final int BLOCK_ROWS = 512;
  private static final double SQUARED_ROUNDING = 1e-26;

  /** What a fit may do besides turning the points. */
  public record Motions(boolean translation, boolean scale, boolean reflection) {}

  private final Motions motions;
  private final Products products = Kernel.preferred().newProducts();
  private final Svd svd = new Svd();

  public ClosedForm(Motions motions) {
    this.motions = motions;
  }

  /** Fits A to B, which have the same shape. Some weight is above 0. */
  public ClassicalFit fit(Submatrix a, Submatrix b, double[] weights) {
    int width = a.width();
    double[] centreOfB = b.mean(weights);
    double[] meanOfA = motions.translation ? a.mean(weights) : new double[width];
    double[] meanOfB = motions.translation ? centreOfB : new double[width];
    DMatrixRMaj cross = new DMatrixRMaj(width, width);
    double size = 0;
    for (int from = 0; from < weights.length; from += BLOCK_ROWS) {
      int to = Math.min(from + BLOCK_ROWS, weights.length);
      DMatrixRMaj block = a.block(from, to, meanOfA);
      DMatrixRMaj weighted = block.copy();
      CommonOps_DDRM.multRows(Arrays.copyOfRange(weights, from, to), weighted);
      size += Matrices.dot(weighted, block);
      CommonOps_DDRM.addEquals(
          cross, products.transposeTimes(weighted, b.block(from, to, meanOfB)));
    }
    DMatrixRMaj x = nearest(cross);
    double scale = motions.scale && size > 0 ? Math.max(0, Matrices.dot(cross, x)) / size : 1;

    double[] distances = new double[weights.length];
    double[] misfits = new double[width];
    double[] spreads = new double[width];
    for (int from = 0; from < weights.length; from += BLOCK_ROWS) {
      int to = Math.min(from + BLOCK_ROWS, weights.length);
      double[] image = products.times(a.block(from, to, meanOfA), x).data;
      double[] target = b.block(from, to, meanOfB).data;
      for (int row = from, entry = 0; row < to; row++) {
        for (int column = 0; column < width; column++, entry++) {
          double residual = scale * image[entry] - target[entry];
          double deviation = target[entry] - (centreOfB[column] - meanOfB[column]);
          distances[row] += residual * residual;
          misfits[column] += weights[row] * residual * residual;
          spreads[column] += weights[row] * deviation * deviation;
        }
      }
    }
    double total = Matrices.sum(weights);
    double magnitude =
        scale * scale * (size + total * squares(meanOfA))
            + Matrices.sum(spreads)
            + total * squares(centreOfB);
    int rows = (int) Arrays.stream(weights).filter(weight -> weight > 0).count();
    return new ClassicalFit(
        x,
        scale,
        distances,
        misfits,
        spreads,
        SQUARED_ROUNDING * magnitude + Double.MIN_NORMAL,
        total,
        rows,
        freedom(rows, width));
  }

  /** The X that maximises its inner product with AᵀB. */
  public DMatrixRMaj nearest(DMatrixRMaj cross) {
    if (!motions.reflection) {
      return Orientation.nearest(cross, 1, products);
    }
    svd.decompose(cross);
    return products.timesTranspose(svd.u(), svd.v());
  }

  private static double squares(double[] values) {
    return Arrays.stream(values).map(value -> value * value).sum();
  }

  /** The entries less the parameters. Few rows leave part of X unused. */
  private double freedom(int rows, int width) {
    double independent = rows - (motions.translation ? 1 : 0);
    double rank = Math.min(independent, width);
    return independent * width - rank * (2 * width - rank - 1) / 2 - (motions.scale ? 1 : 0);
  }
}

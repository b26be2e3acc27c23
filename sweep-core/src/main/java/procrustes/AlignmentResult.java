package procrustes;

import java.util.Arrays;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.align.PointFit;

/** The map a ↦ s·aXC + t that an {@link Alignment} found, and how well it fits. Immutable. */
public final class AlignmentResult {
  private final PointFit fit;

  AlignmentResult(PointFit fit) {
    this.fit = fit;
  }

  /** {@return X, with F, the status, and what is proven over all that was fitted} */
  public Solution solution() {
    return new Solution(fit.result().outcome());
  }

  /** {@return s, which is 1 unless it was fitted} */
  public double scale() {
    return fit.scale();
  }

  /** {@return a copy of t, which is 0 unless it was fitted} */
  public double[] translation() {
    return fit.translation();
  }

  /** {@return the root of the weighted mean squared distance, √(2F/Σw)} */
  public double rmsd() {
    return fit.rmsd();
  }

  /** {@return 2F over the weighted sum of squares of the centred B; NaN if that is 0} */
  public double disparity() {
    return fit.disparity();
  }

  /** {@return whether another X was found that fits equally well, as for points on a line} */
  public boolean degenerate() {
    return fit.degenerate();
  }

  /**
   * Maps points. Those of A give the fitted points.
   *
   * @param points rows with as many columns as A; a {@code DMatrixRMaj} or a {@code
   *     DMatrixSparseCSC}
   * @return s·aXC + t for each row a
   */
  public DMatrixRMaj apply(DMatrix points) {
    return fit.apply(Alignment.supported(points));
  }

  @Override
  public String toString() {
    return "scale "
        + scale()
        + ", translation "
        + Arrays.toString(translation())
        + ", rmsd "
        + rmsd()
        + "; "
        + solution();
  }
}

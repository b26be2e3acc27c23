package procrustes.internal.linalg.kernel;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;

/** The inner products of S = X⁺ − X and Y = G⁺ − G, in one pass and without storing either. */
public final class Differences {
  private static final int LANES = Arithmetic.SUM_LANES;

  double[] x = {};
  double[] nextX = {};
  double[] g = {};
  double[] nextG = {};

  /** The partial sums of ⟨S, S⟩, then of ⟨S, Y⟩, then of ⟨Y, Y⟩. */
  final double[] sums = new double[3 * LANES];

  /** Measures four matrices of one shape. */
  public void measure(DMatrixRMaj x, DMatrixRMaj nextX, DMatrixRMaj g, DMatrixRMaj nextG) {
    this.x = x.data;
    this.nextX = nextX.data;
    this.g = g.data;
    this.nextG = nextG.data;
    Arrays.fill(sums, 0);
    int length = x.getNumElements();
    int whole = length - length % LANES;
    Arithmetic.BEST.accumulate(this, whole);
    accumulate(whole, length);
  }

  /** ⟨S, S⟩. */
  public double ss() {
    return total(0);
  }

  /** |⟨S, Y⟩|. */
  public double sy() {
    return Math.abs(total(LANES));
  }

  /** ⟨Y, Y⟩. */
  public double yy() {
    return total(2 * LANES);
  }

  /** Adds entries [from, to) to the partial sums, one by one. */
  void accumulate(int from, int to) {
    for (int i = from; i < to; i++) {
      double s = nextX[i] - x[i];
      double y = nextG[i] - g[i];
      int lane = i % LANES;
      sums[lane] = MultiplyAdd.of(s, s, sums[lane]);
      sums[LANES + lane] = MultiplyAdd.of(s, y, sums[LANES + lane]);
      sums[2 * LANES + lane] = MultiplyAdd.of(y, y, sums[2 * LANES + lane]);
    }
  }

  private double total(int first) {
    double total = 0;
    for (int i = first; i < first + LANES; i++) {
      total += sums[i];
    }
    return total;
  }
}

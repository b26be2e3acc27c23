package procrustes.internal.wopp.bound;

import static procrustes.internal.linalg.Matrices.UNIT_ROUNDOFF;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.Matrices;

/**
 * A problem in the diagonal frame: F(X) = ½ Σ dᵢlⱼXᵢⱼ² − ⟨M, X⟩ + ½‖B‖². Nothing here is modified.
 */
public final class DiagonalProblem {
  final int m;
  final int n;
  final double[] d;
  final double[] l;
  final DMatrixRMaj linear;
  final double constant;

  /**
   * Keeps its arguments without copying them.
   *
   * @param d the m eigenvalues of H, ascending and not negative
   * @param l the n eigenvalues of K, likewise
   * @param linear M, m×n
   * @param constant ½‖B‖²
   */
  public DiagonalProblem(double[] d, double[] l, DMatrixRMaj linear, double constant) {
    m = d.length;
    n = l.length;
    this.d = d;
    this.l = l;
    this.linear = linear;
    this.constant = constant;
  }

  /** Whether XXᵀ = I, so that its multiplier T may be any symmetric matrix. */
  boolean isSquare() {
    return m == n;
  }

  double value(DMatrixRMaj x) {
    DMatrixRMaj image = Matrices.outer(d, l);
    Matrices.multiplyEntries(image, x, image);
    return Matrices.dot(image, x) / 2 - Matrices.dot(linear, x) + constant;
  }

  /** The least ½‖AXC‖², where H's smallest eigenvalues meet K's largest. */
  double leastQuadratic() {
    double sum = 0;
    for (int j = 0; j < n; j++) {
      sum += d[n - 1 - j] * l[j];
    }
    return sum / 2;
  }

  /**
   * What a gap is measured against where F has this value: F, or the least that ½‖AXC‖² + |⟨M, X⟩|
   * can be there if that is less. A part of B that no X can fit thus hides no gap.
   */
  double stake(double value) {
    double quadratic = leastQuadratic();
    return Math.min(Math.max(value, 0), quadratic + Math.abs(quadratic + constant - value));
  }

  /** Differences in F below this are lost in the rounding of its terms. */
  double resolution() {
    return 16 * UNIT_ROUNDOFF * (constant + d[m - 1] * Matrices.sum(l));
  }

  /** Columns [first, end) of M, one after another. */
  double[] columns(int first, int end) {
    double[] stacked = new double[(end - first) * m];
    for (int at = 0; at < stacked.length; at++) {
      stacked[at] = linear.unsafe_get(at % m, first + at / m);
    }
    return stacked;
  }

  /** The block of Q = K⊗H − S⊗I + I⊗T that acts on those columns, for square S and T. */
  DMatrixRMaj lagrangian(Multipliers multipliers, int first, int end) {
    int order = (end - first) * m;
    DMatrixRMaj q = new DMatrixRMaj(order, order);
    for (int row = 0; row < order; row++) {
      int i = row % m;
      int j = first + row / m;
      System.arraycopy(multipliers.t().data, i * m, q.data, row * order + row - i, m);
      for (int k = first; k < end; k++) {
        q.add(row, (k - first) * m + i, -multipliers.s().get(j, k));
      }
      q.add(row, row, d[i] * l[j]);
    }
    return q;
  }
}

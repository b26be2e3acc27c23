package procrustes.internal.certify.sdp;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.stiefel.Stiefel;

/**
 * A problem in the diagonal frame: F(X) = ½ Σ dᵢlⱼXᵢⱼ² − ⟨M, X⟩ + ½‖B‖². Nothing here is modified.
 */
public final class DiagonalProblem {
  /** A bound within this share of what is at stake proves a minimum. */
  public static final double ACCURACY = 1e-6;

  public final int m;
  public final int n;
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

  public double value(DMatrixRMaj x) {
    DMatrixRMaj image = Matrices.outer(d, l);
    Matrices.multiplyEntries(image, x, image);
    return Matrices.dot(image, x) / 2 - Matrices.dot(linear, x) + constant;
  }

  /** The best projection of a relaxed minimiser and of the three closed forms. */
  public DMatrixRMaj guess(DMatrixRMaj relaxed, Products products) {
    double lost = resolution();
    DMatrixRMaj paired = new DMatrixRMaj(m, n);
    DMatrixRMaj unconstrained = new DMatrixRMaj(m, n);
    for (int j = 0; j < n; j++) {
      paired.set(n - 1 - j, j, linear.get(n - 1 - j, j) < 0 ? -1 : 1);
      for (int i = 0; i < m; i++) {
        double curvature = d[i] * l[j];
        unconstrained.set(i, j, curvature > lost ? linear.get(i, j) / curvature : 0);
      }
    }
    return Stream.of(relaxed, linear, unconstrained, paired)
        .map(new Stiefel(m, n, products)::project)
        .min(Comparator.comparingDouble(this::value))
        .orElseThrow();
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
  public double stake(double value) {
    double quadratic = leastQuadratic();
    return Math.min(Math.max(value, 0), quadratic + Math.abs(quadratic + constant - value));
  }

  /** Differences in F below this are lost in the rounding of its terms. */
  public double resolution() {
    return 16 * UNIT_ROUNDOFF * (constant + d[m - 1] * Matrices.sum(l));
  }

  /** Returns VᵀHV, exactly symmetric. */
  DMatrixRMaj curvatureIn(DMatrixRMaj v, Products products) {
    DMatrixRMaj root = v.copy();
    CommonOps_DDRM.multRows(Arrays.stream(d).map(Math::sqrt).toArray(), root);
    DMatrixRMaj curvature = new DMatrixRMaj(v.numCols, v.numCols);
    products.gram(root, curvature);
    return curvature;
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
    DMatrixRMaj q = multipliers.block(first, end);
    for (int row = 0; row < q.numRows; row++) {
      q.add(row, row, d[row % m] * l[first + row / m]);
    }
    return q;
  }
}

package procrustes.internal.certify.sdp;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

/**
 * Turns any multipliers, however they were found, into a number that the diagonal problem's minimum
 * is not below: ½‖B‖² + ½ tr S − ½ tr T − ½ vec(M)ᵀQ⁻¹vec(M), less all that rounding can hide.
 * Multipliers that prove nothing give −∞.
 */
public final class DualProof {
  /** Covers every underflow, which relative errors do not. */
  private static final double UNDERFLOW = 1e-290;

  private static final double SHIFT_GROWTH = 6;
  private static final int MOST_SHIFTS = 24;

  private DualProof() {}

  /** The bound of the diagonal form. */
  public static double ofDiagonals(DiagonalProblem problem, Multipliers multipliers) {
    double[] s = multipliers.s().data;
    double[] t = multipliers.t().data;
    Sum twice = new Sum();
    for (int j = 0; j < problem.n; j++) {
      twice.add(s[j]);
    }
    for (int i = 0; i < problem.m; i++) {
      Sum row = new Sum();
      row.add(-t[i]);
      for (int j = 0; j < problem.n; j++) {
        double q = leastEntry(problem.d[i] * problem.l[j], s[j], t[i]);
        if (!(q > 0 && (t[i] >= 0 || problem.isSquare()))) {
          return Double.NEGATIVE_INFINITY;
        }
        double entry = problem.linear.unsafe_get(i, j);
        row.add(-entry / q * entry);
      }
      twice.add(row.least());
    }
    return bound(problem, twice);
  }

  /**
   * The bound for square S and T, of which the upper triangles count.
   *
   * @param width Q is taken in blocks of so many columns of X, and S as zero outside them
   * @param shift about how far S may have to be lowered for Q to be safely positive definite
   * @param stop makes the first shift that proves anything do
   */
  public static double of(
      DiagonalProblem problem,
      Multipliers multipliers,
      int width,
      double shift,
      BooleanSupplier stop) {
    return of(problem, Region.whole(problem), multipliers, width, shift, stop);
  }

  /** The same over a region. Its products tie X's columns together, so Q must be one block. */
  static double of(
      DiagonalProblem problem,
      Region region,
      Multipliers multipliers,
      int width,
      double shift,
      BooleanSupplier stop) {
    if (!Arrays.stream(multipliers.lambda().data).allMatch(each -> each >= 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    Sum twice = new Sum();
    for (int i = 0; i < problem.m; i++) {
      twice.add(-multipliers.t().get(i, i));
    }
    if (!problem.isSquare()) {
      // I − XXᵀ is a projection of rank m − n.
      twice.add(-(problem.m - problem.n) * deficit(multipliers.t()));
    }
    for (int first = 0; first < problem.n; first += width) {
      int from = first;
      twice.add(
          bestShare(
              lowered -> share(problem, region, multipliers, from, from + width, lowered),
              shift,
              stop));
    }
    return bound(problem, twice);
  }

  /** A block's share is concave in how far S is lowered: goes on for as long as it rises. */
  private static double bestShare(
      DoubleUnaryOperator share, double firstShift, BooleanSupplier stop) {
    double best = share.applyAsDouble(0);
    double shift = firstShift;
    for (int trial = 0; trial < MOST_SHIFTS; trial++) {
      if (stop.getAsBoolean() && Double.isFinite(best)) {
        break;
      }
      double next = share.applyAsDouble(shift);
      if (next <= best && Double.isFinite(best)) {
        break;
      }
      best = next;
      shift *= SHIFT_GROWTH;
    }
    return best;
  }

  /**
   * A lower bound on tr S + min (xᵀQx − 2mᵀx) over one block, of order N, with S lowered.
   *
   * <p>The computed R and z = R⁻ᵀm have RᵀR = Q′ + Δ and Rᵀz = m + δ, where |Δᵢⱼ| ≤ γ√(QᵢᵢQⱼⱼ) and
   * |δᵢ| ≤ γ‖z‖√Qᵢᵢ. If Q′ is Q with 2Nγ of its diagonal taken away, then for every x, xᵀQx − 2mᵀx
   * ≥ ‖Rx − z‖² − (1 + γ)‖z‖².
   */
  private static double share(
      DiagonalProblem problem,
      Region region,
      Multipliers multipliers,
      int first,
      int end,
      double shift) {
    int m = problem.m;
    DMatrixRMaj q = multipliers.block(first, end);
    double error = Cholesky.backwardError(q.numRows);
    double kept = 1 - 2 * (q.numRows + 1) * error;
    Sum share = new Sum();
    for (int j = first; j < end; j++) {
      double s = multipliers.s().get(j, j) - shift;
      share.add(s);
      for (int i = 0, at = (j - first) * m; i < m; i++, at++) {
        double t = multipliers.t().get(i, i);
        q.set(at, at, leastEntry(problem.d[i] * problem.l[j], s, t));
      }
    }
    double[] linear = problem.columns(first, end);
    double[] lambda = multipliers.lambda().data;
    if (lambda.length > 0) {
      share.add(region.subtractFrom(q, linear, lambda, Products.reproducible()));
      share.add(-region.rounding(q, linear, lambda, problem.n));
    }
    for (int at = 0; at < q.numRows; at++) {
      q.set(at, at, kept * q.get(at, at));
    }
    Cholesky factor = Cholesky.of(q);
    if (factor == null) {
      return Double.NEGATIVE_INFINITY;
    }
    for (double z : factor.halfSolve(linear)) {
      share.add(-z * z * (1 + error));
    }
    return share.least();
  }

  /** A number η with T ⪰ −ηI, which is of the size of rounding if T ⪰ 0. */
  private static double deficit(DMatrixRMaj t) {
    double error = Cholesky.backwardError(t.numRows);
    double shift = 4 * error * Math.abs(CommonOps_DDRM.trace(t)) + UNDERFLOW;
    DMatrixRMaj shifted = t.copy();
    Matrices.addToDiagonal(shift, shifted);
    double trace = CommonOps_DDRM.trace(shifted);
    return Cholesky.of(shifted) == null ? Double.POSITIVE_INFINITY : shift + 2 * error * trace;
  }

  /** A number that dᵢlⱼ − s + t is not below, from the rounded product. */
  private static double leastEntry(double product, double s, double t) {
    return product - s + t - 6 * UNIT_ROUNDOFF * (product + Math.abs(s) + Math.abs(t)) - UNDERFLOW;
  }

  private static double bound(DiagonalProblem problem, Sum twice) {
    twice.add(2 * problem.constant);
    return twice.least() / 2;
  }

  /** A sum of terms that have up to four roundings each. */
  private static final class Sum {
    private double sum;
    private double size;
    private int count;

    void add(double term) {
      sum += term;
      size += Math.abs(term);
      count++;
    }

    /** A number that the exact sum is not below. */
    double least() {
      double least = sum - 1.01 * (count + 6) * UNIT_ROUNDOFF * size - UNDERFLOW;
      return Double.isFinite(least) ? least : Double.NEGATIVE_INFINITY;
    }
  }
}

package procrustes.internal.certify;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import procrustes.internal.certify.sdp.DiagonalProblem;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;

/**
 * How large a gap may be at a point that is called a global minimiser: a millionth of what is at
 * stake, and what rounding and the tolerance can leave.
 *
 * <p>Those two grow with the data's largest scale, and with rows or columns of very different
 * scales they would hide a whole local minimum. So they count only while they are small beside F,
 * or beside the cost of a slight move of X in the direction that the data feels least.
 */
public final class GapTolerance {
  public static final double RELATIVE = DiagonalProblem.ACCURACY;

  /** Rounding may always come to this share of F. */
  private static final double MOST_ROUNDING = 1e-5;

  /** A gap is negligible below the least curvature times the square of a move this long, … */
  private static final double SLIGHT_MOVE = 1e-3;

  /** … if it is also below this share of F's terms. */
  private static final double SHARE_OF_TERMS = 1e-12;

  /** Without a full spectrum, F may curve this much less along the manifold than its estimate. */
  private static final double DOUBT = 64;

  /** A row or column this much shorter than the longest is lost in the longest's rounding. */
  private static final double INVISIBLE = 8 * UNIT_ROUNDOFF;

  /** Takes no gap for negligible, and so needs to know nothing of the data. */
  static final GapTolerance STRICT = new GapTolerance(0, false);

  /** The least dᵢlⱼ that is not zero, or an estimate of it. */
  private final double curvature;

  private final boolean definite;

  private GapTolerance(double curvature, boolean definite) {
    this.curvature = curvature;
    this.definite = definite;
  }

  /** From lower bounds on the least eigenvalues of H and K, ascending. */
  static GapTolerance of(Rounding data, double[] left, double[] right) {
    return new GapTolerance(
        leastSeen(data.a, left) * leastSeen(data.transposedC, right), left[0] > 0 && right[0] > 0);
  }

  /**
   * The largest gap that is certified where F has this value.
   *
   * @param stake F, or the part of F that depends on X if that is less
   * @param terms ½‖AXC‖² + ½‖B‖², or less
   */
  double of(Gap gap, double value, double stake, double terms) {
    double negligible = Math.min(SLIGHT_MOVE * SLIGHT_MOVE * curvature, SHARE_OF_TERMS * terms);
    double excused = gap.rounding() + Math.min(gap.tolerated(), negligible);
    return RELATIVE * stake + Math.min(excused, MOST_ROUNDING * value + negligible);
  }

  /** How far above zero a gradient of this norm can leave F, if F* = 0. */
  double leftAboveZero(double gradientNorm) {
    return curvature > 0 ? gradientNorm / curvature * gradientNorm * (definite ? 1 : DOUBT) : 0;
  }

  /**
   * The least eigenvalue of AᵀA that is not zero. Where rounding hides some, short rows and columns
   * tell small ones from zeros.
   */
  private static double leastSeen(Operator a, double[] lower) {
    if (lower[0] > 0) {
      return lower[0];
    }
    double least = Arrays.stream(lower).filter(v -> v > 0).min().orElse(Double.POSITIVE_INFINITY);
    double[] rows = new double[a.rows()];
    a.forEach((row, column, value) -> rows[row] += value * value);
    double[] columns = a.squaredColumnNorms();
    double visible = INVISIBLE * INVISIBLE * Matrices.max(columns);
    return DoubleStream.concat(Arrays.stream(rows), Arrays.stream(columns))
        .filter(square -> square > visible)
        .reduce(visible > 0 ? least : 0, Math::min);
  }
}

package procrustes.internal.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import procrustes.internal.text.Text;

/**
 * What is proven about a point.
 *
 * @param gapBound an upper bound on the computed F minus the global minimum; NaN if there is none
 * @param certified whether that bound is small enough to call the point a global minimiser
 * @param bound the name of the argument that gave it; empty if there is none
 * @param allowance the largest {@code gapBound} that would be certified; NaN if none is stated
 * @param canNarrow whether asking for the strong certificate could narrow the gap
 * @param notice what the user should know, such as that a better bound did not fit; or empty
 */
public record Certificate(
    double gapBound,
    boolean certified,
    String bound,
    double allowance,
    boolean canNarrow,
    String notice) {
  /** Nothing is proven. */
  public static final Certificate NONE = new Certificate(Double.NaN, false, "");

  /** Smaller shares of F read better as powers of ten than as percentages. */
  private static final double LEAST_PERCENTAGE = 1e-5;

  /** A certificate from the only bound that a problem has. */
  public Certificate(double gapBound, boolean certified, String bound) {
    this(gapBound, certified, bound, Double.NaN, false, "");
  }

  /** One sentence on how far a point with this F can be from the minimum. */
  public String describe(double objective) {
    if (Double.isNaN(gapBound)) {
      return "There is no bound on the minimum.";
    }
    // An F that is certified as zero is all gap, which is true but would alarm.
    boolean isZero = certified && gapBound >= objective;
    String share =
        objective > 0 && !isZero ? " (" + share(Math.min(1, gapBound / objective)) + " of F)" : "";
    return "F is at most "
        + Text.roughly(roundedUp(gapBound).doubleValue())
        + share
        + " above the minimum, by the "
        + bound
        + " bound.";
  }

  private static String share(double share) {
    BigDecimal rounded = roundedUp(share);
    return share < LEAST_PERCENTAGE
        ? Text.roughly(rounded.doubleValue())
        : rounded.movePointRight(2).stripTrailingZeros().toPlainString() + "%";
  }

  /** To two digits, so that "at most" stays true. */
  private static BigDecimal roundedUp(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2, RoundingMode.UP));
  }
}

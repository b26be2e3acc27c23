package procrustes.internal.linalg.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/**
 * a·b + c. Where the processor cannot fuse the two, as in some virtual machines, {@link Math#fma}
 * computes in {@code BigDecimal}, a thousand times slower.
 */
public final class MultiplyAdd {
  /** Whether the JIT compiles {@link Math#fma} to one instruction. */
  static final boolean IN_HARDWARE = detect();

  /** Veltkamp's constant, which splits a double into two halves whose products are exact. */
  private static final double SPLITTER = 0x1p27 + 1;

  /** Within this factor of 1, no step of the emulation overflows or underflows. */
  private static final double RANGE = 0x1p400;

  private static final long LOW_BITS = (1L << 44) - 1;

  private MultiplyAdd() {}

  /** Fused where that is fast, else with two roundings. */
  public static double of(double a, double b, double c) {
    return IN_HARDWARE ? Math.fma(a, b, c) : a * b + c;
  }

  /**
   * The bits of {@link Math#fma}, without the instruction, after Boldo and Melquiond (2008): the
   * exact sum is split into three doubles, and the two small ones are added with rounding to odd.
   */
  static double emulated(double a, double b, double c) {
    if (a == 0 || b == 0) {
      return a * b + c;
    }
    if (!(isModerate(a) && isModerate(b) && (c == 0 || isModerate(c)))) {
      return Math.fma(a, b, c);
    }
    double product = a * b;
    double sum = product + c;
    double sumError = additionError(product, c, sum);
    double productError = splitProductError(a, b, product);
    double rest = sumError + productError;
    // The rounding of the rest matters only where that makes a tie, which takes a few bits at most.
    boolean mayTie = (Double.doubleToRawLongBits(rest) & LOW_BITS) == 0;
    return sum + (mayTie ? roundedToOdd(sumError, productError) : rest);
  }

  /** The exact a·b − product, for the rounded product, unless that underflows. */
  public static double productError(double a, double b, double product) {
    return IN_HARDWARE ? Math.fma(a, b, -product) : splitProductError(a, b, product);
  }

  /** Dekker's way to the same. */
  private static double splitProductError(double a, double b, double product) {
    double aHigh = upperHalf(a);
    double bHigh = upperHalf(b);
    return ((aHigh * bHigh - product) + aHigh * (b - bHigh) + (a - aHigh) * bHigh)
        + (a - aHigh) * (b - bHigh);
  }

  private static double roundedToOdd(double x, double y) {
    double sum = x + y;
    double lost = additionError(x, y, sum);
    long bits = Double.doubleToRawLongBits(sum);
    long towardsZero = (bits ^ Double.doubleToRawLongBits(lost)) >>> 63;
    return lost == 0 ? sum : Double.longBitsToDouble((bits - towardsZero) | 1);
  }

  private static boolean isModerate(double value) {
    return Math.abs(value) < RANGE && Math.abs(value) > 1 / RANGE;
  }

  private static double upperHalf(double value) {
    double scaled = SPLITTER * value;
    return scaled - (scaled - value);
  }

  /** Knuth's exact x + y − sum. */
  public static double additionError(double x, double y, double sum) {
    double part = sum - x;
    return (x - (sum - part)) + (y - part);
  }

  private static boolean detect() {
    try {
      return Boolean.parseBoolean(
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
              .getVMOption("UseFMA")
              .getValue());
    } catch (RuntimeException | LinkageError notHotSpot) {
      return true;
    }
  }
}

package procrustes.internal.linalg.factor;

/** Sums of logarithms for the price of one, and the same bits on every JDK. */
public final class LogProduct {
  private static final double LOG_TWO = StrictMath.log(2);
  private static final long MANTISSA = (1L << 52) - 1;
  private static final long ONE = Double.doubleToRawLongBits(1);

  /** This many mantissas, each below 2, multiply without overflow. */
  private static final int RUN = 512;

  private LogProduct() {}

  /** The logarithm of the product of positive, normal numbers. */
  public static double of(double[] factors) {
    long exponent = 0;
    double product = 1;
    for (int first = 0; first < factors.length; first += RUN) {
      for (int i = first; i < Math.min(factors.length, first + RUN); i++) {
        exponent += Math.getExponent(factors[i]);
        product *= mantissa(factors[i]);
      }
      exponent += Math.getExponent(product);
      product = mantissa(product);
    }
    return exponent * LOG_TWO + StrictMath.log(product);
  }

  private static double mantissa(double value) {
    return Double.longBitsToDouble((Double.doubleToRawLongBits(value) & MANTISSA) | ONE);
  }
}

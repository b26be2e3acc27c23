package procrustes.internal.stats;

/** A 95% confidence interval. Both ends are NaN if the sample is too small to give one. */
public record Interval(double low, double high) {
  public static final Interval NONE = new Interval(Double.NaN, Double.NaN);

  /** Turns an interval of logarithms into one of ratios. */
  public Interval exp() {
    return new Interval(StrictMath.exp(low), StrictMath.exp(high));
  }
}

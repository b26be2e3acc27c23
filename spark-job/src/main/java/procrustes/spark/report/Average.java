package procrustes.spark.report;

import org.jspecify.annotations.Nullable;

/** A mean and a sample standard deviation, by Welford's update. NaN is no value. */
final class Average {
  private long count;
  private double mean;
  private double squares;

  void add(double value) {
    if (!Double.isNaN(value)) {
      double step = value - mean;
      mean += step / ++count;
      squares += step * (value - mean);
    }
  }

  /** The mean, the deviation and the count, or null without a value. */
  double @Nullable [] cells() {
    return count == 0 ? null : new double[] {mean, Math.sqrt(squares / (count - 1)), count};
  }
}

package procrustes.internal.io.infer;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The patterns by which numbers that name things differ from numbers that measure them. */
public final class Series {
  /** Steps count as equal to this share, which allows for times rounded in print. */
  private static final double STEP_TOLERANCE = 0.05;

  private Series() {}

  public static boolean isWhole(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  public static boolean isDistinct(double[] values) {
    double[] sorted = sorted(values);
    return IntStream.range(1, sorted.length).allMatch(i -> sorted[i] > sorted[i - 1]);
  }

  public static boolean isConstant(double[] values) {
    return Arrays.stream(values).allMatch(value -> value == values[0]);
  }

  /** Whether no value is below the one before it, and the last is above the first. */
  public static boolean rises(double[] values) {
    return values[values.length - 1] > values[0]
        && IntStream.range(1, values.length).allMatch(i -> values[i] >= values[i - 1]);
  }

  public static boolean falls(double[] values) {
    return rises(Arrays.stream(values).map(value -> -value).toArray());
  }

  /** Whether the values go up or down in equal steps. */
  public static boolean isEven(double[] values) {
    double step = (values[values.length - 1] - values[0]) / (values.length - 1);
    return step != 0
        && IntStream.range(1, values.length)
            .allMatch(i -> Math.abs((values[i] - values[i - 1]) / step - 1) <= STEP_TOLERANCE);
  }

  /** Whether the values are successive integers, in any order. */
  public static boolean isConsecutive(double[] values) {
    double[] sorted = sorted(values);
    return isWhole(values)
        && IntStream.range(1, sorted.length).allMatch(i -> sorted[i] == sorted[0] + i);
  }

  public static double[] sorted(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted;
  }
}

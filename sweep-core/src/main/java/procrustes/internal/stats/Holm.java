package procrustes.internal.stats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Holm's step-down correction for making many tests at once. */
public final class Holm {
  /** A corrected p-value below this is significant. */
  public static final double LEVEL = 0.05;

  private Holm() {}

  /** Corrects a family of p-values. NaN stands for no test: it stays, and does not count. */
  public static double[] correct(double[] pValues) {
    int[] ascending =
        IntStream.range(0, pValues.length)
            .filter(i -> !Double.isNaN(pValues[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> pValues[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] corrected = Arrays.copyOf(pValues, pValues.length);
    double highest = 0;
    for (int place = 0; place < ascending.length; place++) {
      highest = Math.max(highest, pValues[ascending[place]] * (ascending.length - place));
      corrected[ascending[place]] = Math.min(1, highest);
    }
    return corrected;
  }
}

package procrustes.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * Wilcoxon's two-sided signed-rank test.
 *
 * <p>Zeros are dropped, as in SciPy; Commons Statistics would rank them (Pratt's method). Ties
 * share their mean rank. Up to 50 differences the p-value is exact, ties or not. Commons Statistics
 * falls back on the normal approximation at the first tie, and iteration counts tie often: ten wins
 * out of ten would then get 0.005 in place of 0.002, which Holm's correction multiplies.
 *
 * @param statistic the sum of the ranks, each with the sign of its difference
 * @param pValue 1 if every difference is zero
 */
public record SignedRank(double statistic, double pValue) {
  private static final int EXACT_LIMIT = 50;

  /** Tests independent differences. An infinite one takes the highest rank. */
  public static SignedRank of(double[] differences) {
    long[] sorted = byMagnitude(differences);
    int[] doubledRanks = new int[sorted.length];
    long doubledStatistic = 0;
    double squares = 0;
    int end = 0;
    while (end < sorted.length) {
      int start = end;
      while (end < sorted.length && sorted[end] >>> 1 == sorted[start] >>> 1) {
        end++;
      }
      int rank = start + 1 + end;
      for (int i = start; i < end; i++) {
        doubledRanks[i] = rank;
        doubledStatistic += (sorted[i] & 1) == 0 ? rank : -rank;
        squares += (double) rank * rank;
      }
    }
    long distance = Math.abs(doubledStatistic);
    return new SignedRank(
        doubledStatistic / 2.0,
        sorted.length <= EXACT_LIMIT
            ? exact(doubledRanks, (int) distance)
            : Erf.erfc(distance / Math.sqrt(2 * squares)));
  }

  /** The fewest differences that can give a p-value below a level. */
  public static int fewestFor(double level) {
    return 2 + (int) Math.floor(Math.log(1 / level) / Math.log(2));
  }

  public Direction direction() {
    return Direction.of(statistic);
  }

  /** The bits of the non-zero values, with the sign moved to the end so that they sort by size. */
  private static long[] byMagnitude(double[] differences) {
    long[] keys = new long[differences.length];
    int count = 0;
    for (double difference : differences) {
      if (Double.isNaN(difference)) {
        throw new IllegalArgumentException("a difference is not a number");
      }
      if (difference != 0) {
        keys[count++] = Long.rotateLeft(Double.doubleToLongBits(difference), 1) ^ Long.MIN_VALUE;
      }
    }
    Arrays.sort(keys, 0, count);
    return Arrays.copyOf(keys, count);
  }

  /** Counts the sign patterns whose rarer sign has a sum of ranks as small as the observed. */
  private static double exact(int[] doubledRanks, int distance) {
    int count = doubledRanks.length;
    int observed = (count * (count + 1) - distance) / 2;
    long[] patterns = new long[observed + 1];
    patterns[0] = 1;
    for (int rank : doubledRanks) {
      for (int sum = observed; sum >= rank; sum--) {
        patterns[sum] += patterns[sum - rank];
      }
    }
    return Math.min(1, Math.scalb(2.0 * Arrays.stream(patterns).sum(), -count));
  }
}

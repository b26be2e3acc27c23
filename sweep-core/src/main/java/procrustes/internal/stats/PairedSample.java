package procrustes.internal.stats;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/**
 * Differences between two solvers, grouped by the independent draw that they come from. However
 * many differences a draw has, it is one piece of evidence.
 */
public final class PairedSample {
  /** Of 1999 sorted values, the 50th from either end cuts off exactly 2.5%. */
  private static final int TAIL = (Resamples.COUNT + 1) / 40;

  /** With more draws the bootstrap costs much, and gives the normal interval. */
  private static final int MOST_RESAMPLED = 200;

  private static final double NORMAL_QUANTILE = 1.959963984540054;

  /** Means are ranked to this precision, so that log(2/3) and log(6/4) tie in magnitude. */
  private static final double RESOLUTION = 0x1p-33;

  private final double[] sums;
  private final int[] counts;

  /** An empty sample whose draws are numbered from 0 to {@code draws} − 1. */
  public PairedSample(int draws) {
    sums = new double[draws];
    counts = new int[draws];
  }

  /** Adds a finite difference, such as log a − log b for two costs. */
  public void add(int draw, double difference) {
    sums[draw] += difference;
    counts[draw]++;
  }

  /** The number of differences. */
  public int size() {
    return Arrays.stream(counts).sum();
  }

  /** The number of draws that have a difference. */
  public int draws() {
    return (int) Arrays.stream(counts).filter(count -> count > 0).count();
  }

  /** The mean of all differences; NaN if there is none. */
  public double mean() {
    double mean = Arrays.stream(sums).sum() / size();
    return round(mean) == 0 ? 0 : mean;
  }

  /** Tests the draws' means. */
  public SignedRank test() {
    return SignedRank.of(
        Arrays.stream(occupied()).mapToDouble(draw -> round(sums[draw] / counts[draw])).toArray());
  }

  /** Whether the mean and the test both point one way, with a p-value below a level. */
  public boolean shows(Direction direction, double level) {
    SignedRank test = test();
    return Direction.of(mean()) == direction
        && test.direction() == direction
        && test.pValue() < level;
  }

  /** The interval of {@link #mean}. The same sample always gives the same one. */
  public Interval interval() {
    int[] draws = occupied();
    if (draws.length < 2) {
      return Interval.NONE;
    }
    return draws.length <= MOST_RESAMPLED ? bootstrap(draws) : normal(draws);
  }

  /** The percentile bootstrap, which resamples whole draws. */
  private Interval bootstrap(int[] draws) {
    int[] indices = Resamples.indices(draws.length);
    double[] means = new double[Resamples.COUNT];
    for (int resample = 0; resample < Resamples.COUNT; resample++) {
      double sum = 0;
      long count = 0;
      for (int i = 0; i < draws.length; i++) {
        int draw = draws[indices[resample * draws.length + i]];
        sum += sums[draw];
        count += counts[draw];
      }
      means[resample] = sum / count;
    }
    KthSelector selector = new KthSelector();
    return new Interval(
        selector.select(means, null, TAIL - 1), selector.select(means, null, means.length - TAIL));
  }

  private Interval normal(int[] draws) {
    double mean = mean();
    double squares = 0;
    for (int draw : draws) {
      double residual = sums[draw] - mean * counts[draw];
      squares += residual * residual;
    }
    double margin = NORMAL_QUANTILE * Math.sqrt(squares) / size();
    return new Interval(mean - margin, mean + margin);
  }

  private int[] occupied() {
    int[] occupied = new int[draws()];
    for (int draw = 0, found = 0; found < occupied.length; draw++) {
      if (counts[draw] > 0) {
        occupied[found++] = draw;
      }
    }
    return occupied;
  }

  private static double round(double value) {
    return Math.rint(value / RESOLUTION) * RESOLUTION;
  }
}

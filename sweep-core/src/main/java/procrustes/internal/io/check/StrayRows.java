package procrustes.internal.io.check;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import procrustes.internal.io.infer.Series;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.random.Shuffles;
import procrustes.internal.stiefel.ClassicalFit;

/**
 * Looks for a few rows that carry the misfit. Such rows pull the fit towards themselves, so they
 * are ranked under a fit by least trimmed squares (Rousseeuw and Van Driessen 2006).
 */
final class StrayRows {
  /** A stray row is five times as far from its partner as the others are. */
  private static final double LEAST_RATIO = 25;

  /** Without the stray rows, at most this share of the misfit is left. */
  private static final double MOST_LEFT = 0.75;

  private static final int MOST_STARTS = 24;

  private StrayRows() {}

  static Optional<Candidate.Improvement> find(Candidate all) {
    int most = Math.min(PairedTables.MOST_LISTED, Math.max(2, all.rows() / 3));
    int starts = Math.min(MOST_STARTS, all.affordable() / 8);
    double mean = Matrices.sum(all.fit.squaredDistances()) / all.rows();
    if (all.rows() < 4 || (starts == 0 && Matrices.max(all.fit.squaredDistances()) < 4 * mean)) {
      return Optional.empty();
    }
    double[] distances = robustDistances(all, all.rows() - most, starts);
    int[] worst = Candidate.descending(distances);
    int beforeWidestGap =
        IntStream.rangeClosed(1, most)
            .boxed()
            .max(
                Comparator.comparingDouble(
                    count ->
                        distances[worst[count - 1]]
                            / (distances[worst[count]] + all.fit.rounding())))
            .orElseThrow();
    double far = LEAST_RATIO / 2 * distances[worst[all.rows() / 2]];
    int beyondReach = (int) Arrays.stream(distances).filter(distance -> distance > far).count();
    return Candidate.Improvement.best(
        IntStream.concat(
                IntStream.of(beforeWidestGap, beyondReach),
                IntStream.rangeClosed(1, Math.min(3, starts)))
            .distinct()
            .filter(count -> 0 < count && count <= most)
            .mapToObj(count -> without(all, Arrays.copyOf(worst, count))));
  }

  private static Candidate.Improvement without(Candidate all, int[] rows) {
    Candidate rest = all.ofRows(Candidate.others(all.rows(), rows));
    double evidence =
        rest.fit.misfit() > MOST_LEFT * all.fit.misfit()
            ? 0
            : Significance.ofPart(all.fit, rest.fit, LEAST_RATIO);
    return new Candidate.Improvement(
        rest, evidence - CombinatoricsUtils.binomialCoefficientLog(all.rows(), rows.length));
  }

  /** Each row's squared distance under the best fit of so many rows. */
  private static double[] robustDistances(Candidate all, int kept, int starts) {
    Shuffles shuffles = new Shuffles(1, all.rows());
    ClassicalFit best = concentrated(all, all.fit, kept);
    for (int start = 0; start < starts; start++) {
      ClassicalFit few =
          fitOf(all, Arrays.copyOf(shuffles.next(), Math.min(kept, all.width() + 1)));
      ClassicalFit fit = concentrated(all, concentrated(all, few, kept), kept);
      best = fit.misfit() < best.misfit() ? fit : best;
    }
    return best.squaredDistances();
  }

  /** Fits the rows that a fit leaves nearest to their partners. */
  private static ClassicalFit concentrated(Candidate all, ClassicalFit fit, int kept) {
    double[] distances = fit.squaredDistances();
    double limit = Series.sorted(distances)[kept - 1];
    return fitOf(
        all, IntStream.range(0, all.rows()).filter(row -> distances[row] <= limit).toArray());
  }

  private static ClassicalFit fitOf(Candidate all, int[] rows) {
    double[] weights = new double[all.rows()];
    Arrays.stream(rows).forEach(row -> weights[row] = 1);
    return all.with(all.a, all.b, weights).fit;
  }
}

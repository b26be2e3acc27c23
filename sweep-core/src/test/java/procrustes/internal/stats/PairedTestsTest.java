package procrustes.internal.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reference values are from SciPy 1.17.1, by {@code scipy.stats.wilcoxon(d)} unless noted. */
class PairedTestsTest {
  @Test
  void smallSamplesGetTheExactDistribution() {
    assertPValue(0.02734375, 1.5, -0.5, 2.5, 3, -4, 5, 6, 7, 8.5, 9);
    assertPValue(0.03996834652842374, values(50, i -> i % 3 == 0 ? -i - 1 : i + 1));
  }

  @Test
  void zerosAreDroppedAndTiesStayExact() {
    assertPValue(0.12109375, 1, 1, 2, 2, -2, 3, 0, 0, 4, -5, 6, 6);
    assertPValue(0.001953125, 1, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    // With method=PermutationMethod(n_resamples=inf).
    assertPValue(0.0284423828125, values(16, i -> i * 7 % 11 - 3));
  }

  @Test
  void largeSamplesGetTheNormalApproximation() {
    assertPValue(0.02568873999366418, values(51, i -> i % 3 == 0 ? -i - 1 : i + 1));
    assertPValue(0.01219151004275353, values(80, i -> i * 7 % 11 - 4));
  }

  @Test
  void balancedDifferencesAreNoEvidence() {
    assertPValue(1, 0, 0, 0);
    assertPValue(1, 2, -2);
    assertPValue(1, 7);
  }

  @Test
  void theStatisticSaysWhichWayTheRanksPoint() {
    SignedRank test = SignedRank.of(new double[] {-0.1, -0.2, -3, -4, Double.POSITIVE_INFINITY});
    assertThat(test.statistic()).isEqualTo(5 - 1 - 2 - 3 - 4);
    assertThat(test.direction()).isEqualTo(Direction.LOWER);
    assertThat(SignedRank.of(new double[] {2, -2}).direction()).isEqualTo(Direction.NEITHER);
  }

  @Test
  void theFewestDifferencesForALevelAreJustEnough() {
    for (double level : new double[] {0.05, 0.05 / 36, 0.0625}) {
      int fewest = SignedRank.fewestFor(level);
      assertThat(SignedRank.of(values(fewest, i -> 1)).pValue()).isLessThan(level);
      assertThat(SignedRank.of(values(fewest - 1, i -> 1)).pValue()).isGreaterThanOrEqualTo(level);
    }
  }

  @Test
  void holmStepsDownAndSkipsWhatWasNotTested() {
    assertThat(Holm.correct(new double[] {0.5, Double.NaN, 0.03125, 0.625, 0.03125}))
        .containsExactly(1, Double.NaN, 0.125, 1, 0.125);
  }

  @Test
  void theIntervalIsThePercentileBootstrap() {
    // scipy.stats.bootstrap((x,), np.mean, method="percentile", n_resamples=200000)
    Interval interval = sample(values(30, i -> Math.pow(i * 7 % 11, 2) / 100), 1).interval();
    assertThat(interval.low()).isCloseTo(0.24233, withinPercentage(3));
    assertThat(interval.high()).isCloseTo(0.47967, withinPercentage(2));
    assertThat(sample(new double[] {1}, 9).interval().low()).isNaN();
  }

  @Test
  void manyDrawsGetTheNormalInterval() {
    Interval interval = sample(values(400, i -> i % 2), 3).interval();
    assertThat(interval.low()).isCloseTo(0.5 - 1.96 * 0.5 / 20, within(1e-5));
    assertThat(interval.high()).isCloseTo(0.5 + 1.96 * 0.5 / 20, within(1e-5));
  }

  @Test
  void copiesWithinADrawAddNoEvidence() {
    double[] differences = {0.5, 0.25, -0.125, 1, 2};
    PairedSample once = sample(differences, 1);
    PairedSample often = sample(differences, 8);
    assertThat(often.size()).isEqualTo(40);
    assertThat(often.draws()).isEqualTo(5);
    assertThat(often.test()).isEqualTo(once.test());
    assertThat(often.interval()).isEqualTo(once.interval());
  }

  @Test
  void equalRatiosTieWhateverTheirRounding() {
    double[] differences = {Math.log(2) - Math.log(3), Math.log(600) - Math.log(400)};
    assertThat(sample(differences, 1).test().statistic()).isZero();
  }

  private static PairedSample sample(double[] differences, int copies) {
    PairedSample sample = new PairedSample(differences.length + 1);
    for (int i = 0; i < copies * differences.length; i++) {
      sample.add(i % differences.length, differences[i % differences.length]);
    }
    return sample;
  }

  private static double[] values(int size, IntToDoubleFunction element) {
    return IntStream.range(0, size).mapToDouble(element).toArray();
  }

  private static void assertPValue(double expected, double... differences) {
    assertThat(SignedRank.of(differences).pValue()).isCloseTo(expected, withinPercentage(1e-9));
  }
}

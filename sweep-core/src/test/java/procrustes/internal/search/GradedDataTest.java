package procrustes.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.data.Percentage.withPercentage;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.sum;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.Status;
import procrustes.internal.wopp.ProcrustesData;

/** Badly scaled and ill-conditioned data, on which a small gradient says little about F. */
class GradedDataTest {
  private static final DMatrixRMaj I2 = CommonOps_DDRM.identity(2);

  private final Random random = new Random(1);

  @Test
  void solvesColumnsFromTrillionsToUnits() {
    DMatrixRMaj a =
        new DMatrixRMaj(
            new double[][] {
              {2100e9, 60e6, 82.5, 0.7},
              {390e9, 5.4e6, 83.1, 1.9},
              {52e9, 31e6, 64.2, 5.6},
              {1400e9, 130e6, 75, 2.1},
              {270e9, 19e6, 80.2, 1.1},
              {95e9, 53e6, 66.7, 4.8}
            });
    DMatrixRMaj b =
        new DMatrixRMaj(
            new double[][] {
              {1260000000066.0, 36000000.56},
              {234000000066.48, 3240001.52},
              {31200000051.36, 18600004.48},
              {840000000060.0, 78000001.68},
              {162000000064.16, 11400000.88},
              {57000000053.36, 31800003.84}
            });
    Solution solution = Procrustes.solve(a, b, I2);
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isLessThan(1e-3);
    // B's first column is rounded by 1e-4, and A's least singular value is about 1.
    assertThat(distance(solution.x(), matrix(4, 2, 0.6, 0, 0, 0.6, 0.8, 0, 0, 0.8)))
        .isLessThan(1e-3);
  }

  @Test
  void smallUnitsDoNotConvergeAtTheStart() {
    DMatrixRMaj a = scaled(5e-5, matrix(5, 2, 3, 1, 9, 3, 7, 11, -5, 5, -1, -7));
    DMatrixRMaj turn = matrix(2, 2, 0, 1, -1, 0);
    Options local = Options.defaults().with("theta", 1);
    for (Options options : new Options[] {Options.defaults(), local}) {
      Solution solution = Procrustes.solve(a, product(a, turn), I2, options);
      assertThat(solution.status()).isEqualTo(Status.CONVERGED);
      assertThat(distance(solution.x(), turn)).isLessThan(1e-5);
    }
  }

  /** A's singular values, or C's, fall evenly on a logarithmic scale from 1 to the least. */
  @ParameterizedTest
  @CsvSource({
    "8, 2, 1e-6, 1",
    "8, 2, 1e-12, 1",
    "6, 5, 1e-9, 1",
    "4, 4, 1e-6, 1",
    "5, 5, 1e-11, 1",
    "7, 3, 1, 1e-9",
    "7, 3, 1e-5, 1e-5",
    "24, 6, 1e-10, 1"
  })
  void reachesAPlantedMinimumToRounding(int m, int n, double leastOfA, double leastOfC) {
    for (int trial = 0; trial < 2; trial++) {
      DMatrixRMaj a = graded(m + 2, m, leastOfA);
      DMatrixRMaj c = leastOfC == 1 ? CommonOps_DDRM.identity(n) : graded(n, n, leastOfC);
      Solution solution = Procrustes.solve(a, product(a, orthonormal(m, n, random), c), c);
      assertThat(Math.sqrt(2 * solution.objective())).as(solution.message()).isLessThan(2e-14);
    }
  }

  @Test
  void fitsNoisyDataAtLeastAsWellAsThePointThatMadeThem() {
    for (int trial = 0; trial < 3; trial++) {
      DMatrixRMaj a = graded(10, 6, 1e-8);
      DMatrixRMaj x = orthonormal(6, 2, random);
      DMatrixRMaj b = sum(1, product(a, x), 1e-10, gaussian(10, 2, random));
      Solution solution = Procrustes.solve(a, b, I2, Options.defaults().with("restarts", 2));
      assertThat(solution.objective()).isLessThan(objective(new ProcrustesData(a, b, I2), x));
    }
  }

  @Test
  void saysSoWhenItStopsAboveRoundingLevel() {
    DMatrixRMaj a = graded(10, 8, 1e-12);
    DMatrixRMaj b = product(a, orthonormal(8, 2, random));
    Solution solution = Procrustes.solve(a, b, I2, Options.defaults().with("max_iterations", 3));
    assertThat(solution.objective()).isGreaterThan(1e-26);
    assertThat(solution.message()).contains("Not proven global", "may not have reached rounding");
  }

  @Test
  void findsTheLeastSingularValueWhereTheSvdIsTooSlow() {
    DMatrixRMaj tall = new DMatrixRMaj(12_000, 100);
    CommonOps_DDRM.insert(graded(100, 100, 1e-10), tall, 0, 0);
    Solution solution = Procrustes.solve(tall, new DMatrixRMaj(12_000, 1), matrix(1, 1, 1));
    assertThat(NormOps_DDRM.normF(product(tall, solution.x())))
        .isCloseTo(1e-10, withPercentage(1e-3));
  }

  private DMatrixRMaj graded(int rows, int columns, double least) {
    double[] values = new double[columns];
    Arrays.setAll(values, i -> Math.pow(least, i / (columns - 1.0)));
    return product(
        orthonormal(rows, columns, random),
        CommonOps_DDRM.diag(values),
        orthonormal(columns, columns, random));
  }
}

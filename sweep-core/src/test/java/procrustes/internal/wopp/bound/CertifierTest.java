package procrustes.internal.wopp.bound;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.solve;

import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import procrustes.Status;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.method.Outcome;
import procrustes.internal.wopp.ProcrustesData;

/** The certificate against exhaustive search, on the manifolds of dimension one to three. */
class CertifierTest {
  private static final int[][] SHAPES = {{2, 1}, {3, 1}, {2, 2}, {3, 2}, {3, 3}};
  private static final int GRID = 14;

  @Test
  void noBoundIsTooSmallAndNoCertificateIsFalse() {
    Random random = new Random(11);
    int certified = 0;
    int localOnly = 0;
    int autoMissed = 0;
    for (int trial = 0; trial < 300; trial++) {
      int m = SHAPES[trial % SHAPES.length][0];
      int n = SHAPES[trial % SHAPES.length][1];
      ProcrustesData problem = problem(m, n, random);
      DMatrixRMaj global = exhaustiveMinimiser(problem, m, n);
      double minimum = objective(problem, global);
      double size =
          objective(problem, new DMatrixRMaj(m, n)) + objective(problem, scaled(-1, global));
      String tolerance = " tolerance=" + size * Math.pow(10, -3 - random.nextInt(10));

      for (String method :
          List.of(
              "max_iterations=0",
              "max_iterations=3",
              "method=trust-region",
              "theta=1 max_iterations=300",
              "method=auto")) {
        Outcome outcome = solve(problem, orthonormal(m, n, random), method + tolerance);
        // The search's minimum is attained, so it is at least F*: the true gap is at least this.
        double gap = outcome.last().objective() - minimum - 2e-15 * size;
        assertThat(outcome.certificate().gapBound())
            .as("trial %d", trial)
            .isGreaterThanOrEqualTo(gap);
        if (outcome.certificate().certified()) {
          assertThat(gap).isLessThanOrEqualTo(1e-6 * minimum + 1e-11 * size);
          certified++;
        }
        localOnly += outcome.status() == Status.CONVERGED && gap > 1e-3 * size ? 1 : 0;
      }
      Outcome auto =
          solve(problem, orthonormal(m, n, random), "method=auto tolerance=" + 1e-11 * size);
      autoMissed += auto.last().objective() > minimum + 1e-9 * size ? 1 : 0;
    }
    assertThat(certified).as("certificates that were put to the test").isGreaterThan(200);
    assertThat(localOnly).as("local minima that were put to the test").isGreaterThan(30);
    assertThat(autoMissed).as("global minima that auto missed").isZero();
  }

  @Test
  void holdsOnStructureOne() {
    Outcome outcome =
        solve(new WoppFamily(1, 200, 20, "gaussian").generate(1), "method=trust-region");
    assertThat(outcome.certificate().certified()).isTrue();
    assertThat(outcome.certificate().gapBound()).isLessThan(1e-9 * outcome.last().objective());
  }

  @Test
  void aStationaryPointThatIsNotTheMinimumIsNotCertified() {
    ProcrustesData problem =
        ProcrustesData.withDefaults(
            CommonOps_DDRM.identity(2), matrix(2, 2, 1, 0, 0, -1), null, null);
    Outcome outcome = solve(problem, CommonOps_DDRM.identity(2), "theta=1");
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.certificate().certified()).isFalse();
    assertThat(outcome.certificate().gapBound()).isGreaterThanOrEqualTo(2);
  }

  /** Of any scale and rank, with B zero, planted, small or large. */
  private static ProcrustesData problem(int m, int n, Random random) {
    int p = 1 + random.nextInt(5);
    int q = 1 + random.nextInt(4);
    double scale = Math.pow(10, random.nextInt(13) - 6);
    DMatrixRMaj a = scaled(scale, gaussian(p, m, random));
    DMatrixRMaj c = random.nextInt(4) == 0 ? CommonOps_DDRM.identity(n) : gaussian(n, q, random);
    DMatrixRMaj b =
        switch (random.nextInt(8)) {
          case 0 -> new DMatrixRMaj(p, c.numCols);
          case 1 -> product(a, orthonormal(m, n, random), c);
          default ->
              scaled(scale * Math.pow(4, random.nextInt(5) - 2), gaussian(p, c.numCols, random));
        };
    return new ProcrustesData(a, b, c);
  }

  /** The best of a grid of Euler angles in each component, refined by compass search. */
  private static DMatrixRMaj exhaustiveMinimiser(ProcrustesData problem, int m, int n) {
    int angles = m == 2 ? 1 : 3;
    DMatrixRMaj best = null;
    for (int sign : new int[] {1, -1}) {
      ToDoubleFunction<double[]> value = at -> objective(problem, point(at, sign, m, n));
      double[] at = new double[3];
      double least = Double.POSITIVE_INFINITY;
      for (int cell = 0; cell < Math.pow(GRID, angles); cell++) {
        double unit = 2 * Math.PI / GRID;
        double[] corner = {
          cell % GRID * unit, cell / GRID % GRID * unit / 2, cell / GRID / GRID * unit
        };
        if (value.applyAsDouble(corner) < least) {
          least = value.applyAsDouble(corner);
          at = corner;
        }
      }
      DMatrixRMaj x = point(refined(at, value), sign, m, n);
      best = best == null || objective(problem, x) < objective(problem, best) ? x : best;
    }
    return best;
  }

  private static double[] refined(double[] start, ToDoubleFunction<double[]> value) {
    double[] at = start;
    double least = value.applyAsDouble(at);
    double step = 0.2;
    for (int round = 0; round < 600 && step > 1e-9; round++) {
      double before = least;
      for (int move = 0; move < 6; move++) {
        double[] next = at.clone();
        next[move / 2] += move % 2 == 0 ? step : -step;
        double found = value.applyAsDouble(next);
        if (found < least) {
          least = found;
          at = next;
        }
      }
      step /= least < before ? 1 : 2;
    }
    return at;
  }

  private static DMatrixRMaj point(double[] angles, int sign, int m, int n) {
    DMatrixRMaj x = CommonOps_DDRM.identity(m, n);
    x.set(0, 0, sign);
    for (int k = 0; k < (m == 2 ? 1 : 3); k++) {
      int row = k % 2;
      double cos = Math.cos(angles[k]);
      double sin = Math.sin(angles[k]);
      for (int j = 0; j < n; j++) {
        double upper = x.get(row, j);
        x.set(row, j, cos * upper - sin * x.get(row + 1, j));
        x.set(row + 1, j, sin * upper + cos * x.get(row + 1, j));
      }
    }
    return x;
  }
}

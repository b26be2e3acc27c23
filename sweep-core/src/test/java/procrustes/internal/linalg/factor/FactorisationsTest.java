package procrustes.internal.linalg.factor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.sum;
import static procrustes.testing.Fixtures.transposed;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.kernel.Matrices;

class FactorisationsTest {
  /** Spectra that strain divide and conquer. */
  public enum Spectrum {
    SPREAD,
    EQUAL,
    CLUSTERED,
    GRADED,
    LOW_RANK,
    ZERO
  }

  @Property(tries = 200, seed = "1")
  void eigenpairsAreAccurate(
      @ForAll @IntRange(min = 1, max = 70) int n,
      @ForAll Spectrum kind,
      @ForAll @IntRange(min = -60, max = 60) int exponent,
      @ForAll long seed) {
    Random random = new Random(seed);
    double[] values = new double[n];
    for (int i = 0; i < n; i++) {
      values[i] =
          Math.pow(10, exponent)
              * switch (kind) {
                case SPREAD -> random.nextGaussian();
                case EQUAL -> 3;
                case CLUSTERED -> i % 3 + Math.pow(10, -6 - random.nextInt(10));
                case GRADED -> Math.pow(0.3, i);
                case LOW_RANK -> i < 2 ? 1 + i : 0;
                case ZERO -> 0;
              };
    }
    DMatrixRMaj q = orthonormal(n, n, random);
    DMatrixRMaj s = product(q, CommonOps_DDRM.diag(values), transposed(q));
    Matrices.mirrorUpper(s);
    Arrays.sort(values);
    double size = Math.max(-values[0], values[n - 1]);

    assertThat(decomposed(s).values()).containsExactly(values, offset(1e-14 * size));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-8, 1e-14, 0})
  void gluedWilkinsonMatricesKeepOrthogonalVectors(double glue) {
    int n = 21 * 10;
    DMatrixRMaj s = new DMatrixRMaj(n, n);
    for (int i = 0; i < n; i++) {
      s.set(i, i, Math.abs(i % 21 - 10));
      if (i > 0) {
        s.set(i - 1, i, i % 21 == 0 ? glue : 1);
      }
    }
    Matrices.mirrorUpper(s);
    assertThat(decomposed(s).values()).isSorted();
  }

  @Property(tries = 30, seed = "2")
  void linearSystemSolvesWithPivoting(
      @ForAll @IntRange(min = 2, max = 90) int n, @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj m = gaussian(n, n, random);
    m.set(0, 0, -0.5);
    DMatrixRMaj b = gaussian(n, 11, random);
    DMatrixRMaj x = b.copy();
    LinearSystem system = new LinearSystem(n);
    system.factorIdentityPlus(2, m);
    system.solve(x);
    assertThat(distance(sum(1, x, 2, product(m, x)), b)).isLessThan(1e-14 * n * Matrices.norm(x));
  }

  private static SymmetricEigen decomposed(DMatrixRMaj s) {
    SymmetricEigen eigen = new SymmetricEigen(s);
    DMatrixRMaj v = eigen.vectors();
    assertThat(infeasibility(v)).isLessThan(1e-15 * (s.numRows + 4));
    assertThat(distance(product(s, v), product(v, CommonOps_DDRM.diag(eigen.values()))))
        .isLessThanOrEqualTo(1e-14 * NormOps_DDRM.normF(s));
    return eigen;
  }
}

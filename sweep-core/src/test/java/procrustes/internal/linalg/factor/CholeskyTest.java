package procrustes.internal.linalg.factor;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.transposed;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;

class CholeskyTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 5, 9, 31, 64, 65, 141})
  void solvesAndInvertsFromTheUpperTriangle(int n) {
    Random random = new Random(n);
    DMatrixRMaj root = gaussian(2 * n, n, random);
    DMatrixRMaj s = product(transposed(root), root);
    DMatrixRMaj upper = s.copy();
    for (int i = 0; i < n; i++) {
      Arrays.fill(upper.data, i * n, i * n + i, Double.NaN);
    }
    Cholesky cholesky = requireNonNull(Cholesky.of(upper));

    DMatrixRMaj b = gaussian(n, 1, random);
    DMatrixRMaj x = DMatrixRMaj.wrap(n, 1, cholesky.solve(b.data));
    assertThat(distance(product(s, x), b)).isLessThan(1e-12);
    DMatrixRMaj half = DMatrixRMaj.wrap(n, 1, cholesky.halfSolve(b.data));
    assertThat(Matrices.dot(half, half)).isCloseTo(Matrices.dot(b, x), within(1e-12));
    DMatrixRMaj inverse = cholesky.inverse(Products.reproducible());
    assertThat(distance(product(s, inverse), CommonOps_DDRM.identity(n))).isLessThan(1e-12);
    double logarithm = Arrays.stream(new SymmetricEigen(s).values()).map(Math::log).sum();
    assertThat(cholesky.logDeterminant()).isCloseTo(logarithm, within(1e-10));
  }

  @Test
  void refusesWhatIsNotPositiveDefinite() {
    assertThat(Cholesky.of(matrix(2, 2, 1, 2, 2, 1))).isNull();
    assertThat(Cholesky.of(matrix(2, 2, 1, 1, 1, 1))).isNull();
    assertThat(Cholesky.of(matrix(2, 2, 1, Double.NaN, 0, 1))).isNull();
    assertThat(Cholesky.of(matrix(1, 1, Double.POSITIVE_INFINITY))).isNull();
  }

  @Test
  void aLogarithmOfAProductSurvivesOverflowOfTheProduct() {
    double[] factors = new double[3000];
    Arrays.fill(factors, 1.99e300);
    assertThat(LogProduct.of(factors)).isCloseTo(3000 * Math.log(1.99e300), within(1e-8));
  }
}

package procrustes.internal.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.objective;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.text.Fingerprint;

class FamiliesTest {
  @ParameterizedTest
  @CsvSource({"1, 10, 0", "2, 1, 1", "3, 1, 1.6229508196721312"})
  void woppHasTheStatedSingularValues(int structure, double first, double step) {
    ProcrustesInstance instance = new WoppFamily(structure, 60, 7, "gaussian").generate(3);
    double[] values = SingularOps_DDRM.singularValues((DMatrixRMaj) instance.problem().a());
    for (int i = 0; i < 60; i++) {
      assertThat(values[59 - i]).isBetween(first + i * step, first + i * step + 2);
    }
    DMatrixRMaj c = instance.problem().c();
    assertThat(MatrixFeatures_DDRM.isSymmetric(c) && MatrixFeatures_DDRM.isPositiveDefinite(c))
        .isTrue();
    assertThat(Arrays.stream(SingularOps_DDRM.singularValues(c))).allMatch(s -> s >= 0.5 && s <= 2);
    assertThat(infeasibility(instance.start())).isLessThan(1e-14);
  }

  @Test
  void orthonormalDrawsHaveHaarMoments() {
    // For Haar measure on O(4) the trace has mean 0 and variance 1, and both determinants occur
    // equally.
    Draws draws = new Draws(1, Draws.Purpose.START);
    int count = 20_000;
    double[] sums = new double[4];
    for (int i = 0; i < count; i++) {
      DMatrixRMaj q = draws.orthonormal(4, 4);
      double trace = CommonOps_DDRM.trace(q);
      sums[0] += trace / count;
      sums[1] += (trace * trace - 1) / count;
      sums[2] += CommonOps_DDRM.det(q) / count;
      sums[3] += q.get(3, 3) / count;
    }
    assertThat(sums).containsExactly(new double[4], offset(0.04));
  }

  @Test
  void laplacianIsTheQuadraticFormOfTheSecondDifference() {
    ProcrustesInstance instance = new LaplacianFamily(3).generate(1);
    // x = (1, 2, 3)/√14 gives xᵀLx = (2·14 − 2·(2 + 6))/14.
    assertThat(objective(instance.problem(), instance.start())).isCloseTo(12.0 / 14, offset(1e-15));
    assertThat(instance.knownOptimum()).isCloseTo(2 - Math.sqrt(2), offset(1e-15));
  }

  /** A stored run_id stands for its instance, so these may never change. */
  @Test
  void instancesArePinned() {
    assertThat(
            Stream.of(
                    new WoppFamily(1, 60, 9, "gaussian"),
                    new WoppFamily(2, 10, 10, "planted"),
                    new WoppFamily(3, 130, 1, "gaussian"),
                    new LaplacianFamily(20),
                    new ScaledIdentityFamily(100, 10))
                .map(FamiliesTest::fingerprint))
        .containsExactly(
            "7b45142dd47e", "68b5cd8fa5df", "75e837ab3f53", "395b8162ef84", "c838576825a4");
  }

  private static String fingerprint(ProcrustesFamily family) {
    ProcrustesInstance instance = family.generate(7);
    String data = FilesFamily.of(instance.problem(), "", Map.of()).identity();
    return Fingerprint.of(data + Arrays.hashCode(instance.start().data)).substring(0, 12);
  }
}

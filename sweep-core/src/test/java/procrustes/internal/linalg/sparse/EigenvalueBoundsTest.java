package procrustes.internal.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.SingularOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;

class EigenvalueBoundsTest {
  /** A fifth of the searches are cut short, so that the bounds get poor pairs too. */
  @Test
  void noBoundPassesItsEigenvalueAndNearlyAllAreTight() {
    Random random = new Random(23);
    int resolved = 0;
    int tight = 0;
    for (int trial = 0; trial < 500; trial++) {
      DMatrixSparseCSC a = SparseMatrices.awkward(trial, random);
      int n = 1 + random.nextInt(4);
      boolean cutShort = trial % 5 == 4;
      double[] bounds = bounds(gram(a), n, cutShort ? random.nextInt(3) : 1000);
      double[] singular = singularValues(a);
      double doubt = 1e-14 * singular[a.numCols - 1];
      assertThat(gram(a).isAbove(Math.pow(singular[0] + doubt, 2))).isFalse();
      if (singular[0] > 1e5 * doubt) {
        assertThat(gram(a).isAbove(0.99 * singular[0] * singular[0])).as("trial " + trial).isTrue();
      }
      double sum = 0;
      for (int i = 0; i < n; i++) {
        assertThat(Math.sqrt(bounds[i]))
            .as("trial " + trial + ", " + i)
            .isLessThanOrEqualTo(singular[i] + doubt);
        sum += singular[i] * singular[i];
      }
      if (!cutShort && singular[n - 1] > 1e7 * doubt) {
        resolved++;
        tight += Matrices.sum(bounds) >= (1 - 1e-6) * sum ? 1 : 0;
      }
    }
    assertThat(resolved).as(tight + " of " + resolved).isGreaterThanOrEqualTo(100);
    assertThat(tight).as(tight + " of " + resolved).isGreaterThanOrEqualTo(resolved * 99 / 100);
  }

  @Test
  void pairsThatMissTheLeastEigenvalueProveNothingOfIt() {
    SparseGram h = gram(SparseMatrices.path(50, 2));
    Lobpcg.Eigenpairs pairs = pairs(h, 3, 1000);
    Lobpcg.Eigenpairs higher =
        new Lobpcg.Eigenpairs(
            Arrays.copyOfRange(pairs.values(), 1, 4),
            CommonOps_DDRM.extract(pairs.vectors(), 0, 50, 1, 4));
    double[] bounds = EigenvalueBounds.of(h, higher, new double[] {1, 1}, () -> true);
    assertThat(bounds[0]).isEqualTo(0);
    assertThat(bounds[1]).isLessThanOrEqualTo(Math.pow(SparseMatrices.pathEigenvalue(50, 2), 2));
  }

  @Test
  void aDoubleEigenvalueMayLieAcrossTheEdge() {
    double first = SparseMatrices.pathEigenvalue(30, 1);
    double second = Math.pow(first + SparseMatrices.pathEigenvalue(30, 2), 2);
    double[] bounds = bounds(gram(SparseMatrices.grid(30, 30)), 2, 1000);
    assertThat(bounds[0]).isLessThanOrEqualTo(4 * first * first);
    assertThat(bounds[1]).isLessThanOrEqualTo(second);
    assertThat(Matrices.sum(bounds)).isCloseTo(4 * first * first + second, within(1e-6 * second));
  }

  /**
   * Neighbours differ by a millionth, which unshifted factors would take thousands of steps for.
   */
  @Test
  void aClusterIsResolvedByShifting() {
    Lobpcg.Eigenpairs pairs = pairs(gram(SparseMatrices.path(5000, 4)), 2, 100);
    for (int i = 0; i < 2; i++) {
      double value = Math.pow(2 + SparseMatrices.pathEigenvalue(5000, i + 1), 2);
      assertThat(pairs.values()[i]).isCloseTo(value, within(1e-11));
    }
  }

  /** The first pairs are locked long before the last, and most eigenvalues here are double. */
  @ParameterizedTest
  @ValueSource(ints = {4, 8, 13})
  void lockingThePairsThatHaveConvergedLosesNone(int n) {
    double[] exact = new double[20 * 20];
    Arrays.setAll(
        exact,
        i ->
            SparseMatrices.pathEigenvalue(20, 1 + i / 20)
                + SparseMatrices.pathEigenvalue(20, 1 + i % 20));
    Arrays.sort(exact);
    Lobpcg.Eigenpairs pairs = pairs(gram(SparseMatrices.grid(20, 20)), n, 1000);
    for (int i = 0; i < n; i++) {
      assertThat(Math.sqrt(pairs.values()[i])).isCloseTo(exact[i], within(1e-12));
    }
  }

  private static SparseGram gram(DMatrixSparseCSC a) {
    return new SparseGram(GramFactorsTest.tree(a), Kernel.VECTOR.newProducts());
  }

  private static Lobpcg.Eigenpairs pairs(SparseGram h, int n, int steps) {
    int[] left = {steps};
    return Lobpcg.least(h, n, () -> left[0]-- > 0);
  }

  private static double[] bounds(SparseGram h, int n, int steps) {
    double[] weights = new double[n];
    Arrays.fill(weights, 1);
    return EigenvalueBounds.of(h, pairs(h, n, steps), weights, () -> true);
  }

  private static double[] singularValues(DMatrixSparseCSC a) {
    DMatrixRMaj dense = new DMatrixRMaj(Math.max(a.numRows, a.numCols), a.numCols);
    Operator.of(a).forEach(dense::set);
    double[] values = SingularOps_DDRM.singularValues(dense);
    Arrays.sort(values);
    return values;
  }
}

package procrustes.internal.linalg.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.factor.SymmetricEigen;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;

class GramFactorsTest {
  private final Products products = Kernel.VECTOR.newProducts();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void solvesAndCountsAsTheDenseMatrixDoes(boolean extended) {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      int m = 2 + random.nextInt(trial < 36 ? 40 : 200);
      DMatrixSparseCSC a =
          SparseMatrices.random(5 + random.nextInt(2 * m), m, trial % 4, trial % 3, random);
      DMatrixRMaj dense = Operator.of(a).gram(products);
      double shift = trial % 2 == 0 ? 0.5 : -0.123 - 3 * random.nextDouble();
      Matrices.addToDiagonal(shift, dense);
      GramFactors factors = gram(a).factor(shift, 0, extended);

      int negative = 0;
      for (double value : new SymmetricEigen(dense).values()) {
        negative += value < 0 ? 1 : 0;
      }
      assertThat(factors.nonPositivePivots()).isEqualTo(negative);
      DMatrixRMaj b = new Draws(trial, Draws.Purpose.PROBE).gaussian(m, 1 + trial % 9);
      DMatrixRMaj x = b.createLike();
      factors.solve(b, x);
      Matrices.subtract(products.times(dense, x), b, b);
      assertThat(Matrices.norm(b)).isCloseTo(0, within(1e-10 * Matrices.norm(x)));
    }
  }

  /** The eigenvalue is 6e-16, below the rounding of AᵀA's entries in doubles. */
  @Test
  void extendedPrecisionCountsWhatDoublesCannotSee() {
    SparseGram h = gram(SparseMatrices.path(20_000, 2));
    double least = Math.pow(SparseMatrices.pathEigenvalue(20_000, 1), 2);
    GramFactors below = h.factor(-least * (1 - 1e-9), 0, true);
    assertThat(below.nonPositivePivots()).isEqualTo(0);
    assertThat(h.factor(-least * (1 + 1e-9), 0, true).nonPositivePivots()).isEqualTo(1);
    assertThat(below.error()).isLessThan(1e-9 * least);
    assertThat(h.factor(-least / 2, 0, false).error()).isGreaterThan(least);
  }

  @Test
  void theFillOfAGridGrowsLittleFasterThanItsPoints() {
    double small = tree(SparseMatrices.grid(30, 30)).entries();
    double large = tree(SparseMatrices.grid(95, 95)).entries();
    // A band would have 32 times as many.
    assertThat(large).as(large / small + " times").isLessThan(20 * small);
  }

  @Test
  void aFullColumnComesLastAndCostsOneMore() {
    DMatrixSparseCSC a = SparseMatrices.path(2000, 3);
    double before = tree(a).entries();
    for (int i = 0; i < 2000; i++) {
      a.set(i, 7, 1 + i % 3);
    }
    AssemblyTree tree = tree(a);
    assertThat(tree.order[1999]).isEqualTo(7);
    assertThat(tree.entries()).isLessThan(1.5 * before);

    SparseGram h = new SparseGram(tree, products);
    DMatrixRMaj x = new Draws(1, Draws.Purpose.PROBE).gaussian(2000, 1);
    DMatrixRMaj b = h.residual(x, h.image(x), new double[1], x.createLike());
    h.factor(0, 0, false).solve(b, b);
    Matrices.subtract(b, x, b);
    assertThat(Matrices.norm(b)).isCloseTo(0, within(1e-8));
  }

  @Test
  void givesUpOnARandomGraphAndOnAFullRow() {
    DMatrixSparseCSC random = SparseMatrices.random(3000, 3000, 5, 1, new Random(1));
    assertThat(AssemblyTree.of(random, 1e6, 1e12)).isEmpty();
    assertThat(AssemblyTree.of(random, 1e12, 1e8)).isEmpty();
    DMatrixSparseCSC arrow = SparseMatrices.path(2000, 2);
    for (int j = 0; j < 2000; j++) {
      arrow.set(1999, j, 1);
    }
    assertThat(AssemblyTree.of(arrow, 1e6, 1e12)).isEmpty();
  }

  private SparseGram gram(DMatrixSparseCSC a) {
    return new SparseGram(tree(a), products);
  }

  static AssemblyTree tree(DMatrixSparseCSC a) {
    return AssemblyTree.of(a, 1e12, 1e15).orElseThrow();
  }
}

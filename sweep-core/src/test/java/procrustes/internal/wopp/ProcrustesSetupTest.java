package procrustes.internal.wopp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.randomProblem;
import static procrustes.testing.Fixtures.sum;
import static procrustes.testing.Fixtures.transposed;

import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.RunClock;

class ProcrustesSetupTest {
  private final Random random = new Random(5);
  private final RunClock clock = new RunClock();

  @ParameterizedTest
  @CsvSource({"9, 7, 3, 4", "4, 7, 3, 2", "5, 5, 5, 5"})
  void everyFormHasTheSameValueGradientAndHessian(int p, int m, int n, int q) {
    ProcrustesData problem = randomProblem(p, m, n, q, random);
    ProcrustesSetup prepared = new ProcrustesSetup(problem, Kernel.VECTOR.newProducts());
    DMatrixRMaj a = (DMatrixRMaj) problem.a();
    DMatrixRMaj x = orthonormal(m, n, random);
    DMatrixRMaj hessian = product(transposed(a), a, x, problem.c(), transposed(problem.c()));
    DMatrixRMaj gradient =
        sum(1, hessian, -1, product(transposed(a), problem.b(), transposed(problem.c())));

    for (ProcrustesObjective form :
        List.of(
            new ResidualForm(problem, prepared.products()),
            prepared.factoredForm(clock),
            prepared.gramForm(clock),
            prepared.diagonalFrame(clock))) {
      DMatrixRMaj result = x.createLike();
      assertThat(form.evaluate(form.enter(x), result))
          .isCloseTo(objective(problem, x), offset(1e-11));
      assertThat(distance(form.leave(result), gradient)).isLessThan(1e-11);
      form.hessian(form.enter(x), result);
      assertThat(distance(form.leave(result), hessian)).isLessThan(1e-11);

      DMatrixRMaj unit = x.createLike();
      unit.set(3, 2, 1);
      form.hessian(unit, result);
      assertThat(form.hessianDiagonal().get(3, 2)).isCloseTo(result.get(3, 2), offset(1e-11));
    }
  }

  @ParameterizedTest
  @CsvSource({"9, 7, 3, 4", "4, 7, 3, 2"})
  void leastSquaresIsThePseudoInverseSolution(int p, int m, int n, int q) {
    ProcrustesData problem = randomProblem(p, m, n, q, random);
    DMatrixRMaj left = new DMatrixRMaj(m, p);
    DMatrixRMaj right = new DMatrixRMaj(q, n);
    CommonOps_DDRM.pinv((DMatrixRMaj) problem.a(), left);
    CommonOps_DDRM.pinv(problem.c(), right);
    DMatrixRMaj expected = product(left, problem.b(), right);
    Products products = Products.reproducible();

    assertThat(
            distance(
                new ProcrustesSetup(problem, Kernel.VECTOR.newProducts()).leastSquares(clock),
                expected))
        .isLessThan(1e-10);
    assertThat(
            distance(
                LeastSquares.iteratively(
                    problem.operator(), Expansion.of(problem, products), products),
                expected))
        .isLessThan(1e-8);
  }

  @Test
  void theFrameIsUsedOnlyWhereItRepaysItsCost() {
    ProcrustesSetup hard =
        new ProcrustesSetup(
            new WoppFamily(3, 200, 10, "gaussian").generate(1).problem(),
            Kernel.VECTOR.newProducts());
    ProcrustesSetup easy =
        new ProcrustesSetup(
            new WoppFamily(1, 200, 10, "gaussian").generate(1).problem(),
            Kernel.VECTOR.newProducts());
    assertThat(hard.cheapestForm(50_000, clock)).isSameAs(hard.diagonalFrame(clock));
    assertThat(hard.cheapestForm(2, clock)).isSameAs(hard.factoredForm(clock));
    assertThat(easy.cheapestForm(50_000, clock)).isSameAs(easy.gramForm(clock));
  }

  @Test
  void sharedSetUpIsChargedInFullToEachRunOnce() {
    ProcrustesSetup prepared =
        new ProcrustesSetup(randomProblem(9, 7, 3, 4, random), Kernel.VECTOR.newProducts());
    RunClock later = new RunClock();
    prepared.diagonalFrame(clock);
    prepared.diagonalFrame(later);
    prepared.diagonalFrame(later);
    assertThat(later.setupSeconds()).isPositive().isEqualTo(clock.setupSeconds());
  }
}

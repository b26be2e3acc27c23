package procrustes.internal.method.trust;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.data.Percentage.withPercentage;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.solve;

import java.util.Optional;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Hessian;
import procrustes.Status;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.SinglePrecision;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.Descent;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.SingleHessian;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.solve.FunctionProblem;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ResidualForm;
import procrustes.testing.Fixtures;

/** The inner solves: what the preconditioner saves, and that floats cost no accuracy. */
class TrustRegionTest {
  private static final String METHOD = "method=trust-region";

  /** With the orthogonal projection and no bound, the hard ones take over twice these limits. */
  @ParameterizedTest
  @CsvSource({"1, 200, 20, 25", "3, 150, 16, 250"})
  void needsFewHessianProducts(int structure, int m, int n, int limit) {
    long products = 0;
    for (int seed = 1; seed <= 4; seed++) {
      Outcome outcome = solve(new WoppFamily(structure, m, n, "gaussian").generate(seed), METHOD);
      assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
      products += outcome.last().hessianProducts();
    }
    assertThat(products / 4).isLessThan(limit);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0x1p-100, 0x1p100})
  void scalesBeyondTheRangeOfAFloatChangeNothing(double scale) {
    ProcrustesInstance instance = new WoppFamily(2, 30, 16, "gaussian").generate(1);
    ProcrustesData data = instance.problem();
    ProcrustesData other =
        new ProcrustesData(
            scaled(scale, (DMatrixRMaj) data.a()), scaled(scale, data.b()), data.c());
    Outcome plain = solve(instance, METHOD);
    Outcome outcome = solve(other, instance.start(), METHOD + " tolerance=" + 1e-6 * scale * scale);
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.last().objective() / scale / scale)
        .isCloseTo(plain.last().objective(), withPercentage(1e-9));
    assertThat(outcome.last().iteration()).isEqualTo(plain.last().iteration());
  }

  @Test
  void convergesOnSingularDataOfManyColumns() {
    Random random = new Random(1);
    for (int rank : new int[] {5, 25}) {
      DMatrixRMaj a = product(gaussian(30, rank, random), gaussian(rank, 30, random));
      DMatrixRMaj c = gaussian(16, 12, random);
      for (DMatrixRMaj b :
          new DMatrixRMaj[] {
            product(a, orthonormal(30, 16, random), c), gaussian(30, 12, random)
          }) {
        Outcome outcome =
            solve(
                new ProcrustesData(a, b, c),
                orthonormal(30, 16, random),
                METHOD + " max_iterations=150");
        assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
      }
    }
  }

  @Test
  void withoutItsPreconditionerItDoesTheWorkThatItWouldOnAUsersObjective() {
    ProcrustesInstance instance = new WoppFamily(2, 30, 5, "gaussian").generate(1);
    ResidualForm exact = new ResidualForm(instance.problem(), Products.reproducible());
    FunctionProblem blind =
        new FunctionProblem(
            exact::evaluate, exact.hessian().orElseThrow(), Products.reproducible());
    long outside =
        Pipeline.run(Fixtures.attempt(blind, instance.start(), METHOD, null))
            .last()
            .hessianProducts();
    assertThat(solve(instance, METHOD + " preconditioner=false").last().hessianProducts())
        .isCloseTo(outside, withinPercentage(15));
    assertThat(solve(instance, METHOD).last().hessianProducts()).isLessThan(outside / 3);
  }

  @Test
  void givesUpFloatsThatMislead() {
    ProcrustesInstance instance = new WoppFamily(1, 30, 16, "gaussian").generate(1);
    ResidualForm exact = new ResidualForm(instance.problem(), Products.reproducible());
    int[] floatProducts = {0};
    SmoothObjective misleading =
        new SmoothObjective() {
          @Override
          public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
            return exact.evaluate(x, gradient);
          }

          @Override
          public Optional<Hessian> hessian() {
            return exact.hessian();
          }

          @Override
          public Optional<SingleHessian> singleHessian(SinglePrecision precision) {
            return Optional.of(
                new SingleHessian(
                    1,
                    (z, result) -> {
                      floatProducts[0]++;
                      precision.scale(Double.NaN, z, result);
                    }));
          }
        };
    MethodContext context = Fixtures.context(30, 16, METHOD + " max_iterations=100", null);
    MethodResult ending =
        new Descent(context, misleading, instance.start(), 1e-8).run(TrustRegion::new);
    assertThat(floatProducts[0]).isPositive();
    assertThat(ending.reason()).isEqualTo(Status.CONVERGED);
  }
}

package procrustes.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.randomProblem;
import static procrustes.testing.Fixtures.solve;
import static procrustes.testing.Fixtures.sum;
import static procrustes.testing.Fixtures.transposed;

import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.Status;
import procrustes.internal.family.Family;
import procrustes.internal.family.Instance;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.family.ScaledIdentityFamily;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.solve.Outcome;
import procrustes.internal.wopp.ProcrustesData;

/** What every local method must do. */
class MethodsTest {
  static List<String> methods() {
    return List.of(
        "theta=1",
        "theta=0 secant=euclidean",
        "theta=k/(k+1) start=least-squares",
        "theta=adaptive",
        "method=optst",
        "method=optst retraction=qr",
        "method=manton",
        "method=cg-differentiated",
        "method=cg-isometric",
        "method=lbfgs",
        "method=trust-region");
  }

  @Provide
  Arbitrary<String> anyMethod() {
    return Arbitraries.of(methods());
  }

  @ParameterizedTest
  @MethodSource("methods")
  void reachesKnownOptima(String method) {
    for (Family family :
        List.of(
            new ScaledIdentityFamily(100, 10),
            new LaplacianFamily(40),
            new WoppFamily(1, 30, 5, "planted"))) {
      Instance instance = family.generate(2);
      Outcome outcome = solve(instance, method + " tolerance=1e-9");
      assertThat(outcome.status()).as(family.name()).isEqualTo(Status.CONVERGED);
      assertThat(outcome.last().objective()).isCloseTo(instance.knownOptimum(), offset(1e-13));
      assertThat(outcome.certificate().certified()).isTrue();
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void pairsOppositeEigenvaluesWhenBIsZero(String method) {
    Random random = new Random(3);
    DMatrixRMaj a = product(CommonOps_DDRM.diag(1, 2, 3, 4, 5), orthonormal(5, 5, random));
    DMatrixRMaj c = product(orthonormal(2, 2, random), CommonOps_DDRM.diag(2, 3));
    // The least-squares start is 0 here, which says nothing.
    String words = method.replace("least-squares", "random");
    ProcrustesData problem = ProcrustesData.withDefaults(a, null, c, null);
    int found = 0;
    for (int start = 0; start < 10; start++) {
      Outcome outcome = solve(problem, orthonormal(5, 2, random), words);
      boolean optimal = Math.abs(outcome.last().objective() - (1 * 9 + 4 * 4) / 2.0) < 1e-11;
      assertThat(outcome.certificate().certified()).isEqualTo(optimal);
      found += optimal ? 1 : 0;
    }
    // With θ = 0 a saddle can attract the iteration, as it does from about 6% of starts here.
    assertThat(found).isGreaterThanOrEqualTo(method.startsWith("theta=0 ") ? 7 : 10);
  }

  @Property(tries = 200, seed = "1")
  void reportsTheTruthAboutAFeasiblePoint(
      @ForAll("anyMethod") String method,
      @ForAll @IntRange(min = 1, max = 9) int p,
      @ForAll @IntRange(min = 1, max = 5) int n,
      @ForAll @IntRange(max = 6) int extraRows,
      @ForAll @IntRange(min = 1, max = 6) int q,
      @ForAll @IntRange(max = 400) int budget,
      @ForAll long seed) {
    Random random = new Random(seed);
    ProcrustesData problem = randomProblem(p, n + extraRows, n, q, random);
    Outcome outcome =
        solve(problem, orthonormal(n + extraRows, n, random), method + " max_iterations=" + budget);

    DMatrixRMaj x = outcome.x();
    DMatrixRMaj a = (DMatrixRMaj) problem.a();
    DMatrixRMaj g =
        product(
            transposed(a),
            sum(1, product(a, x, problem.c()), -1, problem.b()),
            transposed(problem.c()));
    double norm = distance(g, product(x, transposed(g), x));
    assertThat(infeasibility(x)).isLessThan(1e-13).isCloseTo(outcome.feasibility(), offset(2e-15));
    assertThat(outcome.last().objective()).isCloseTo(objective(problem, x), offset(1e-11));
    assertThat(outcome.last().gradientNorm()).isCloseTo(norm, offset(1e-11));
    assertThat(outcome.status() == Status.CONVERGED)
        .isEqualTo(outcome.last().gradientNorm() <= 1e-6);
    assertThat(outcome.last().iteration()).isLessThanOrEqualTo(budget);
  }

  @Property(tries = 60, seed = "2")
  void iteratesTurnWithTheData(@ForAll("anyMethod") String method, @ForAll long seed) {
    // A QR factor depends on the order of the columns, so it does not turn with them.
    Assume.that(!method.contains("qr"));
    Random random = new Random(seed);
    ProcrustesData problem = randomProblem(8, 6, 3, 4, random);
    DMatrixRMaj start = orthonormal(6, 3, random);
    DMatrixRMaj p = orthonormal(8, 8, random);
    DMatrixRMaj u = orthonormal(6, 6, random);
    DMatrixRMaj v = orthonormal(3, 3, random);
    DMatrixRMaj q = orthonormal(4, 4, random);
    ProcrustesData turned =
        new ProcrustesData(
            product(p, (DMatrixRMaj) problem.a(), transposed(u)),
            product(p, problem.b(), q),
            product(transposed(v), problem.c(), q));

    Outcome plain = solve(problem, start, method + " max_iterations=6");
    Outcome other = solve(turned, product(u, start, v), method + " max_iterations=6");

    assertThat(distance(other.x(), product(u, plain.x(), v))).isLessThan(1e-8);
    assertThat(other.last().evaluations()).isEqualTo(plain.last().evaluations());
  }

  @Property(tries = 150, seed = "3")
  void trustRegionHandlesSingularData(
      @ForAll @IntRange(min = 1, max = 12) int p,
      @ForAll @IntRange(min = 1, max = 6) int q,
      @ForAll boolean planted,
      @ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj a = product(gaussian(p, 7, random), gaussian(7, 10, random));
    DMatrixRMaj c = gaussian(4, q, random);
    DMatrixRMaj b = planted ? product(a, orthonormal(10, 4, random), c) : gaussian(p, q, random);
    Outcome outcome =
        solve(
            new ProcrustesData(a, b, c),
            orthonormal(10, 4, random),
            "method=trust-region max_iterations=1000");
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @MethodSource("methods")
  void stopsAtAStationaryStartBeforeAnyBudget(String method) {
    for (double entry : new double[] {1, 0}) {
      DMatrixRMaj b = matrix(2, 1, 3 * (1 - entry), 0);
      ProcrustesData problem =
          ProcrustesData.withDefaults(CommonOps_DDRM.diag(entry, entry), b, null, null);
      Outcome outcome = solve(problem, matrix(2, 1, 0.6, 0.8), method + " max_iterations=0");
      assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
      assertThat(outcome.last().evaluations()).isOne();
      assertThat(outcome.last().objective()).isCloseTo(entry == 1 ? 0.5 : 4.5, offset(1e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("methods")
  void neverCallsABudgetASuccess(String method) {
    Instance instance = new WoppFamily(2, 30, 8, "gaussian").generate(1);
    Outcome counted = solve(instance, method + " max_iterations=10");
    assertThat(counted.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(counted.last().iteration()).isEqualTo(10);
    assertThat(solve(instance, method + " max_seconds=1e-9").status()).isEqualTo(Status.TIMEOUT);
    assertThat(solve(instance, method + " tolerance=0 max_iterations=500").status())
        .isIn(Status.STALLED, Status.MAX_ITERATIONS);
  }

  @Test
  void backtrackingEndsWithEitherSlope() {
    ProcrustesData problem =
        ProcrustesData.withDefaults(CommonOps_DDRM.identity(2), matrix(2, 1, 1000, 0), null, null);
    DMatrixRMaj start = matrix(2, 1, Math.cos(0.001), Math.sin(0.001));
    Outcome curve = solve(problem, start, "theta=0");
    assertThat(curve.status()).isEqualTo(Status.CONVERGED);
    assertThat(curve.last().objective()).isCloseTo(499000.5, offset(1e-9));
    assertThat(distance(curve.x(), matrix(2, 1, 1, 0))).isLessThan(1e-8);

    Outcome printed = solve(problem, start, "theta=0 slope=printed");
    assertThat(printed.status() == Status.CONVERGED)
        .isEqualTo(printed.last().gradientNorm() <= 1e-6);
    assertThat(printed.last().evaluations()).isGreaterThan(curve.last().evaluations());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "eta=0.9",
        "delta=0.5",
        "rho=0.4",
        "kappa=0.1",
        "mu=0.5",
        "memory=2",
        "min_step=0.01",
        "max_step=1e-4",
        "initial_step=1",
        "max_trials=1",
        "slope=printed",
        "secant=euclidean",
        "start=least-squares"
      })
  void everyConstantOfAlgorithmOneTakesEffect(String change) {
    Instance instance = new WoppFamily(2, 12, 4, "gaussian").generate(1);
    String base = "theta=0.5 eta=0 rho=0.1 initial_step=10 max_iterations=300 ";
    assertThat(solve(instance, base + change).x().data)
        .isNotEqualTo(solve(instance, base.strip()).x().data);
  }
}

package procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.objective;
import static procrustes.testing.Fixtures.orthonormal;
import static procrustes.testing.Fixtures.product;
import static procrustes.testing.Fixtures.randomProblem;
import static procrustes.testing.Fixtures.scaled;
import static procrustes.testing.Fixtures.transposed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.wopp.ProcrustesData;

/** The public API, on inputs that have broken other tools. */
class ProcrustesTest {
  private static final DMatrixRMaj I2 = CommonOps_DDRM.identity(2);
  private static final double ROOT_17 = Math.sqrt(17);

  record Case(String kind, DMatrixRMaj a, DMatrixRMaj b, DMatrixRMaj c, DMatrixRMaj x, double f) {
    @Override
    public String toString() {
      return kind;
    }
  }

  static List<Case> cases() {
    DMatrixRMaj one = matrix(1, 1, 1);
    DMatrixRMaj mirror = matrix(2, 2, 1, 0, 0, -1);
    DMatrixRMaj turn = matrix(2, 2, 0, 1, -1, 0);
    double root = Math.sqrt(0.5);
    DMatrixRMaj polar = matrix(3, 2, root, root, 0.5, -0.5, -0.5, 0.5);
    return List.of(
        new Case("other component", I2, mirror, I2, mirror, 0),
        new Case(
            "unbalanced",
            CommonOps_DDRM.diag(1, 2),
            matrix(2, 1, 1, 1),
            one,
            matrix(2, 1, 0.875695156658, 0.482864362534),
            0.008313107181847),
        new Case(
            "nearly parallel",
            CommonOps_DDRM.identity(3),
            matrix(3, 2, 1, 1, 1e-6, 0, 0, 1e-6),
            I2,
            polar,
            2 - Math.sqrt(2) - 1e-6),
        new Case(
            "more nearly parallel",
            CommonOps_DDRM.identity(3),
            matrix(3, 2, 1, 1, 1e-8, 0, 0, 1e-8),
            I2,
            polar,
            2 - Math.sqrt(2) - 1e-8),
        new Case("zero B", I2, new DMatrixRMaj(2, 1), one, null, 0.5),
        new Case("zero A", new DMatrixRMaj(2, 2), matrix(2, 1, 3, 4), one, null, 12.5),
        new Case("large B", I2, matrix(2, 1, 1000, 0), one, matrix(2, 1, 1, 0), 499000.5),
        new Case(
            "weights",
            I2,
            matrix(2, 2, 1, 1, 0, 1),
            CommonOps_DDRM.diag(3, 1),
            scaled(1 / ROOT_17, matrix(2, 2, 4, 1, -1, 4)),
            6.5 - ROOT_17),
        new Case("not the transpose", I2, turn, I2, turn, 0));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void findsTheGlobalOptimumAtAnyScale(Case known) {
    for (double scale : new double[] {1, 1e-6, 1e6}) {
      Options options =
          Options.defaults().withStart(CommonOps_DDRM.identity(known.a.numCols, known.c.numRows));
      Solution solution =
          Procrustes.solve(scaled(scale, known.a), scaled(scale, known.b), known.c, options);

      assertThat(solution.status()).isEqualTo(Status.CONVERGED);
      assertThat(solution.objective() / scale / scale)
          .isCloseTo(known.f, offset(2e-12 * (1 + known.f)));
      assertThat(solution.feasibility()).isLessThan(1e-13);
      assertThat(solution.certified()).isTrue();
      assertThat(solution.message()).startsWith("Proven global");
      if (known.x == null) {
        assertThat(solution.iterations()).isZero();
      } else {
        assertThat(distance(solution.x(), known.x)).isLessThan(1e-6);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e3, 1e6, 1e8})
  void findsTheOptimumWhenOneColumnHasOtherUnits(double unit) {
    // The large singular value holds that coordinate at zero, which leaves the unbalanced case.
    DMatrixRMaj turn = orthonormal(3, 3, new Random(1));
    DMatrixRMaj a = product(CommonOps_DDRM.diag(unit, 1, 2), turn);
    Solution solution = Procrustes.solve(a, matrix(3, 1, 0, 1, 1), matrix(1, 1, 1));
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(0.008313107181847, offset(1e-15 * unit));
  }

  @Test
  void saysWhenItCannotProveTheAnswer() {
    ProcrustesData problem = new WoppFamily(2, 12, 12, "gaussian").generate(1).problem();
    Solution solution =
        Procrustes.solve(
            problem.a(),
            problem.b(),
            problem.c(),
            Options.defaults().with("restarts", 5).withStrongCertificate(true));
    assertThat(solution.certified()).isFalse();
    assertThat(solution.message())
        .matches("Not proven global: .* Saw \\d+ distinct minima from 12 starts\\.");
  }

  @Test
  void aLocalMethodSaysWhenItsStartHasTheWrongDeterminant() {
    DMatrixRMaj a = CommonOps_DDRM.diag(1, 2);
    Options local = Options.defaults().with("theta", 1);
    Solution reflected = Procrustes.solve(a, a, I2, local.withStart(matrix(2, 2, 0, 1, 1, 0)));
    assertThat(reflected.certified()).isFalse();
    assertThat(reflected.message()).contains("keeps the determinant", "auto searches both");
    assertThat(Procrustes.solve(a, a, I2, local.withStart(matrix(2, 2, 0, 1, -1, 0))).message())
        .doesNotContain("determinant");
  }

  @Property(tries = 30, seed = "1")
  void rotationGivesTheBestPointOfItsComponent(@ForAll long seed) {
    ProcrustesData problem = randomProblem(4, 2, 2, 3, new Random(seed));
    Solution solution =
        Procrustes.solve(
            problem.a(), problem.b(), problem.c(), Options.defaults().with("rotation", "true"));
    assertThat(CommonOps_DDRM.det(solution.x())).isCloseTo(1, offset(1e-13));
    for (double angle = 0; angle < 2 * Math.PI; angle += 0.01) {
      DMatrixRMaj x =
          matrix(2, 2, Math.cos(angle), -Math.sin(angle), Math.sin(angle), Math.cos(angle));
      assertThat(solution.objective()).isLessThanOrEqualTo(objective(problem, x) + 1e-12);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"projected-gradient", "optst", "manton", "cg-isometric"})
  void minimisesAnySmoothFunction(String method) {
    // −Σ xᵢ⁴ on the sphere is least, at −1, on the axes.
    Objective quartic =
        (x, gradient) -> {
          Arrays.setAll(gradient.data, i -> -4 * Math.pow(x.get(i), 3));
          return CommonOps_DDRM.dot(x, gradient) / 4;
        };
    List<Iterate> seen = new ArrayList<>();
    Solution solution =
        Procrustes.minimise(
            quartic,
            6,
            1,
            Options.defaults()
                .with("method", method)
                .with("tolerance", 1e-10)
                .withListener(seen::add));

    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(-1, offset(1e-12));
    assertThat(solution.gapBound()).isNaN();
    assertThat(seen)
        .extracting(Iterate::iteration)
        .isEqualTo(LongStream.rangeClosed(0, solution.iterations()).boxed().toList());
  }

  @Test
  void treatsNaNAsARejection() {
    Objective partial =
        (x, gradient) -> {
          gradient.setTo(matrix(2, 1, -1, 0));
          return x.get(1) < -0.01 ? Double.NaN : -x.get(0);
        };
    Options options =
        Options.defaults().withStart(matrix(2, 1, 0.6, 0.8)).with("initial_step", 1e3);
    Solution solution = Procrustes.minimise(partial, 2, 1, options);
    assertThat(solution.objective()).isCloseTo(-1, offset(1e-12));
    assertThat(solution.evaluations()).isGreaterThan(solution.iterations() + 1);
  }

  @Test
  void leavesItsArgumentsAloneAndKeepsItsResult() {
    ProcrustesData problem = randomProblem(5, 4, 2, 3, new Random(1));
    ProcrustesData same = randomProblem(5, 4, 2, 3, new Random(1));
    Solution solution = Procrustes.solve(problem.a(), problem.b(), problem.c());
    solution.x().zero();
    assertThat(problem).usingRecursiveComparison().isEqualTo(same);
    assertThat(infeasibility(solution.x())).isLessThan(1e-14);
  }

  @Test
  void stopsWhenInterrupted() {
    ProcrustesData problem = randomProblem(5, 4, 2, 3, new Random(1));
    Options options =
        Options.defaults()
            .with("theta", 1)
            .withListener(iterate -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> Procrustes.solve(problem.a(), problem.b(), problem.c(), options))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void refusesBadInputByName() {
    DMatrixRMaj tall = new DMatrixRMaj(3, 2);
    Options defaults = Options.defaults();
    Map<String, ThrowingCallable> calls =
        Map.of(
            "n must be at most m",
                () ->
                    Procrustes.solve(
                        new DMatrixRMaj(4, 4), new DMatrixRMaj(4, 6), CommonOps_DDRM.identity(6)),
            "same number of rows", () -> Procrustes.solve(I2, tall, I2),
            "same number of columns", () -> Procrustes.solve(I2, I2, matrix(1, 1, 1)),
            "B has NaN in row 2, column 1",
                () -> Procrustes.solve(I2, matrix(2, 2, 0, 0, Double.NaN, 0), I2),
            "rescale", () -> Procrustes.solve(scaled(1e200, I2), I2, I2),
            "X0 is 3x2, but X is 2x2", () -> Procrustes.solve(I2, I2, I2, defaults.withStart(tall)),
            "did you mean 'tolerance'", () -> defaults.with("tolerence", 1),
            "optst has no theta",
                () ->
                    Procrustes.solve(I2, I2, I2, defaults.with("method", "optst").with("theta", 1)),
            "rotation needs a square X",
                () -> Procrustes.solve(transposed(tall), I2, I2, defaults.with("rotation", "true")),
            "needs A, B and C",
                () -> Procrustes.minimise((x, g) -> 0, 2, 1, defaults.with("method", "auto")));
    calls.forEach(
        (message, call) ->
            assertThatThrownBy(call)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message));
  }
}

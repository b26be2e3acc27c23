package procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.scaled;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.linalg.kernel.Matrices;

/** The public API on objectives that are not Procrustes problems. */
class GeneralObjectiveTest {
  /** −Σ xᵢⱼ⁴, which is least, at −n, where the columns are axes. */
  private static final Objective QUARTIC =
      (x, gradient) -> {
        assertThat(infeasibility(x)).isLessThan(1e-12);
        Arrays.setAll(gradient.data, i -> -4 * Math.pow(x.get(i), 3));
        return Matrices.dot(x, gradient) / 4;
      };

  private static final Hessian HESSIAN =
      (x, z, result) -> Arrays.setAll(result.data, i -> -12 * x.get(i) * x.get(i) * z.get(i));

  private static Objective times(double factor, Objective objective) {
    return (x, gradient) -> {
      double value = objective.evaluate(x, gradient);
      CommonOps_DDRM.scale(factor, gradient);
      return factor * value;
    };
  }

  @ParameterizedTest
  @EnumSource(value = Method.class, names = "AUTO", mode = EnumSource.Mode.EXCLUDE)
  void everyCallIsCounted(Method method) {
    AtomicLong calls = new AtomicLong();
    Objective counted =
        (x, gradient) -> {
          calls.incrementAndGet();
          return QUARTIC.evaluate(x, gradient);
        };
    Solution solution = Procrustes.minimise(counted, 7, 2, Options.defaults().withMethod(method));
    assertThat(solution.status()).isEqualTo(Status.CONVERGED);
    assertThat(solution.objective()).isCloseTo(-2, offset(1e-10));
    assertThat(solution.evaluations()).isEqualTo(calls.get());
    assertThat(solution.hessianProducts()).isZero();
  }

  @Test
  void aHessianSelectsTheTrustRegionAndReplacesItsDifferences() {
    Options options = Options.defaults().withTolerance(1e-12);
    Solution exact = Procrustes.minimise(QUARTIC, HESSIAN, 7, 2, options);
    Solution differenced =
        Procrustes.minimise(QUARTIC, 7, 2, options.withMethod(Method.TRUST_REGION));
    assertThat(List.of(exact, differenced))
        .allMatch(solution -> solution.status() == Status.CONVERGED);
    assertThat(exact.hessianProducts()).isPositive();
    assertThat(exact.evaluations())
        .isEqualTo(exact.iterations() + 1)
        .isLessThan(differenced.evaluations());
  }

  @Test
  void smallUnitsDoNotConvergeAtTheStart() {
    Solution solution = Procrustes.minimise(times(1e-9, QUARTIC), 7, 2, Options.defaults());
    assertThat(solution.objective()).isCloseTo(-2e-9, offset(1e-19));
    assertThat(
            Procrustes.minimise(times(1e-9, QUARTIC), 7, 2, Options.defaults().withTolerance(1e-6))
                .iterations())
        .isZero();
  }

  @Test
  void typedOptionsAreTheKeysOfASweepFile() {
    Options typed =
        Options.defaults()
            .withTheta(0.5)
            .withRelativeTolerance(1e-3)
            .withMaxIterations(7)
            .withMaxTime(Duration.ofMillis(1500))
            .withRestarts(2)
            .withRotation(true);
    assertThat(typed.keys)
        .isEqualTo(
            Map.of(
                "theta",
                "0.5",
                "relative_tolerance",
                "0.001",
                "max_iterations",
                "7",
                "max_seconds",
                "1.5",
                "restarts",
                "2",
                "rotation",
                "true"));
    assertThatThrownBy(() -> typed.withTheta(2)).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-9, 1e9})
  void theCheckTellsRightDerivativesFromWrongOnes(double unit) {
    Objective right = times(unit, QUARTIC);
    Hessian hessian =
        (x, z, result) -> {
          HESSIAN.times(x, z, result);
          CommonOps_DDRM.scale(unit, result);
        };
    Objective oneEntryOff =
        (x, gradient) -> {
          double value = right.evaluate(x, gradient);
          gradient.data[3] += 1e-3 * unit;
          return value;
        };
    Hessian doubled = (x, z, result) -> hessian.times(x, scaled(2, z), result);
    for (int seed = 0; seed < 20; seed++) {
      Options options = Options.defaults().withSeed(seed);
      assertThat(Procrustes.check(right, hessian, 7, 2, options).passed()).isTrue();
      assertThat(Procrustes.check(oneEntryOff, 7, 2, options).passed()).isFalse();
      assertThat(Procrustes.check(right, doubled, 7, 2, options).toString())
          .contains("gradient agrees", "Hessian does NOT agree");
    }
    assertThat(Procrustes.check((x, gradient) -> Double.NaN, 3, 1, Options.defaults()).passed())
        .isFalse();
  }
}

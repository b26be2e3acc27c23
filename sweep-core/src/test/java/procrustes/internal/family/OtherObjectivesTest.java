package procrustes.internal.family;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;
import static org.assertj.core.api.Assertions.tuple;
import static procrustes.testing.Fixtures.solve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.DerivativeCheck;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Status;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.solve.Outcome;
import procrustes.internal.spec.SpecWriter;
import procrustes.internal.spec.Specs;

/** The families that are not Procrustes problems. */
class OtherObjectivesTest {
  private static final List<String> METHODS =
      List.of("projected-gradient", "optst", "lbfgs", "trust-region");

  @ParameterizedTest
  @CsvSource({
    "2, 1, 3, 0.875",
    "10, 2, 0.6, 0.8495243573",
    "100, 4, 2, 7.7004987005",
    "100, 10, 1, 35.7085707767"
  })
  void kohnShamReachesAndCertifiesItsOptima(int m, int n, double alpha, double optimum) {
    for (String method : METHODS) {
      Outcome outcome =
          solve(new KohnShamFamily(new Size(m, n), alpha).generate(1), "method=" + method);
      assertThat(outcome.status()).as(method).isEqualTo(Status.CONVERGED);
      assertThat(outcome.last().objective()).as(method).isCloseTo(optimum, offset(1e-8));
      assertThat(outcome.certificate().certified()).as(method).isTrue();
    }
  }

  @Test
  void theKohnShamBoundHoldsAtEveryIterate() {
    double optimum = 7.7004987005;
    for (int budget = 0; budget < 120; budget += 3) {
      Outcome outcome =
          solve(
              new KohnShamFamily(new Size(100, 4), 2).generate(budget),
              "method=lbfgs max_iterations=" + budget);
      double excess = outcome.last().objective() - optimum;
      assertThat(outcome.certificate().gapBound()).isGreaterThan(excess - 1e-10);
      assertThat(outcome.certificate().certified() && excess > 1e-5).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"200, 5, 403", "30, 1, 1", "6, 6, 18.5"})
  void heterogeneousQuadraticsReachTheirOptimumWithoutNoise(int m, int n, double optimum) {
    Instance instance = new HeterogeneousQuadraticsFamily(new Size(m, n), 0).generate(1);
    assertThat(instance.knownOptimum()).isEqualTo(optimum);
    for (String method : METHODS) {
      Outcome outcome = solve(instance, "method=" + method);
      assertThat(outcome.status()).as(method).isEqualTo(Status.CONVERGED);
      assertThat(outcome.last().objective()).as(method).isCloseTo(optimum, offset(1e-8));
    }
  }

  @Test
  void derivativesAreThoseOfTheObjective() {
    Size size = new Size(17, 3);
    for (Family family :
        List.of(new KohnShamFamily(size, 1.5), new HeterogeneousQuadraticsFamily(size, 0.3))) {
      SmoothObjective objective = family.generate(1).prepare(Kernel.VECTOR).objective();
      DerivativeCheck check =
          Procrustes.check(objective, objective.hessian().orElseThrow(), 17, 3, Options.defaults());
      assertThat(check.passed()).as(check.toString()).isTrue();
    }
  }

  @Test
  void keysAreColumnsAndSurviveTheResolvedSpec() {
    Sweep sweep =
        Specs.read(
            "problems: [{family: kohn-sham, size: 10x2, alpha: 1e-4}, {family: heterogeneous-quadratics, size: 9x2}]");
    assertThat(Specs.runIds(Specs.read(SpecWriter.write(sweep)))).isEqualTo(Specs.runIds(sweep));
    List<Map<String, Object>> rows = new ArrayList<>();
    for (int i = 0; i < 2; i++) {
      RunResult result = new Runner(sweep.recording(), "", () -> false).run(sweep.run(i));
      Map<String, Object> row = new HashMap<>();
      Columns.RUNS.forEach(column -> row.put(column.name(), column.value().apply(result)));
      rows.add(row);
    }
    assertThat(rows)
        .extracting("alpha", "noise", "p", "status")
        .containsExactly(tuple(1e-4, null, null, "converged"), tuple(null, 0.1, null, "converged"));
  }

  /** A stored run_id stands for its instance, so this may never change. */
  @Test
  void theNoiseIsPinned() {
    Instance instance = new HeterogeneousQuadraticsFamily(new Size(9, 2), 0.1).generate(7);
    double value =
        instance
            .prepare(Kernel.VECTOR)
            .objective()
            .evaluate(instance.start(), new DMatrixRMaj(9, 2));
    assertThat(value).isEqualTo(9.891153136317913);
  }

  @Test
  void aMethodThatNeedsMatricesIsRefusedBeforeAnythingRuns() {
    assertThatThrownBy(
            () -> Specs.read("{problems: {family: kohn-sham, size: 5x2}, solvers: {method: auto}}"))
        .hasMessageContaining("auto needs A, B and C");
  }
}

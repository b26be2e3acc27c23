package procrustes.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;
import static procrustes.testing.Fixtures.matrix;
import static procrustes.testing.Fixtures.settings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import procrustes.Objective;
import procrustes.Status;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.search.Answer;
import procrustes.internal.spec.Specs;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;

class JudgeTest {
  private static final Objective HEIGHT =
      (x, gradient) -> {
        gradient.setTo(matrix(2, 1, -1, 0));
        return -x.get(0);
      };

  /** A method that returns X at once, and gives a reason of its choice. */
  private static Outcome returning(DMatrixRMaj x, Status reason) {
    MethodType method =
        new MethodType(
            MethodKeys.of("test", Map.of()),
            attempt -> new Answer(new MethodResult(attempt.examine(x), reason, List.of()), null),
            1,
            Set.of());
    SolverConfig config = SolverConfig.resolve(method.keys(), Map.of());
    ManifoldProblem problem = new FunctionProblem(HEIGHT, null, Products.reproducible());
    Monitor monitor = new Monitor(config, null, () -> false, null);
    StartingPoint x0 = StartingPoint.of(matrix(2, 1, 0, 1));
    return Pipeline.run(
        Pipeline.prepare(method, config, problem, x0, 1, ProofEffort.BASIC, monitor));
  }

  @Test
  void goesByThePointAndNotByTheMethodsWord() {
    assertThat(returning(matrix(2, 1, 0.6, 0.8), Status.CONVERGED).status())
        .isEqualTo(Status.STALLED);
    assertThat(returning(matrix(2, 1, 1, 0), Status.STALLED).status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aSmallGradientOffTheManifoldIsNoConvergence() {
    Outcome outcome = returning(matrix(2, 1, 1 + 1e-8, 0), Status.CONVERGED);
    assertThat(outcome.last().gradientNorm()).isLessThan(1e-6);
    assertThat(outcome.status()).isEqualTo(Status.STALLED);
    assertThat(outcome.message()).startsWith("X is not feasible");
  }

  @Test
  void aCertificateThatFailsCostsOnlyItself() {
    FunctionProblem plain = new FunctionProblem(HEIGHT, null, Products.reproducible());
    ManifoldProblem problem =
        new ManifoldProblem() {
          @Override
          public Products products() {
            return plain.products();
          }

          @Override
          public SmoothObjective objective() {
            return plain;
          }

          @Override
          public Certificate certify(Point point, ProofOptions options) {
            throw new OutOfMemoryError("no room");
          }
        };
    Outcome outcome =
        Pipeline.run(Fixtures.attempt(problem, matrix(2, 1, 0.6, 0.8), "theta=1", null));
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.certificate().certified()).isFalse();
    assertThat(outcome.message()).contains("Computing a bound failed", "no room");
  }

  @Test
  void aRequestToStopGivesTheLowestPointSoFar() {
    ProcrustesData data = new WoppFamily(2, 30, 8, "gaussian").generate(1).problem();
    List<Double> values = new ArrayList<>();
    BooleanSupplier risen =
        () -> values.size() > 1 && values.get(values.size() - 1) > Collections.min(values);
    Outcome outcome =
        new SingleSolve(
                Map.of("theta", "1"),
                1,
                null,
                ProofEffort.BASIC,
                iterate -> values.add(iterate.objective()),
                risen)
            .solve(data)
            .outcome();
    assertThat(outcome.status()).isEqualTo(Status.TIMEOUT);
    assertThat(outcome.last().objective()).isCloseTo(Collections.min(values), offset(1e-8));
  }

  @Test
  void aCapMarksOnlyTheRunsThatItCut() {
    RunConfig run = new RunConfig(new WoppFamily(1, 12, 3, "gaussian"), 1, settings("theta=1"));
    Runner runner = new Runner(new Recording(false, false), "", () -> false);
    RunResult full = runner.run(run);
    long work = full.outcome().last().evaluations();
    assertThat(Specs.reproducible(runner.run(run.capped(work))))
        .isEqualTo(Specs.reproducible(full));
    RunResult cut = runner.run(run.capped(work / 2));
    assertThat(cut.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(cut.config().runId()).isNotEqualTo(run.runId());
  }
}

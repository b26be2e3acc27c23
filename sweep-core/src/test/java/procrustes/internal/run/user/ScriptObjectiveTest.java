package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static procrustes.internal.run.user.UserSweeps.DESCENT;
import static procrustes.internal.run.user.UserSweeps.cell;
import static procrustes.internal.run.user.UserSweeps.script;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.config.Fault;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecWriter;
import procrustes.internal.spec.Specs;
import procrustes.testing.Python;

/** {@code family: script} in Python. */
class ScriptObjectiveTest {
  /** F = Σ i‖row i‖². It misbehaves in the third call of seed 1. */
  private static final String WEIGHTED =
      """
      import ctypes, os, time, numpy as np
      class Problem:
          def __init__(self, m, n, seed, factor=2):
              self.w, self.seed, self.calls, self.factor = np.arange(m)[:, None], seed, 0, factor
          def evaluate(self, x):
              self.calls += 1
              f, g = np.sum(self.w * x * x), self.factor * self.w * x
              if self.seed == 1 and self.calls == 3:
                  %s
              return f, g
      """;

  @TempDir private Path folder;

  @BeforeEach
  void findPython() {
    Python.require();
  }

  @Test
  void everyLocalMethodReachesTheKnownOptimumAndItsMetricsAreKept() {
    Sweep sweep =
        sweep(
            "{family: script, script: ../conf/brockett.py, size: 6x2, options: {shift: 1}}",
            "{method: [projected-gradient, optst, lbfgs, cg-isometric, trust-region]},"
                + " {method: script, script: ../conf/landing.py, options: {step: 0.04}}",
            "1");
    sweep.checkScripts();
    List<RunResult> results = UserSweeps.run(sweep);

    assertThat(results)
        .hasSize(6)
        .allSatisfy(
            result -> {
              assertThat(result.status()).as(result.message()).isEqualTo(Status.CONVERGED);
              assertThat(result.outcome().last().objective())
                  .isCloseTo(result.knownOptimum(), within(1e-7));
              assertThat(result.metrics().get("subspace_error")).isLessThan(1e-4);
              assertThat(cell(result, "problem_script")).isEqualTo("brockett.py");
              assertThat(cell(result, "uncounted")).isEqualTo(false);
            });
    assertThat(results.get(4).outcome().last().hessianProducts()).isPositive();
  }

  @Test
  void jointDiagonalisationFindsTheSharedEigenvectors() {
    Sweep sweep =
        sweep(
            "{family: script, script: ../conf/joint_diagonalisation.py, size: 4x4, options: {noise: 0}}",
            "{method: trust-region}",
            "1");
    sweep.checkScripts();
    assertThat(UserSweeps.run(sweep).get(0).metrics().get("off_diagonal")).isLessThan(1e-5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          raise ValueError("no luck") | ValueError: no luck (own.py, line 9)
          os._exit(3)                 | Python ended with exit code 3 (own.py)
          f = np.nan                  | own.py returned F = NaN
          g = g * np.nan              | own.py returned a gradient that is NaN
          g = g.T                     | gradient must be a real array of shape (5, 2), not (2, 5)
          return f                    | evaluate must return F and its gradient
          """)
  void aFailureCostsItsRunsAndNoSolver(String statement, String message) {
    String solver = script(folder, DESCENT + "solve = descend", "max_iterations: 5");
    Sweep sweep =
        sweep(
            objective(WEIGHTED.formatted(statement), ""), "{max_iterations: 5}, " + solver, "1, 2");
    sweep.checkScripts();
    List<RunResult> results = UserSweeps.run(sweep);

    assertThat(results)
        .map(RunResult::fault)
        .containsExactly(Fault.OBJECTIVE, Fault.OBJECTIVE, null, null);
    assertThat(results.subList(0, 2))
        .allSatisfy(result -> assertThat(result.message()).contains(message));
  }

  @Test
  void aStartWithoutAValueIsNoSolversFault() {
    String problem = objective(WEIGHTED.formatted("f = np.inf").replace("== 3", "== 1"), "");
    assertThat(UserSweeps.run(sweep(problem, "{}", "1")).get(0).fault()).isEqualTo(Fault.OBJECTIVE);
  }

  @Test
  void aHangCostsItsRun() {
    String problem =
        objective(WEIGHTED.formatted("sum(range(10 ** 13))").replace("== 3", "== 1"), "");
    RunResult hung = UserSweeps.run(sweep(problem, "{max_seconds: 0.01}", "1")).get(0);

    assertThat(hung.fault()).isEqualTo(Fault.OBJECTIVE);
    assertThat(hung.message()).contains("own.py did not return");
    assertThat(UserSweeps.run(sweep(problem, "{}", "2")).get(0).status())
        .isEqualTo(Status.CONVERGED);
  }

  @Test
  void aSolverThatHasDivergedIsToBlameForWhatTheObjectiveThrows() {
    String problem = objective(WEIGHTED.formatted("assert abs(x).max() <= 1"), "");
    String wild = script(folder, "def solve(p): p.evaluate(1e9 * p.x0)", "");
    assertThat(UserSweeps.run(sweep(problem, wild, "1")).get(0).fault()).isEqualTo(Fault.SOLVER);
  }

  @Test
  void aWrongGradientIsRefusedWithItsErrorUnlessTheCheckIsOff() {
    String source = WEIGHTED.formatted("pass");
    Sweep checked = sweep(objective(source, "options: {factor: 1}"), "{}", "1");
    Sweep unchecked =
        sweep(objective(source, "options: {factor: 1}, check_gradient: false"), "{}", "1");

    assertThatThrownBy(checked::checkScripts)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("own.py@", "relative error of 0.5", "check_gradient: false");
    Specs.read(SpecWriter.write(unchecked)).checkScripts();
    assertThat(Specs.runIds(unchecked)).isEqualTo(Specs.runIds(checked));
  }

  @Test
  void itsProcessorTimeIsTheRunsWhicheverSolverCalls() {
    String busy =
        "end = time.process_time() + 0.1\n            while time.process_time() < end: pass";
    String solver = script(folder, DESCENT + "solve = descend", "max_iterations: 3");
    assertThat(
            UserSweeps.run(
                sweep(
                    objective(WEIGHTED.formatted(busy), ""),
                    "{max_iterations: 3}, " + solver,
                    "1")))
        .hasSize(2)
        .allSatisfy(
            result -> assertThat(result.outcome().times().cpu()).isGreaterThanOrEqualTo(0.1));
  }

  @Test
  void itsIdentityIsItsBytesSizeOptionsAndRevision() {
    String keys = "options: {a: 1}";
    assertThat(sweep(objective("pass", keys), "{}", "1").problems().get(0).identity())
        .isEqualTo("script d74ff0ee8da3b9806b18c877dbf29bbd 5x2 {\"a\":1}");
    Sweep revised = sweep(objective("pass", keys + ", revision: [1, 2]"), "{}", "1");
    assertThat(Specs.runIds(Specs.read(SpecWriter.write(revised))))
        .hasSize(2)
        .isEqualTo(Specs.runIds(revised));
    assertThat(UserSweeps.run(revised).get(0).message()).contains("must define a class Problem");
  }

  private String objective(String source, String moreKeys) {
    return "{family: script, script: %s, size: 5x2, %s}"
        .formatted(UserSweeps.write(folder, "own.py", source), moreKeys);
  }
}

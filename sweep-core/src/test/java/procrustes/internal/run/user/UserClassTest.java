package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.cell;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Objective;
import procrustes.ObjectiveFactory;
import procrustes.Status;
import procrustes.UserSolver;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;

/** Users' solvers and objectives in Java. */
class UserClassTest {
  private static final String SPHERE = "{family: laplacian, size: 4}";

  /** Gradient descent on the sphere, unless it is asked for a fault. */
  public static final class Descending implements UserSolver {
    @Override
    public DMatrixRMaj solve(Problem problem, Map<String, Object> options) throws Exception {
      DMatrixRMaj x = problem.x0();
      DMatrixRMaj g = x.createLike();
      switch ((String) options.getOrDefault("fault", "none")) {
        case "error" -> throw new AssertionError("no luck");
        case "cancel" -> throw new CancellationException("not ours");
        case "recursion" -> solve(problem, options);
        case "null" -> x = null;
        case "shape" -> x = new DMatrixRMaj(2, 2);
        case "nan" -> x.fill(Double.NaN);
        case "data" -> problem.a().zero();
        case "hang" -> new CountDownLatch(1).await();
        case "hessian" -> {
          problem.hessian(x, x, g);
          x = g;
        }
        default -> {
          while (true) {
            problem.evaluate(x, g);
            CommonOps_DDRM.addEquals(g, -CommonOps_DDRM.dot(x, g), x);
            if (NormOps_DDRM.normF(g) <= problem.tolerance()) {
              break;
            }
            CommonOps_DDRM.addEquals(x, -0.1, g);
            NormOps_DDRM.normalizeF(x);
            problem.iterate(x);
          }
        }
      }
      return x;
    }
  }

  /** Fails in its static initialiser. */
  public static final class Unloadable implements UserSolver {
    private static final int ROWS = Integer.parseInt("many");

    @Override
    public DMatrixRMaj solve(Problem problem, Map<String, Object> options) {
      return new DMatrixRMaj(ROWS, 1);
    }
  }

  /** Σᵢⱼ (i + shift)·xᵢⱼ² for i from 0, unless it is asked for a fault. */
  public static final class Weighted implements ObjectiveFactory {
    @Override
    public Objective create(int m, int n, long seed, Map<String, Object> options) {
      double shift = ((Number) options.getOrDefault("shift", 0)).doubleValue();
      String fault = (String) options.getOrDefault("fault", "none");
      if (fault.equals("null")) {
        return null;
      }
      return (x, gradient) -> {
        switch (fault) {
          case "error" -> throw new NoClassDefFoundError("org/example/Gone");
          case "shape" -> gradient.reshape(1, 1);
          case "hang" -> hang();
          default -> {
            for (int k = 0; k < m * n && !fault.equals("unfilled"); k++) {
              int row = k / n;
              gradient.set(k, 2 * (row + shift) * x.get(k));
            }
            double value = CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(x, gradient, null));
            x.zero();
            return fault.equals("unfilled") ? 1 : value / 2;
          }
        }
        return 1;
      };
    }

    private static void hang() {
      try {
        new CountDownLatch(1).await();
      } catch (InterruptedException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  static String solver(Class<?> type, String moreKeys) {
    return "{method: class, class: " + type.getName() + ", " + moreKeys + "}";
  }

  static String weighted(String size, String options) {
    return "{family: class, class: %s, size: %s, options: {%s}}"
        .formatted(Weighted.class.getName(), size, options);
  }

  @Test
  void aSolverIsCountedAndJudged() {
    Sweep sweep = sweep(SPHERE, solver(Descending.class, "max_iterations: [1000, 5]"), "1");
    List<RunResult> results = UserSweeps.run(sweep);

    RunResult solved = results.get(0);
    assertThat(solved.status()).as(solved.message()).isEqualTo(Status.CONVERGED);
    assertThat(solved.outcome().last().objective()).isCloseTo(solved.knownOptimum(), within(1e-10));
    assertThat(cell(solved, "evaluations")).isEqualTo((Long) cell(solved, "iterations") + 1);
    assertThat(cell(solved, "class")).isEqualTo(Descending.class.getName());
    assertThat(cell(solved, "uncounted")).isEqualTo(false);
    assertThat(results.get(1).status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(cell(results.get(1), "objective")).isEqualTo(solved.trace().get(5).objective());
    assertThat(cell(UserSweeps.runner(() -> false).run(sweep.run(0).capped(3)), "evaluations"))
        .isEqualTo(3L);
  }

  @Test
  void readingTheDataMarksTheRunAndSpoilsNothing() {
    List<RunResult> results =
        UserSweeps.run(sweep(PROBLEM, solver(Descending.class, "options: {fault: data}"), "1"));

    assertThat(cell(results.get(0), "uncounted")).isEqualTo(true);
    assertThat(cell(results.get(0), "objective")).isEqualTo(results.get(0).initialObjective());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          error     | ERROR   | java.lang.AssertionError: no luck (UserClassTest.java, line
          cancel    | ERROR   | CancellationException: not ours
          recursion | ERROR   | StackOverflowError
          null      | ERROR   | solve's result must be 4x1, not null
          shape     | ERROR   | solve's result must be 4x1, not 2x2
          nan       | ERROR   | NaN or infinite
          """)
  void aSolversFaultCostsItsRunAlone(String fault, Status status, String message) {
    String solvers = solver(Descending.class, "options: {fault: [" + fault + ", none]}");
    List<RunResult> results = UserSweeps.run(sweep(SPHERE, solvers, "1"));

    assertThat(results.get(0).status()).isEqualTo(status);
    assertThat(results.get(0).message()).contains(message);
    assertThat(results.get(1).status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aHungSolverIsATimeoutAndCanBeCancelled() throws InterruptedException {
    Sweep sweep =
        sweep(
            SPHERE,
            solver(Descending.class, "options: {fault: hang}, max_seconds: [0.05, none]"),
            "1");

    assertThat(UserSweeps.runner(() -> false).run(sweep.run(0)).status()).isEqualTo(Status.TIMEOUT);
    assertThatThrownBy(() -> UserSweeps.runner(() -> true).run(sweep.run(1)))
        .isInstanceOf(CancellationException.class);
    String label = sweep.run(0).settings().label();
    UserSweeps.await(
        "its threads ended",
        () ->
            Thread.getAllStackTraces().keySet().stream().noneMatch(t -> t.getName().equals(label)));
  }

  @Test
  void aClassThatFailsToLoadCostsItsRunsAlone() {
    String solvers =
        String.join(
            ", ",
            solver(Unloadable.class, ""),
            solver(Weighted.class, ""),
            "{method: class, class: org.example.Absent}",
            "{}");
    List<RunResult> results = UserSweeps.run(sweep(SPHERE, solvers, "1"));

    assertThat(results.get(0).message()).contains("failed to load", "\"many\"");
    assertThat(results.get(1).message()).endsWith("does not implement procrustes.UserSolver");
    assertThat(results.get(2).message()).contains("org.example.Absent was not found", "--jars");
    assertThat(results)
        .extracting(RunResult::status)
        .containsExactly(Status.ERROR, Status.ERROR, Status.ERROR, Status.CONVERGED);
  }

  @Test
  void builtInMethodsSolveAUsersObjective() {
    List<RunResult> results =
        UserSweeps.run(
            sweep(weighted("7x2", "shift: [0, 1.5]"), "{method: [optst, trust-region]}", "1"));

    assertThat(results).hasSize(4).allMatch(result -> result.status() == Status.CONVERGED);
    assertThat((Double) cell(results.get(1), "objective")).isCloseTo(1, within(1e-10));
    assertThat((Double) cell(results.get(2), "objective")).isCloseTo(4, within(1e-10));
    assertThat(cell(results.get(2), "problem_class")).isEqualTo(Weighted.class.getName());
    assertThat(cell(results.get(2), "problem_options")).isEqualTo("{\"shift\":1.5}");
    assertThat(cell(results.get(2), "class")).isNull();
  }

  @Test
  void withoutAHessianASolverGetsADifferenceAndPaysForIt() {
    Sweep sweep =
        sweep(weighted("3x1", ""), solver(Descending.class, "options: {fault: hessian}"), "1");
    RunResult result = UserSweeps.run(sweep).get(0);

    DMatrixRMaj x0 = sweep.run(0).family().size().randomStart(1);
    assertThat(result.solution().data)
        .containsExactly(new double[] {0, 2 * x0.get(1), 4 * x0.get(2)}, within(1e-8));
    assertThat(cell(result, "evaluations")).isEqualTo(2L);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          error    | NoClassDefFoundError: org/example/Gone
          null     | create returned null
          shape    | must be 3x1, not 1x1
          unfilled | not finite at the start
          """)
  void anObjectivesFaultCostsItsRunsAlone(String fault, String message) {
    List<RunResult> results =
        UserSweeps.run(sweep(weighted("3x1", "fault: [" + fault + ", none]"), "{}", "1"));

    assertThat(results.get(0).status()).isEqualTo(Status.ERROR);
    assertThat(results.get(0).message()).contains(message);
    assertThat(results.get(1).status()).isEqualTo(Status.CONVERGED);
  }
}

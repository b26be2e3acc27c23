package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static procrustes.internal.run.user.UserSweeps.DESCENT;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.cell;
import static procrustes.internal.run.user.UserSweeps.script;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Specs;
import procrustes.testing.Python;

/** What a script is given, and how it is counted and judged. */
class ScriptTest {
  @TempDir private Path folder;

  @BeforeEach
  void findPython() {
    Python.require();
  }

  @Test
  void theExampleConvergesToTheBuiltInMinimum() {
    List<RunResult> results =
        UserSweeps.run(
            sweep(
                PROBLEM,
                "{method: script, script: ../conf/gradient_descent.py, options: {step: 0.002}}, {}",
                "1"));

    assertThat(results).allMatch(result -> result.status() == Status.CONVERGED);
    RunResult scripted = results.get(0);
    Iterate last = scripted.outcome().last();
    assertThat(last.objective())
        .isCloseTo(results.get(1).outcome().last().objective(), withinPercentage(1e-8));
    assertThat(last.evaluations()).isEqualTo(last.iteration() + 1);
    assertThat(scripted.trace().get(0).objective()).isEqualTo(scripted.initialObjective());
    assertThat(cell(scripted, "uncounted")).isEqualTo(false);
    assertThat(cell(scripted, "script")).isEqualTo("gradient_descent.py");
    assertThat(cell(scripted, "options")).isEqualTo("{\"step\":0.002}");
  }

  @Test
  void optionsAndSettingsArriveWithTheirTypes() {
    RunResult result =
        run(
            """
            import os
            def solve(p, **o):
                raise Exception(repr([o, p.tolerance, p.max_iterations, p.seed, p.x0.shape,
                                      os.environ["OPENBLAS_NUM_THREADS"]]))
            """,
            "tolerance: 1e-7, max_iterations: 9,"
                + " options: {a: 1, b: 1.0, c: 1e-5, d: true, e: '1', f: 'é \"\\\\'}");

    assertThat(result.message())
        .contains(
            "[{'a': 1, 'b': 1.0, 'c': 1e-05, 'd': True, 'e': '1', 'f': 'é \"\\\\\\\\'},"
                + " 1e-07, 9, 1, (6, 2), '1']");
  }

  @Test
  void theDataAgreeWithTheObjectiveAndMarkTheRunAsUncounted() {
    String source =
        """
        import numpy as np
        def solve(p):
            x, z = p.x0, np.asfortranarray(np.random.rand(*p.x0.shape))
            f, g = p.evaluate(x)
            residual = p.a @ x @ p.c - p.b
            assert np.isclose(f, (residual ** 2).sum() / 2)
            assert np.allclose(g, p.a.T @ residual @ p.c.T)
            assert np.allclose(p.hessian(x, z), p.a.T @ p.a @ z @ p.c @ p.c.T)
            p.a[:] = 0
            return x
        """;
    // The first A fills several buffers, and the second is sparse.
    String problems = "{family: wopp, structure: 2, size: 130x3}, {family: laplacian, size: 9}";

    assertThat(UserSweeps.run(sweep(problems, script(folder, source, ""), "1, 2")))
        .hasSize(4)
        .allSatisfy(
            result -> {
              assertThat(result.status()).as(result.message()).isEqualTo(Status.STALLED);
              assertThat(cell(result, "uncounted")).isEqualTo(true);
              assertThat(cell(result, "reads_data")).isEqualTo(true);
              assertThat(cell(result, "evaluations")).isEqualTo(1L);
              assertThat(cell(result, "hessian_products")).isEqualTo(1L);
            });
  }

  @Test
  void aScriptCannotDeclareItselfConverged() {
    assertThat(run("def solve(p): return p.x0", "").status()).isEqualTo(Status.STALLED);

    // The gradient's norm is zero at X = 0.
    RunResult infeasible = run("def solve(p): return 0 * p.x0", "tolerance: 1e9");
    assertThat(infeasible.status()).isEqualTo(Status.STALLED);
    assertThat(infeasible.message()).contains("X is not feasible");

    Iterate offManifold =
        run("def solve(p): p.iterate(0 * p.x0); p.iterate(p.x0); return p.x0", "").trace().get(1);
    assertThat(offManifold.feasibility()).isEqualTo(Math.sqrt(2));
  }

  @Test
  void aMethodThatLeavesTheManifoldHasAWholeTraceAndIsJudgedByItsThreshold() {
    String landing =
        "{method: script, script: ../conf/landing.py, options: {step: 0.002}, tolerance: 1,"
            + " max_iterations: 200, feasibility_tolerance: [1e-9, 0.1]}";
    List<RunResult> results = UserSweeps.run(sweep(PROBLEM, landing, "1"));

    assertThat(results.get(0).trace())
        .hasSize(201)
        .allSatisfy(
            point ->
                assertThat(point.objective() + point.gradientNorm() + point.feasibility())
                    .isFinite());
    assertThat(results.get(0).trace().get(3).feasibility()).isGreaterThan(1e-3);
    assertThat(results)
        .map(RunResult::status)
        .containsExactly(Status.MAX_ITERATIONS, Status.CONVERGED);
    assertThat(results.get(1).outcome().feasibility()).isBetween(1e-9, 0.1);
    assertThat(cell(results.get(1), "certified")).isEqualTo(false);
  }

  @Test
  void aScriptThatDoesItsOwnArithmeticIsUncounted() {
    String source =
        """
        import numpy as np
        def solve(p, look):
            assert p.family == "laplacian" and p.keys == {"size": 9}, p.keys
            if look:
                p.evaluate(p.x0)
            return np.linalg.eigh(2 * np.eye(9) - np.eye(9, k=1) - np.eye(9, k=-1))[1][:, :1]
        """;
    String solver = script(folder, source, "options: {look: [false, true]}");
    assertThat(UserSweeps.run(sweep("{family: laplacian, size: 9}", solver, "1")))
        .hasSize(2)
        .allSatisfy(
            result -> {
              assertThat(result.status()).as(result.message()).isEqualTo(Status.CONVERGED);
              assertThat(cell(result, "uncounted")).isEqualTo(true);
              assertThat(cell(result, "reads_data")).isEqualTo(false);
            });
  }

  @Test
  void builtInMethodsSayWhenTheyReadTheData() {
    String solvers =
        "{method: [lbfgs, auto]}, {method: trust-region, preconditioner: [true, false]}, {start: least-squares}";
    assertThat(UserSweeps.run(sweep(PROBLEM, solvers, "1")))
        .map(result -> cell(result, "reads_data"))
        .containsExactly(false, true, true, false, true);
    assertThat(
            UserSweeps.run(sweep("{family: kohn-sham, size: 6x2}", "{method: trust-region}", "1")))
        .map(result -> cell(result, "reads_data"))
        .containsExactly(false);
  }

  @Test
  void whatItPrintsOrReadsDoesNoHarm() {
    RunResult result =
        run(
            DESCENT
                + """
                import os, subprocess, sys
                print("on import")
                def solve(p):
                    print("x" * 1_000_000, "\\udc80")
                    os.write(1, bytes(range(256)) * 1000)
                    os.write(2, bytes(range(256)) * 1000)
                    subprocess.run("echo child; cat", shell=True, check=True)
                    assert sys.stdin.read() == ""
                    return descend(p)
                """,
            "");

    assertThat(result.status()).as(result.message()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void runsShareAnInterpreterAndNothingElse() throws IOException {
    Path pids = folder.resolve("pids");
    String source =
        """
        import os, numpy as np
        calls = []
        def solve(p, log, repeat):
            open(log, "a").write(f"{os.getpid()}\\n")
            assert not calls and "LEFT" not in os.environ and np.geterr()["divide"] == "warn"
            assert os.getcwd() != os.path.dirname(log)
            calls.append(os.environ.setdefault("LEFT", "1"))
            np.seterr(divide="raise")
            os.chdir(os.path.dirname(log))
            x = p.x0 * np.random.rand()
            p.x0[:] = 7
            return x
        """;
    Sweep sweep =
        sweep(PROBLEM, script(folder, source, "options: {log: " + pids + ", repeat: [1, 2]}"), "1");

    List<RunResult> first = UserSweeps.run(sweep);
    List<RunResult> second = UserSweeps.run(sweep);

    assertThat(first.get(1).solution().data).containsExactly(first.get(0).solution().data);
    assertThat(Specs.reproducible(second.get(0))).isEqualTo(Specs.reproducible(first.get(0)));
    assertThat(Files.readAllLines(pids)).hasSize(4).containsOnly(Files.readAllLines(pids).get(0));
  }

  @Test
  void budgetsBindAScriptThatIgnoresThem() {
    String endless =
        """
        def solve(p, report):
            while True:
                try:
                    p.evaluate(p.x0)
                    if report:
                        p.iterate(-p.x0)
                except Exception:
                    pass
        """;
    Sweep sweep =
        sweep(
            PROBLEM,
            script(folder, endless, "max_iterations: 7, options: {report: [true, false]}"),
            "1");
    List<RunResult> results = UserSweeps.run(sweep);

    assertThat(results).allMatch(result -> result.status() == Status.MAX_ITERATIONS);
    assertThat(cell(results.get(0), "iterations")).isEqualTo(7L);
    assertThat(cell(results.get(0), "evaluations")).isEqualTo(7L);
    assertThat(results.get(0).solution().get(0)).isEqualTo(-results.get(1).solution().get(0));
    assertThat(cell(results.get(1), "evaluations")).isEqualTo(800L);

    RunResult capped = UserSweeps.runner(() -> false).run(sweep.run(1).capped(5));
    assertThat(cell(capped, "evaluations")).isEqualTo(5L);
    assertThat(cell(capped, "work_cap")).isEqualTo(5L);
  }

  @Test
  void itsOwnTimeCountsButNotThatOfItsImports() {
    RunResult result =
        run(
            """
            import time
            time.sleep(0.3)
            def solve(p):
                time.sleep(0.05)
                p.evaluate(p.x0)
                time.sleep(0.05)
                return p.x0
            """,
            "");

    // Sleeping takes at least as long as was asked, so load cannot break either of these.
    double seconds = result.outcome().times().solve();
    assertThat(seconds).isGreaterThanOrEqualTo(0.1);
    assertThat(result.execution().busySeconds() - seconds).isGreaterThanOrEqualTo(0.3);
  }

  private RunResult run(String source, String moreKeys) {
    return UserSweeps.run(sweep(PROBLEM, script(folder, source, moreKeys), "1")).get(0);
  }
}

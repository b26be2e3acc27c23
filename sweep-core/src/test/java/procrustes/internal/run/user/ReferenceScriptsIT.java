package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Iterate;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.ThetaRule;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.Monitor;
import procrustes.internal.run.Methods;
import procrustes.internal.run.Sweep;
import procrustes.internal.solve.ManifoldProblem;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;
import procrustes.testing.Octave;
import procrustes.testing.Python;

/** Algorithm 1 and its objective, rewritten as scripts, against the reference traces. */
class ReferenceScriptsIT {
  private static final Path TRACES =
      Path.of("src/test/resources/reference-traces").toAbsolutePath();
  private static final String KEYS =
      "theta: [0, 0.5, 1, 1/(k+9), k/(k+1)], secant: [riemannian, euclidean], initial_step: [0.001, 10]";

  private final ManifoldProblem builtIn =
      new ProcrustesProblem(
          new ProcrustesData(
              Fixtures.reference("A"), Fixtures.reference("B"), Fixtures.reference("C")),
          Kernel.VECTOR);

  @ParameterizedTest
  @CsvSource({"python/algorithm_one.py", "octave/algorithm_one.m"})
  void theSolverInEitherLanguage(String file) throws IOException {
    Python.require();
    if (file.endsWith(".m")) {
      Octave.require();
    }
    String entry = "{method: script, script: src/test/%s, max_iterations: 20, options: {%s}}";
    List<SolverConfig> solvers = sweep(PROBLEM, entry.formatted(file, KEYS), "1").solvers();
    assertThat(solvers).hasSize(20);
    for (SolverConfig solver : solvers) {
      assertFollowsItsTrace(solver, builtIn);
    }
  }

  @Test
  void theObjectiveInPython(@TempDir Path folder) throws IOException {
    Python.require();
    for (String name : List.of("A", "B", "C")) {
      MatrixFiles.write(folder.resolve(name + ".npy"), Fixtures.reference(name));
    }
    String source =
        """
        import numpy as np
        class Problem:
            def __init__(self, m, n, seed, folder):
                self.a, self.b, self.c = (np.load(f"{folder}/{name}.npy") for name in "ABC")
            def evaluate(self, x):
                r = self.a @ x @ self.c - self.b
                return np.sum(r * r) / 2, self.a.T @ r @ self.c.T
        """;
    DMatrixRMaj x0 = Fixtures.reference("X0");
    Sweep sweep =
        sweep(
            "{family: script, script: %s, size: %sx%s, options: {folder: %s}}"
                .formatted(
                    UserSweeps.write(folder, "wopp.py", source), x0.numRows, x0.numCols, folder),
            "{max_iterations: 20, " + KEYS + "}",
            "1");
    assertThat(sweep.solvers()).hasSize(20);
    try (var objective =
        new ScriptObjective((UserFamily) sweep.problems().get(0), 1, 60, () -> false)) {
      ManifoldProblem scripted = objective.load().prepare(Kernel.VECTOR);
      for (SolverConfig solver : sweep.solvers()) {
        assertFollowsItsTrace(solver, scripted);
      }
    }
  }

  private static void assertFollowsItsTrace(SolverConfig solver, ManifoldProblem problem)
      throws IOException {
    Map<String, String> keys = solver.keys();
    List<String[]> rows =
        Files.readAllLines(TRACES.resolve("traces.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .filter(
                row ->
                    theta(row[0]).equals(theta(keys.get("theta")))
                        && row[1].equals(keys.get("secant")))
            .filter(
                row -> Double.parseDouble(row[2]) == Double.parseDouble(keys.get("initial_step")))
            .toList();
    List<Iterate> iterates = new ArrayList<>();
    Pipeline.run(
        Pipeline.prepare(
            Methods.of(solver),
            solver,
            problem,
            StartingPoint.of(Fixtures.reference("X0")),
            1,
            ProofEffort.NONE,
            new Monitor(solver, iterates::add, () -> false, null)));

    assertThat(iterates).as(solver.label()).hasSize(21).hasSameSizeAs(rows);
    for (int k = 0; k < rows.size(); k++) {
      assertThat(iterates.get(k).evaluations())
          .as(solver.label())
          .isEqualTo(Long.parseLong(rows.get(k)[4]));
      assertThat(iterates.get(k).gradientNorm())
          .isCloseTo(Double.parseDouble(rows.get(k)[6]), withinPercentage(1e-4));
    }
  }

  private static String theta(String text) {
    return ThetaRule.parse(text.replace("\"", "")).toString();
  }
}

package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.cell;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.Status;
import procrustes.internal.config.Fault;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.user.worker.Launch;
import procrustes.testing.Octave;

/** Solvers and objectives in Octave. */
class OctaveIT {
  @TempDir private Path folder;

  @BeforeEach
  void findOctave() {
    Octave.require();
  }

  @Test
  void aSolverGetsWhatOneInPythonGetsAndKeepsNothingBetweenRuns() {
    UserSweeps.write(
        folder, "residual.m", "function R = residual(p, X)\n R = p.a * X * p.c - p.b;\nend");
    String source =
        """
        function X = another_name(p, o)
          persistent calls; global LEFT
          assert(isempty(calls) && isempty(LEFT)); calls = 1; LEFT = 1;
          assert(o.a == 0.12345678901234568 && o.b == 3 && islogical(o.c) && strcmp(o.d, 'é x'));
          assert(strcmp(p.family, 'wopp') && p.keys.structure == 1 && p.tolerance == 1e-6);
          disp('printing does no harm'); system('echo nor a child');
          X = p.x0; Z = rand(size(X));
          [f, G] = feval(p.evaluate, X);
          assert(f, norm(residual(p, X), 'fro')^2 / 2, -1e-12);
          assert(G, p.a' * residual(p, X) * p.c', 1e-9);
          assert(p.hessian(X, Z), p.a' * p.a * Z * p.c * p.c', 1e-9);
          X = X * Z(1);
          p.iterate(X);
        end
        """;
    String keys = "options: {a: 0.12345678901234568, b: 3, c: true, d: é x, repeat: [1, 2]}";
    List<RunResult> results = UserSweeps.run(sweep(PROBLEM, solver(source, keys), "1"));

    assertThat(results)
        .allSatisfy(
            result -> {
              assertThat(result.status()).as(result.message()).isEqualTo(Status.STALLED);
              assertThat(cell(result, "reads_data")).isEqualTo(true);
              assertThat(cell(result, "iterations")).isEqualTo(1L);
              assertThat(result.outcome().times().cpu()).isPositive();
            });
    assertThat(results.get(1).solution().data).containsExactly(results.get(0).solution().data);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          error('no luck')  | no luck (mine.m, line 4)
          X = X'            | must be a real matrix of size [6 2], not double of size [2 6]
          X = X * 1i        | not complex
          X = X * NaN       | NaN or infinite
          exit(3)           | Octave ended with exit code 3
          """)
  void aFailureIsTheSolversAndTheNextRunIsWell(String statement, String message) {
    String source = "function X = mine(p)\nX = p.x0;\nif p.seed == 1\n" + statement + ";\nend\nend";
    List<RunResult> results = UserSweeps.run(sweep(PROBLEM, solver(source, ""), "1, 2"));

    assertThat(results.get(0).message()).contains(message);
    assertThat(results).map(RunResult::fault).containsExactly(Fault.SOLVER, null);
  }

  @Test
  void budgetsEndASolverThatCallsAndOneThatHangs() {
    String source =
        "function X = mine(p, o)\nwhile true\nif o.calls, p.iterate(p.x0); end\nend\nend";
    String calling = solver(source, "max_iterations: 3, options: {calls: true}");
    String hanging = solver(source, "max_seconds: 0.1, options: {calls: false}");
    assertThat(UserSweeps.run(sweep(PROBLEM, calling + "," + hanging, "1")))
        .map(RunResult::status)
        .containsExactly(Status.MAX_ITERATIONS, Status.TIMEOUT);
  }

  @Test
  void anObjectiveIsAStructOfFunctions() {
    String source =
        """
        function problem = own(m, n, seed, options)
          W = (1:m)' + options.shift;
          problem.evaluate = @(X) deal(sum(sum(W .* X.^2)), 2 * W .* X);
          problem.hessian = @(X, Z) 2 * W .* Z;
          problem.metrics = @(X) struct('tail', norm(X(n + 1:end, :)));
          problem.optimum = sum(W(1:n));
        end
        """;
    String problem = "{family: script, script: %s, size: 5x2, options: {shift: 1}}";
    Sweep sweep =
        sweep(
            problem.formatted(UserSweeps.write(folder, "own.m", source)),
            "{method: trust-region}",
            "1");
    sweep.checkScripts();
    RunResult result = UserSweeps.run(sweep).get(0);

    assertThat(result.knownOptimum()).as(result.message()).isEqualTo(5);
    assertThat(result.outcome().last().objective()).isCloseTo(5, within(1e-9));
    assertThat(result.metrics().get("tail")).isLessThan(1e-5);
  }

  @Test
  void anAdapterWithoutItsLibraryIsNoSolversFault() {
    assertThat(
            UserSweeps.run(
                sweep(
                    PROBLEM,
                    "{method: script, script: [../conf/optm_adapter.m, ../conf/manopt_adapter.m]}",
                    "1")))
        .hasSize(2)
        .allSatisfy(
            result -> {
              assertThat(result.message()).contains("OCTAVE_PATH");
              assertThat(result.fault()).isEqualTo(Fault.MACHINE);
            });
  }

  @Test
  void librariesComeFromOctavePathAndAMissingOctaveIsSaidBeforeTheWork() {
    Path library =
        UserSweeps.write(folder, "library/flip_sign.m", "function X = flip_sign(X)\nX = -X;\nend");
    String command = System.getenv().getOrDefault("PROCRUSTES_OCTAVE", "octave-cli");
    Path wrapper =
        UserSweeps.write(
            folder,
            "octave",
            "#!/bin/sh\nOCTAVE_PATH=%s exec %s \"$@\"\n".formatted(library.getParent(), command));
    Sweep sweep =
        sweep(PROBLEM, solver("function X = mine(p)\nX = flip_sign(p.x0);\nend", ""), "1");
    try {
      System.setProperty(Launch.OCTAVE, wrapper.toString());
      assertThatThrownBy(sweep::checkScripts)
          .hasMessageContainingAll("cannot be run", "PROCRUSTES_OCTAVE");
      assertThat(wrapper.toFile().setExecutable(true)).isTrue();
      assertThat(UserSweeps.run(sweep).get(0).status()).isEqualTo(Status.STALLED);
    } finally {
      System.clearProperty(Launch.OCTAVE);
    }
  }

  private String solver(String source, String moreKeys) {
    return "{method: script, script: %s, %s}"
        .formatted(UserSweeps.write(folder, "mine.m", source), moreKeys);
  }
}

package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.succeed;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

/** Every command gives a folder the same verdict, whoever wrote its solvers. */
@ExtendWith(LocalSpark.class)
class OneVerdictIT {
  private static final List<String> SOLVERS =
      List.of(
          "{theta: [0.5, 0.75, 1]}",
          "[{theta: 1}, {method: trust-region}]",
          "{method: [lbfgs, optst]}",
          "{theta: 1, memory: [1, 3]}");
  private static final List<String> SEEDS = List.of("1, to: 8", "1, to: 24", "31, to: 40");

  @TempDir Path temporary;

  private record Step(String command, Path spec) {}

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void afterAnySequenceOfRunAndTuneAllCommandsAgree(int seed) throws IOException {
    Random random = new Random(seed * 7919L);
    List<Step> steps = new ArrayList<>();
    for (int step = 0; step < 3; step++) {
      Path spec =
          spec(
              SOLVERS.get(random.nextInt(SOLVERS.size())), SEEDS.get(random.nextInt(SEEDS.size())));
      steps.add(new Step(random.nextBoolean() ? "run" : "tune", spec));
      agreeWithTheReport(steps.get(step));
    }
    JsonObject verdict = report();
    for (Step step : steps) {
      assertThat(agreeWithTheReport(step)).as("after %s again", step).isEqualTo(verdict);
    }
    String headline =
        succeed(
                "sql",
                results(),
                "SELECT sentence FROM verdict WHERE kind = 'headline'",
                "--format",
                "json")
            .out();
    String sentence = headline.replaceAll("(?s).*\"sentence\": ?\"(.*?)\".*", "$1");
    assertThat(verdict.get("reason").getAsString()).startsWith(sentence);
    assertThat(Files.readString(results().resolve("report.html"))).contains(sentence);
  }

  @Test
  void aFinishedRaceIsNotPartialAndItsDamagedRecordStopsNothing() throws IOException {
    succeed("tune", spec(SOLVERS.get(0), SEEDS.get(1)), "--out", results());
    assertThat(report().get("missing_runs").getAsLong()).isZero();
    assertThat(succeed("report", results()).err()).doesNotContain("partial");

    try (Stream<Path> files = Files.list(results().resolve("specs"))) {
      Path record =
          files
              .filter(file -> file.getFileName().toString().startsWith("race-"))
              .findAny()
              .orElseThrow();
      Files.writeString(record, Files.readString(record).substring(0, 50));
    }
    assertThat(report().get("warnings").toString()).contains("is damaged");
    assertThat(report().get("missing_runs").getAsLong()).isPositive();
  }

  @Test
  void addedSeedsMakeALaterLook() throws IOException {
    String twins = "{initial_step: [0.001, 0.0010001]}";
    assertThat(succeed("run", spec(twins, "101, to: 110"), "--out", results()).err())
        .doesNotContain("stricter");
    assertThat(succeed("run", spec(twins, "101, to: 120"), "--out", results()).err())
        .contains("look 2", "stricter level of 0.01");
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "tune"})
  void aScriptThatDivergesDoesNotWin(String command) throws IOException {
    script(
        """
        def solve(problem, patience=3):
            if patience == 1 and problem.x0[0, 0] > 0:
                return problem.x0 * float("nan")
            return descend(problem, patience)
        """);
    Path spec =
        easy(
            "{method: script, script: mine.py, name: 'P{patience}', options: {patience: [1, 2]}}",
            10);
    Command done = Command.run(command, spec, "--out", results()).exitsWith(3);
    assertThat(done.out() + done.err()).contains("counts as its failure: P1 on");
    assertThat(report().get("leader").getAsString()).contains("patience=2");
  }

  @Test
  void aScriptThatEvaluatesNothingIsComparedByTimeAlone() throws IOException {
    script(
        """
        def solve(problem):
            m, n = problem.x0.shape
            laplacian = 2 * np.eye(m) - np.eye(m, k=1) - np.eye(m, k=-1)
            return np.linalg.eigh(laplacian)[1][:, :n]
        """);
    Path spec =
        Specs.write(
            temporary,
            """
            problems: {family: laplacian, size: [6, 8]}
            solvers: [{method: [lbfgs, optst]}, {method: script, script: mine.py, name: Mine}]
            """);
    assertThat(succeed("run", spec, "--out", results()).err())
        .contains("Not compared: Mine (its work cannot be counted");
  }

  @Test
  void editingACommentDoesNotChangeTheVerdict() throws IOException {
    Path script = script("def solve(problem):\n    return descend(problem, 3)\n");
    Path spec = easy("[{method: lbfgs}, {method: script, script: mine.py}]", 6);
    assertThat(succeed("run", spec, "--out", results()).err()).contains("\nlbfgs wins");
    Files.writeString(script, "# A comment.\n", StandardOpenOption.APPEND);
    assertThat(succeed("run", spec, "--out", results()).err())
        .contains("\nlbfgs wins", "(superseded");
  }

  private JsonObject agreeWithTheReport(Step step) {
    if (step.command.equals("tune")) {
      JsonObject tuned = json("tune", step.spec, "--out", results(), "--json");
      JsonObject report = report();
      for (String key : List.of("leader", "significant", "reason", "warnings")) {
        assertThat(tuned.get(key)).as(key).isEqualTo(report.get(key));
      }
      return report;
    }
    String said = succeed("run", step.spec, "--out", results()).err().replaceAll("\\s+", " ");
    JsonObject report = report();
    assertThat(said).contains(report.get("reason").getAsString());
    report
        .getAsJsonArray("warnings")
        .forEach(each -> assertThat(said).contains(each.getAsString()));
    return report;
  }

  private Path spec(String solvers, String seeds) throws IOException {
    return Specs.write(
        temporary,
        """
        name: one
        problems: {family: wopp, structure: 2, size: 6x2}
        solvers: %s
        seeds: {from: %s}
        record: {traces: false, certificate: none}
        """
            .formatted(solvers, seeds));
  }

  private Path easy(String solvers, int seeds) throws IOException {
    return Specs.write(
        temporary,
        """
        name: easy
        problems: {family: wopp, structure: 1, target: planted, size: 6x2}
        solvers: %s
        seeds: {from: 1, to: %d}
        stop: {tolerance: 1e-3}
        record: {traces: false, certificate: none}
        """
            .formatted(solvers, seeds));
  }

  /** With gradient descent that evaluates each point so many times. */
  private Path script(String solve) throws IOException {
    return Files.writeString(
        temporary.resolve("mine.py"),
        """
        import numpy as np

        def descend(problem, times):
            x = problem.x0
            while True:
                g = [problem.evaluate(x)[1] for _ in range(times)][0]
                r = g - x @ g.T @ x
                if np.linalg.norm(r) <= problem.tolerance / 2:
                    return x
                u, _, vt = np.linalg.svd(x - 0.002 * r, full_matrices=False)
                x = u @ vt
                problem.iterate(x)

        """
            + solve);
  }

  private JsonObject report() {
    return json("report", results(), "--json");
  }

  private static JsonObject json(Object... arguments) {
    return JsonParser.parseString(succeed(arguments).out()).getAsJsonObject();
  }

  private Path results() {
    return temporary.resolve("results");
  }
}

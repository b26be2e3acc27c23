package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

@ExtendWith(LocalSpark.class)
class TuneCommandTest {
  /** One small step size is hopeless, and a memory of zero differs little from the default. */
  private static final String SPEC =
      """
      name: race
      problems: {family: wopp, structure: [2, 3], size: 6x2}
      solvers:
        - {max_step: [1e-7, 1e15], kappa: 0.5, memory: [0, 3]}
        - method: manton
        - {method: trust-region, preconditioner: false}
      seeds: {from: 1, to: 12}
      stop: {max_iterations: 2000}
      record: {traces: false}
      """;

  @TempDir Path temporary;

  @Test
  void resumesAfterEveryRoundToTheResultOfAFolderThatRunFilled() throws IOException {
    Path spec = Specs.write(temporary, SPEC);
    Path raced = temporary.resolve("raced");
    int kills = 0;
    while (isKilledAtLine(kills + 1, spec, raced)) {
      kills++;
    }
    assertThat(kills).isGreaterThanOrEqualTo(3);
    JsonObject result = tune(spec, raced);
    assertThat(result.get("leader").getAsString()).isEqualTo("trust-region preconditioner=false");
    assertThat(result.get("significant").getAsBoolean()).isTrue();

    assertThat(DuckDb.select("DISTINCT status", raced, "runs")).contains("max_iterations");
    assertThat(cappedRows(raced, "count(*) > 0, count_if(iterations >= 2000)"))
        .containsExactly("true|0");
    succeed("replay", raced, cappedRows(raced, "min(run_id)").get(0));
    assertThat(succeed("report", raced, "--json").out())
        .contains("\"leader\":\"trust-region preconditioner=false\"");

    Path whole = temporary.resolve("whole");
    succeed("run", spec, "--out", whole);
    succeed("run", spec, "--out", raced);
    String grid =
        "SELECT run_id, status, evaluations, objective FROM %s WHERE work_cap IS NULL AND seed <= 12 ORDER BY ALL";
    assertThat(DuckDb.query(grid.formatted(DuckDb.table(raced, "runs"))))
        .hasSize(144)
        .isEqualTo(DuckDb.query(grid.formatted(DuckDb.table(whole, "runs"))));
    assertThat(succeed("status", raced).out()).contains(" 0 missing");

    assertThat(tune(spec, whole)).isEqualTo(result);
    assertThat(cappedRows(whole, "count(*)")).containsExactly("0");
  }

  @Test
  void saysWhenThereIsNoClearWinnerAndPrintsAnEntryThatRuns() throws IOException {
    String twins = "problems: {family: scaled-identity, size: 6x2}\nseeds: {from: 1, to: 5}\n";
    Path spec =
        Specs.write(temporary, twins + "solvers: {theta: 'min(1, k + 1)', max_trials: [61, 62]}");
    String out = succeed("tune", spec, "--out", temporary.resolve("twins")).out();
    assertThat(out).contains("There is no clear winner", "(defaults): 1.00 times the work");
    Path pasted = Specs.write(temporary, twins + out.substring(out.indexOf("solvers:")));
    assertThat(succeed("plan", pasted).out()).contains("1 solver");
  }

  @Test
  void tooFewSeedsGetTheirLine() throws IOException {
    Path spec = Specs.write(temporary, SPEC.replace("to: 12", "to: 3"));
    Path results = temporary.resolve("none");
    assertThat(refuse("tune", spec, "--out", results)).contains(".yaml:7: too few seeds to race");
    assertThat(results).doesNotExist();
  }

  /** Without the verdict's words, which also speak of time and of the solvers that it ranks. */
  private static JsonObject tune(Path spec, Path results) {
    JsonObject result =
        JsonParser.parseString(succeed("tune", spec, "--out", results, "--json").out())
            .getAsJsonObject();
    result.getAsJsonObject("confirmation").remove("sentences");
    List.of("reason", "warnings", "ranking").forEach(result::remove);
    return result;
  }

  private static List<String> cappedRows(Path folder, String selection) {
    return DuckDb.query(
        "SELECT "
            + selection
            + " FROM "
            + DuckDb.table(folder, "runs")
            + " WHERE work_cap IS NOT NULL");
  }

  /**
   * Ends the command by an error as it announces a stage, so that it does not compact or record.
   */
  private static boolean isKilledAtLine(int stage, Path spec, Path results) {
    AtomicInteger stages = new AtomicInteger();
    PrintWriter err =
        new PrintWriter(new StringWriter()) {
          @Override
          public void println(String line) {
            if (line.matches("(Round|Confirming) .*") && stages.incrementAndGet() == stage) {
              throw new IllegalStateException("killed");
            }
          }
        };
    return Main.execute(
                new PrintWriter(new StringWriter()),
                err,
                "tune",
                spec.toString(),
                "--out",
                results.toString())
            != 0
        && stages.get() == stage;
  }
}

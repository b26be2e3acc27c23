package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

@ExtendWith(LocalSpark.class)
class RunCommandTest {
  @TempDir Path temporary;
  private Path results;

  @BeforeEach
  void name() {
    results = temporary.resolve("results");
  }

  @Test
  void aReorderedSpecRunsNothingAndALargerOneOnlyWhatIsNew() throws IOException {
    Command first = run(Specs.SMALL).exitsWith(0);
    assertThat(first.out())
        .hasLineCount(6)
        .containsPattern("^problem +solver +runs +converged +iterations")
        .containsPattern("wopp 8x3 structure 1 \\w+ +projected-gradient θ=1 +3 +3 ");
    assertThat(first.err()).contains("12 of 12 runs").doesNotContain("\r");
    List<String> before = stamps();

    String reversed =
        Specs.SMALL
            .replace("[1, 3]", "[3, 1]")
            .replace("[1, \"1/(k+9)\"]", "[\"1/(k+9)\", 1.0]")
            .replace("[1, 2, 3]", "[3, 2, 1]");
    assertThat(run(reversed).exitsWith(0).err()).contains("nothing to run");
    assertThat(stamps()).hasSize(12).isEqualTo(before);

    run(Specs.SMALL.replace("[1, 2, 3]", "[3, 4]")).exitsWith(0);
    assertThat(stamps()).hasSize(16).containsAll(before);
    assertThat(DuckDb.select("run_id", results, "runs"))
        .doesNotHaveDuplicates()
        .isEqualTo(DuckDb.select("run_id", results, "solutions"))
        .isEqualTo(DuckDb.select("DISTINCT run_id", results, "traces"));
    assertThat(DuckDb.files(results, "runs")).hasSize(1);
    assertThat(succeed("status", results).out()).contains("16 done, 0 missing, 0 failed");
  }

  @Test
  void aFinishedSweepSucceedsThoughItsVerdictRunsOutOfMemory() throws IOException {
    StringWriter out =
        new StringWriter() {
          @Override
          public void write(String text, int offset, int length) {
            throw new OutOfMemoryError();
          }
        };
    StringWriter err = new StringWriter();
    String[] command = {"run", Specs.write(temporary, Specs.SMALL).toString(), "--out=" + results};

    assertThat(Main.execute(new PrintWriter(out), new PrintWriter(err), command)).isZero();
    assertThat(err.toString()).contains("--driver-memory", "no verdict", "`report " + results);
    assertThat(stamps()).hasSize(12);
  }

  @Test
  void anErrorRowIsRetriedAndReplaced() throws IOException {
    run(Specs.SMALL).exitsWith(0);
    List<String> expected = DuckDb.reproducible(results);
    List<String> before = stamps();
    DuckDb.editRuns(results, "* REPLACE (if(seed = 2, 'error', status) AS status)");
    assertThat(succeed("status", results).out()).contains("8 done, 0 missing, 4 failed");

    assertThat(run(Specs.SMALL).exitsWith(0).err()).contains("retrying 4 errors");

    assertThat(DuckDb.reproducible(results)).isEqualTo(expected);
    assertThat(stamps()).filteredOn(before::contains).hasSize(8);
  }

  @Test
  void aRunThatKeepsFailingHasOneRowAndTheOthersFinish() throws IOException {
    String spec =
        """
        name: failing
        problems: [{family: laplacian, size: 300}]
        solvers:
          - theta: 0
          # Leaves [0, 1] at k = 100001, later than a spec's check looks.
          - theta: "min(1,k/1e9)+2*floor(1/(1+abs(k-100001)))"
        seeds: 1
        stop: {tolerance: 0, max_iterations: 100010}
        """;
    for (int attempt = 0; attempt < 2; attempt++) {
      assertThat(run(spec).exitsWith(3).err()).contains("1 run failed");
      assertThat(DuckDb.select("status = 'error'", results, "runs"))
          .containsExactly("false", "true");
    }
    assertThat(succeed("status", results).out()).contains("1 done, 0 missing, 1 failed");
  }

  @Test
  void askingForSolutionsLaterRepeatsTheRunsAndKeepsTheirTraces() throws IOException {
    run(Specs.SMALL.replace("solutions: true", "solutions: false")).exitsWith(0);
    List<String> traces = DuckDb.select("* EXCLUDE (seconds)", results, "traces");
    assertThat(Command.refuse("export", results, id(), "--out", temporary.resolve("X.mtx")))
        .contains("solutions: true");

    Command again = run(Specs.SMALL.replace("traces: true", "traces: false")).exitsWith(0);

    assertThat(again.err()).contains("repeating 12");
    assertThat(DuckDb.select("run_id", results, "solutions"))
        .hasSize(12)
        .isEqualTo(DuckDb.select("run_id", results, "runs"));
    assertThat(DuckDb.select("* EXCLUDE (seconds)", results, "traces")).isEqualTo(traces);
  }

  @Test
  void aBudgetOrATimeLimitIsNotReportedAsSuccess() throws IOException {
    run("""
        name: limits
        problems:
          - {family: laplacian, size: [10, 200000]}
        seeds: 1
        stop: {tolerance: 1e-10, max_iterations: 1000000000, max_seconds: 2}
        """)
        .exitsWith(0);
    Command last =
        run("""
        name: limits
        problems: [{family: wopp, structure: 2, size: 50x10}]
        seeds: 1
        stop: {max_iterations: 10}
        """)
            .exitsWith(0);

    assertThat(last.out()).containsPattern("^problem +tolerance +max_iterations +max_seconds ");
    assertThat(last.out()).containsPattern("50x10 .* 1 +0 +null +null +null");
    assertThat(DuckDb.select("m, status, iterations > 0 AND objective > 0", results, "runs"))
        .containsExactly("10|converged|true", "50|max_iterations|true", "200000|timeout|true");
  }

  @Test
  void strongBoundsAreAddedOnceForEachSetOfDataAndNoSolverRunsAgain() throws IOException {
    String spec = Specs.SMALL.replace("problems:", "problems:\n  - {family: laplacian, size: 6}");
    String strong = spec.replace("record: {", "record: {certificate: strong, ");
    run(spec).exitsWith(0);
    List<String> before = stamps();

    assertThat(run(strong).exitsWith(0).err()).contains("0 to run; 7 bounds", "7 of 7 bounds");

    assertThat(stamps()).isEqualTo(before);
    assertThat(DuckDb.select("bound_id", results, "bounds")).hasSize(7).doesNotHaveDuplicates();
    assertThat(run(strong).exitsWith(0).err()).contains("nothing to run");
  }

  @Test
  void planLearnsFromRunsOfOtherSeedsButNotOfAnotherStoppingRule() throws IOException {
    run(Specs.SMALL).exitsWith(0);
    DuckDb.editRuns(
        results, "* REPLACE (600.0::DOUBLE AS busy_seconds, 600.0::DOUBLE AS solve_seconds)");

    assertThat(plan(Specs.SMALL.replace("[1, 2, 3]", "[3, 4, 5]")))
        .contains("Estimated time: 2 h", "learned from 12 runs", "there: 8 runs, 1 h 20 min");
    assertThat(plan(Specs.SMALL.replace("200", "300")))
        .contains("No cost could be learned", "there: 12 runs");
  }

  private String plan(String yaml) throws IOException {
    return succeed("plan", Specs.write(temporary, yaml), "--out", results, "--cores", "1").out();
  }

  private Command run(String yaml) throws IOException {
    return Command.run("run", Specs.write(temporary, yaml), "--out", results);
  }

  private List<String> stamps() {
    return DuckDb.select("run_id, epoch_us(finished_at)", results, "runs");
  }

  private String id() {
    return DuckDb.select("run_id", results, "runs").get(0);
  }
}

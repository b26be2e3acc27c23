package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.cli.sql.Query;
import procrustes.spark.cli.sql.SqlInput;
import procrustes.spark.cli.sql.SqlSession;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Store;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Folders;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

@ExtendWith(LocalSpark.class)
class QueryCommandsTest {
  private static final String LARGER = Specs.SMALL.replace("[1, 2, 3]", "[1, 2, 3, 4]");

  @TempDir static Path temporary;
  private static Path results;
  private static String runId;

  @BeforeAll
  static void sweep() throws IOException {
    results = temporary.resolve("results");
    succeed("run", Specs.write(temporary, Specs.SMALL), "--out", results);
    runId = DuckDb.select("run_id", results, "runs").get(0);
  }

  @Test
  void plainSparkSeesEachRunOnce() {
    String query =
        "SELECT count(*) AS n, count(DISTINCT run_id) AS ids, min(size(x)) AS entries"
            + " FROM parquet.`%s/runs` JOIN parquet.`%<s/solutions` USING (run_id)";
    Command command = succeed("sql", results, query.formatted(results));

    assertThat(command.out().lines())
        .containsExactly(" n  ids  entries", "--  ---  -------", "12   12       24");
    assertThat(command.err()).isEmpty();
  }

  @Test
  void textStaysTextAndNumbersAreExact() throws IOException {
    Path query =
        Files.writeString(
            temporary.resolve("query.sql"),
            """
            -- A comment.
            SELECT '=1+1' AS formula, 'θ, "${env:HOME}"' AS text, -0.1D - 0.2D AS number,
                   NULL AS nothing, timestamp_seconds(0) AS time;
            """);

    assertThat(succeed("sql", results, "-f", query, "--format", "csv").out())
        .isEqualTo(
            """
            formula,text,number,nothing,time
            '=1+1,"θ, ""${env:HOME}\""",-0.30000000000000004,,1970-01-01 00:00:00
            """);
    assertThat(JsonParser.parseString(succeed("sql", results, "-f", query, "--format=json").out()))
        .isEqualTo(
            JsonParser.parseString(
                """
                [{"formula": "=1+1", "text": "θ, \\"${env:HOME}\\"", "nothing": null,
                  "number": -0.30000000000000004, "time": "1970-01-01T00:00:00.000Z"}]
                """));
  }

  @Test
  void aFormulaAfterSpacesIsTextToo() {
    assertThat(
            succeed("sql", results, "SELECT ' =1+1' a, ' \u00a0@x' b, 'a=b' c", "--format=csv")
                .out())
        .isEqualTo("a,b,c\n' =1+1,' \u00a0@x,a=b\n");
  }

  @Test
  void aWrongQueryIsBadInputAndTheViewsCannotBeWritten() {
    assertThat(refuse("sql", results, "SELECT\nobjectiv FROM runs"))
        .startsWith("query:2: ")
        .contains("`objective`")
        .hasLineCount(1);
    assertThat(refuse("sql", results, "SELEC 1")).startsWith("query:1: ");
    refuse("sql", results, "INSERT OVERWRITE TABLE runs SELECT * FROM runs WHERE false");
    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(12);
  }

  @Test
  void statementsOnStandardInputShareASessionAndOutliveAMistake() {
    String statements =
        """
        CREATE TEMPORARY VIEW mine AS SELECT run_id, ';' AS mark
          FROM runs; SELEC 1;
        SELECT count(*) AS n, min(mark) AS mark FROM mine -- No semicolon; yet it runs.
        """;
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] command = {"sql", results.toString(), "--format=csv"};

    int code =
        Main.execute(SqlInput.of(statements), new PrintWriter(out), new PrintWriter(err), command);

    assertThat(out.toString()).isEqualTo("n,mark\n12,;\n");
    assertThat(err.toString()).startsWith("statement 2:1: ").hasLineCount(1);
    assertThat(code).isEqualTo(2);
  }

  @Test
  void aSessionSeesWhatIsCommittedAfterItsStart() throws IOException {
    Path growing = copy("growing");
    Query count = new Query("query", "SELECT sum(runs) AS n FROM summary");
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    try (SqlSession session =
        new SqlSession(HadoopFiles.folder(growing.toString()), Query.Format.CSV)) {
      session.answer(count, out, out);
      succeed("run", Specs.write(temporary, LARGER), "--out", growing);
      session.answer(count, out, out);
    }
    assertThat(text).hasToString("n\n12\nn\n16\n");
  }

  @Test
  void aRunningSweepIsReadAsPartial() throws IOException {
    Path running = copy("running [1]");
    Path larger = Specs.write(temporary, LARGER);
    try (Store driver = Store.open(HadoopFiles.folder(running.toString()), notice -> {})) {
      driver.register(SpecReader.read(larger.toString(), FileSource.LOCAL, notice -> {}));

      assertThat(succeed("status", running).out()).contains("12 done, 4 missing", "partial");
      Command sql = succeed("sql", running, "SELECT sum(runs) AS n FROM summary", "--format=csv");
      assertThat(sql.out()).isEqualTo("n\n12\n");
      assertThat(sql.err()).contains("partial", "4 runs");
      assertThat(succeed("report", running).err()).contains("partial");
      assertThat(running.resolve("report.html")).content().containsIgnoringCase("<html");
    }
  }

  @Test
  void aColumnThatOlderFilesLackIsNull() throws IOException {
    Path older = copy("older");
    DuckDb.editRuns(older, "* EXCLUDE (gap_bound)");

    assertThat(succeed("sql", older, "SELECT count(gap_bound) n FROM runs", "--format=csv").out())
        .isEqualTo("n\n0\n");
    succeed("replay", older, runId);
  }

  @Test
  void replayNoticesTheLastBit() throws IOException {
    assertThat(succeed("replay", results, runId.substring(0, 8)).out()).contains("identical");

    Path edited = copy("edited");
    DuckDb.editRuns(edited, "* REPLACE (nextafter(objective, 1e300) AS objective)");
    assertThat(Command.run("replay", edited, runId).exitsWith(3).out())
        .contains("differs in objective.");
    assertThat(refuse("replay", results, "xyz")).contains("no run_id");
    assertThat(refuse("replay", results, "")).contains("several");
  }

  @Test
  void everyCommandTakesAnyFolderName() throws IOException {
    Path odd = copy("run[1] 50% %41 #?{a,b}*:é");
    Path larger = Specs.write(odd.getParent(), LARGER);

    assertThat(succeed("plan", larger, "--out", odd).out()).contains("there: 4 runs");
    succeed("run", larger, "--out", odd);
    assertThat(succeed("status", odd, "--cores", "2").out()).contains("16 done", "Simulated");
    assertThat(succeed("replay", odd, runId).out()).contains("identical");
    assertThat(succeed("sql", odd, "SELECT count(*) FROM runs").out()).contains("16");
    succeed("export", odd, runId, "--out", odd.resolve("X.mtx"));
    succeed("report", odd);
    assertThat(odd.resolve("X.mtx")).exists();
    assertThat(odd.resolve("report.html")).exists();
  }

  @Test
  void statusSimulatesOtherCoreCounts() {
    assertThat(succeed("status", results, "--cores", "1000").out())
        .containsPattern("on 1,000 cores, in \\d+ tasks?, at [0-9.]+% efficiency");
  }

  @Test
  void exportAsksWhichProblemAndWritesTheStoredBits() {
    Path file = temporary.resolve("X.mtx");
    assertThat(refuse("export", results, "--out", file)).contains("6 problems", "RUN_ID");
    assertThat(file).doesNotExist();

    succeed("export", results, runId, "--out", file);

    DMatrixRMaj x =
        (DMatrixRMaj)
            MatrixFiles.read(file.toString(), FileSource.LOCAL, ReadOptions.defaults(), n -> {});
    List<String> stored =
        DuckDb.query(
            "SELECT unnest(x) FROM %s WHERE run_id = '%s'"
                .formatted(DuckDb.table(results, "solutions"), runId));
    assertThat(x.numRows).isEqualTo(8);
    assertThat(Arrays.stream(x.data).mapToObj(Double::toString)).isEqualTo(stored);
  }

  private static Path copy(String name) throws IOException {
    return Folders.copy(results, temporary.resolve(name));
  }
}

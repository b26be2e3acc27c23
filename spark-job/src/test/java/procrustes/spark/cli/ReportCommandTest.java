package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.folder.Question;
import procrustes.spark.report.FakeRun;
import procrustes.spark.report.FakeTables;
import procrustes.spark.report.Studies;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.Folders;

/** The verdict as {@code report} and {@code run} give it. Neither needs Spark for that. */
class ReportCommandTest {
  @TempDir private Path temporary;
  private Path results;

  @BeforeEach
  void copyAFolderOfTheFirstRelease() throws IOException {
    results = temporary.resolve("results");
    Folders.copy(Path.of("src/test/resources/format-1/folder"), results);
  }

  @Test
  void jsonGivesTheVerdictBesideThePage() throws IOException {
    JsonObject verdict = json("report", results, "--json");

    assertThat(verdict.keySet()).contains("leader", "significant", "reason", "not_compared");
    assertThat(verdict.get("significant").getAsBoolean()).isFalse();
    assertThat(verdict.get("not_compared").isJsonArray()).isTrue();
    String page = Files.readString(Path.of(verdict.get("report").getAsString()));
    String headline = page.substring(page.indexOf("<h2>") + 4, page.indexOf("</h2>"));
    assertThat(verdict.get("reason").getAsString()).startsWith(headline);
    assertThat(FakeTables.rows(page, "curves")).isNotEmpty();
    assertThat(FakeTables.rows(page, "dataProfiles")).as("F(X₀) from the traces").isNotEmpty();
  }

  @Test
  void figuresFollowTheSolversAndTheMeasure() throws IOException {
    JsonArray all = json("report", results, "--json").getAsJsonArray("ranking");
    String last = all.get(all.size() - 1).getAsString();
    Path out = temporary.resolve("figures");

    JsonObject verdict =
        json(
            "report",
            results,
            "--json",
            "--solvers",
            last,
            "--measure",
            "seconds",
            "--figures",
            out);

    assertThat(all.size()).isGreaterThan(1);
    assertThat(verdict.getAsJsonArray("ranking")).containsExactly(all.get(all.size() - 1));
    assertThat(verdict.get("warnings").toString()).contains("This is a selection");
    assertThat(Files.readAllLines(out.resolve("leaderboard.csv")))
        .hasSize(2)
        .last(STRING)
        .startsWith("1,\"" + last + "\",")
        .endsWith("\"seconds\"");
    assertThat(out.resolve("leaderboard.tex")).content().contains("by time.", "A selection");
  }

  @Test
  void flagsThatCannotBeFollowedAreRefused() throws IOException {
    Path file = Files.createFile(temporary.resolve("file"));
    assertThat(refuse("report", results, "--figures", file)).contains("give --figures a folder");
    assertThat(refuse("report", results, "--view", "seed=1")).contains("give --figures OUT too");
    assertThat(refuse("report", results, "--solvers", "absent")).contains("no solver has");
    assertThat(refuse("report", results, "--measure", "joules")).contains("--measure");
    assertThat(results.resolve("report.html")).doesNotExist();
  }

  private static JsonObject json(Object... arguments) {
    return JsonParser.parseString(succeed(arguments).out()).getAsJsonObject();
  }

  @Test
  void outPutsThePageElsewhereAndNeverInPlaceOfAFolder() {
    Path page = temporary.resolve("pages/first.html");
    assertThat(succeed("report", results, "--out", page).out())
        .isEqualToIgnoringNewLines(page.toString());
    assertThat(page).content().contains("<html");
    assertThat(results.resolve("report.html")).doesNotExist();

    assertThat(refuse("report", results, "--out", page.getParent())).contains("is a folder");
    assertThat(page).exists();
  }

  @Test
  void aPlaceThatCannotBeWrittenIsFoundBeforeAnyRowIsRead() throws IOException {
    try (var files = Files.list(results.resolve("runs"))) {
      Files.writeString(files.findFirst().orElseThrow(), "reading this would fail");
    }
    Path blocked = Files.createFile(temporary.resolve("file")).resolve("report.html");
    assertThat(Command.run("report", results, "--out", blocked).exitsWith(1).err())
        .startsWith("cannot write " + blocked + "; give --out FILE");
  }

  @Test
  void aTerminalGetsALeaderboardAndTheVerdictComesLast() throws IOException {
    Command printed = summary(Studies.everyChart(), true);
    assertThat(printed.out().lines()).hasSize(13).last().isEqualTo("(and 1 more solver)");
    assertThat(printed.out())
        .containsPattern("\n +1  projected-gradient θ=adaptive +16 of 16 +1.00 +1100 ");
    assertThat(printed.err().lines().toList().subList(2, 4))
        .containsExactly(
            "projected-gradient θ=adaptive wins.",
            "  It converged on 16 of 16 instances, as did the runner-up, projected-gradient θ=0.5.");
  }

  @Test
  void aPipeGetsTheTableByClass() throws IOException {
    List<FakeRun> runs =
        List.of(
            new FakeRun("p", 1, "slow", 30).with("structure", 2).with("target", "planted"),
            new FakeRun("p", 1, "quick", 10).with("max_seconds", 60.0),
            new FakeRun("p", 1, "stuck", 5).with("status", "stalled"));
    assertThat(summary(runs, false).out().lines())
        .containsExactly(
            "problem                    max_seconds  solver  runs  converged  iterations  evaluations  seconds",
            "-------------------------  -----------  ------  ----  ---------  ----------  -----------  -------",
            "p 4x1 structure 2 planted         null  slow       1          1          30           30      0.8",
            "p 4x1 structure 2 planted         null  stuck      1          0        null         null     null",
            "p 4x1 structure 2 planted           60  quick      1          1          10           10      0.6");
  }

  private static Command summary(List<FakeRun> runs, boolean terminal) throws IOException {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    RunSummary.print(
        Judgement.of(new FakeTables(runs).readRuns(), History.NONE, Question.DEFAULT),
        terminal,
        new PrintWriter(out),
        new PrintWriter(err));
    return new Command(0, out.toString(), err.toString());
  }
}

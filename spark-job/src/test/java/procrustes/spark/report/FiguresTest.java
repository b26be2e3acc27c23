package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import procrustes.BadInputException;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.rows.RowCells;

class FiguresTest {
  private static final String ODD = "a_b % & \\ {c} $ θ <i> 国";

  private static Map<String, byte[]> files;

  /**
   * The first solver costs 100, 200 and 600, the odd one 300 each time, and the last fails once.
   */
  private static List<FakeRun> runs() {
    List<FakeRun> runs = new ArrayList<>();
    long[] costs = {100, 200, 600};
    for (int seed = 0; seed < costs.length; seed++) {
      runs.add(
          new FakeRun("p", seed, "first", costs[seed]).with("metrics", Map.of("rank", 2.0 * seed)));
      runs.add(new FakeRun("p", seed, ODD, 300));
      runs.add(
          new FakeRun("p", seed, "last", 50).with("status", seed == 2 ? "stalled" : "converged"));
    }
    return runs;
  }

  @BeforeAll
  static void writeFigures() throws IOException {
    files = figures(new FakeTables(runs()), "");
  }

  @Test
  void chartsComeInThreeFormsAndTablesInTwo() {
    assertThat(files.keySet())
        .contains("profile.pdf", "profile.svg", "profile.csv", "convergence-p-4x1.pdf")
        .contains("leaderboard.tex", "leaderboard.csv", "results-p-4x1.tex", "results-p-4x1.csv");
    assertThat(text(files, "captions.txt"))
        .contains("profile: Performance profile by work. On p 4x1, over 3 instances.");
  }

  @Test
  void theSameRowsGiveTheSameBytes() throws IOException {
    List<FakeRun> shuffled = runs();
    Collections.shuffle(shuffled, new Random(1));
    Map<String, byte[]> again = figures(new FakeTables(shuffled), "");
    assertThat(again.keySet()).isEqualTo(files.keySet());
    files.forEach((name, bytes) -> assertThat(again.get(name)).as(name).isEqualTo(bytes));
  }

  @Test
  void aChartIsAColumnWideWithItsFontAndNoTitle() throws Exception {
    try (PDDocument pdf = Loader.loadPDF(files.get("profile.pdf"))) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isEqualTo(3.5f * 72);
      assertThat(new PDFTextStripper().getText(pdf))
          .contains("a_b % & \\ {c} $ θ <i> [U+56FD]", "τ: work over")
          .doesNotContain("Performance");
    }
    String svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new ByteArrayInputStream(files.get("profile.svg")))
            .getDocumentElement()
            .getTextContent();
    assertThat(svg).contains(ODD).doesNotContain("Performance");
  }

  @Test
  void theResultsHaveSpreadsAndMarkTheBestOfThoseThatConvergedMostOften() {
    assertThat(text(files, "results-p-4x1.csv"))
        .startsWith("\"Solver\",\"Solved\",\"Nitr\",\"Nitr sd\",")
        .contains("\"first\",3,300,264.575131106459", "\"last\",2,50,0,", "\"p 4x1\",\"work\"\r\n");
    assertThat(text(files, "results-p-4x1.tex"))
        .contains("\\caption{Results on p 4x1, ranked by work", "\\toprule", "\\endhead")
        .contains("{\\boldmath$300.0$}\\\\$\\pm264.6$", "$1.0{\\times}10^{-6}$", "}$50.0$\\\\")
        .contains("a\\_b \\% \\& $\\backslash$ \\{c\\} $\\$$ $\\theta$ $<$i$>$ {[}U+56FD]");
  }

  @Test
  void aMetricIsAColumnOfTheLeaderboard() {
    assertThat(text(files, "leaderboard.csv").lines())
        .anyMatch(line -> line.endsWith("\"Grad\",\"rank\",\"Problem class\",\"Measure\""))
        .anyMatch(
            line -> line.startsWith("1,\"first\",") && line.endsWith(",2,\"p 4x1\",\"work\""));
  }

  @Test
  void theMedianCarriesEndedRunsOnAndHasQuartiles() throws IOException {
    // At 240 iterations two runs have ended at 1e-6, and the third is at 1e-6 to the power 0.4.
    String csv =
        text(figures(new FakeTables(runs()), "measure=iterations"), "convergence-p-4x1.csv");
    assertThat(csv).startsWith("\"solver\",\"quantity\",\"iterations\",\"value\",\"low\",\"high\"");
    assertThat(csv).contains("\"first\",\"gradient_norm\",240,0.000001,0.000001,0.00199103585");
  }

  @Test
  void aProfileIsOfTheChosenSolversAlone() throws IOException {
    assertThat(text(files, "profile.csv")).contains("\"first\",2,0.6666666666666666,");
    String csv =
        text(
            figures(
                new FakeTables(runs()),
                "report.html#solver=first&solver=" + ODD.replace("%", "%25").replace("&", "%26")),
            "profile.csv");
    assertThat(csv)
        .contains("\"first\",1,0.6666666666666666,", "\"first\",2,1,")
        .doesNotContain("last");
  }

  @Test
  void aSelectionLeavesASolverItsLook() throws IOException {
    ReportContext selection =
        new ReportContext(
            "study", List.of(), 0, History.NONE, new Question(List.of("last"), false, null));
    Map<String, byte[]> alone = new TreeMap<>();
    Report.of(new FakeTables(runs()), selection, true).writeFigures(ViewAddress.of(""), alone::put);
    assertThat(text(alone, "profile.svg")).contains("#009e73").doesNotContain("#0072b2");
    assertThat(text(files, "profile.svg")).contains("#009e73", "#0072b2");
  }

  @Test
  void aMissingPointBreaksTheLine() throws IOException {
    FakeTables whole = new FakeTables(runs());
    ResultTables holed =
        new ResultTables() {
          @Override
          public void forEachRun(Collection<String> columns, Consumer<RowCells> action) {
            whole.forEachRun(columns, action);
          }

          @Override
          public void forEachBound(Collection<String> columns, Consumer<RowCells> action) {}

          @Override
          public void forEachTracePoint(
              Set<String> ids, Collection<String> columns, Consumer<RowCells> action) {
            whole.forEachTracePoint(
                ids,
                columns,
                point ->
                    action.accept(
                        column ->
                            column.equals("gradient_norm") && point.whole("iteration") == 40
                                ? null
                                : point.get(column)));
          }
        };
    Map<String, byte[]> saved = figures(holed, "seed=0&show=gradient_norm&solver=first");
    assertThat(text(saved, "convergence-p-4x1.csv")).contains("\"gradient_norm\",41,,");
    assertThat(text(saved, "convergence-p-4x1.svg"))
        .containsPattern("d=\"M[\\d. ]+L[\\d. ]+M[\\d. ]+L[\\d. ]+L[\\d. ]+\"");
  }

  @Test
  void aViewThatNamesNothingIsRefused() {
    assertThatThrownBy(() -> figures(new FakeTables(runs()), "seed=9"))
        .isInstanceOf(BadInputException.class)
        .hasMessage("--view: there is no seed “9”; there are: 0, 1, 2");
  }

  private static Map<String, byte[]> figures(ResultTables tables, String view) throws IOException {
    Map<String, byte[]> written = new TreeMap<>();
    Report.of(tables, FakeTables.context(), true).writeFigures(ViewAddress.of(view), written::put);
    return written;
  }

  private static String text(Map<String, byte[]> written, String name) {
    return new String(written.get(name), UTF_8);
  }
}

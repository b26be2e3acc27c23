package procrustes.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;

class ReportBrowserIT {
  private static final List<String> CHARTS =
      List.of(
          "theta",
          "profile",
          "accuracy",
          "data",
          "convergence",
          "size",
          "residual",
          "eigenvalue",
          "comparisons");

  private static Browser browser;
  private static String study;

  @BeforeAll
  static void start(@TempDir Path folder) throws IOException {
    study = new FakeTables(Studies.everyChart()).page();
    browser = new Browser(folder);
  }

  @AfterAll
  static void stop() {
    browser.close();
  }

  @AfterEach
  void theConsoleIsClean() {
    assertThat(browser.console()).isEmpty();
  }

  @Test
  void aScriptErrorWouldBeSeen() throws IOException {
    browser.open(study.replace("update({});", "missing();"));
    assertThat(browser.console()).singleElement().asString().contains("missing is not defined");
    assertThat(browser.all("svg")).isEmpty();
  }

  @Test
  void everyChartIsDrawnInEveryMeasure() throws IOException {
    browser.open(study);
    for (String measure : List.of("iterations", "time", "work")) {
      browser.choose("measure", measure);
      assertThat(browser.text("#chart-profile svg")).contains("Performance profile by " + measure);
      for (String chart : CHARTS) {
        String firstSolversColour = chart.equals("theta") ? "#08407e" : "#0072b2";
        String marks = "#chart-%1$s path[fill='%2$s']".formatted(chart, firstSolversColour);
        assertThat(browser.all(marks)).as(chart).hasSizeGreaterThan(2);
      }
      assertThat(browser.all("path[d*=NaN], [transform*=NaN]")).isEmpty();
    }
  }

  @Test
  void controlsChangeWhatIsShown() throws IOException {
    browser.open(study);
    browser.choose("scope", "laplacian 1000x1");
    assertThat(browser.text("#table-leaderboard tbody tr"))
        .startsWith("1projected-gradient θ=adaptive1100%0%1.001000.0");
    assertThat(browser.text("#chart-convergence svg")).contains("laplacian 1000x1 · seed 1");
    assertThat(browser.text("#comparisons"))
        .contains("takes 12 independent draws", "share more than 1.");

    // Only here has every run a bound, so that there is a mean gap.
    browser.choose("scope", "random");
    assertThat(browser.text("#table-leaderboard tbody tr")).contains("100%0%1.50%1.00");

    browser.choose("scope", "All classes");
    browser.choose("reference", "=1+1");
    assertThat(browser.text("#table-comparisons tbody tr"))
        .startsWith("projected-gradient θ=adaptive" + "16".repeat(2) + "0.333".repeat(3))
        .endsWith("Costs less");

    assertThat(browser.text("#chart-profile svg")).contains("8 of 11 solvers");
    browser.unfold("picker", "Lines");
    browser.click("#picker button", "All");
    assertThat(browser.text("#chart-profile svg")).contains("</script>").doesNotContain("of 11");

    browser.unfold("leaderboard", "The leaderboard of every class");
    assertThat(browser.all("#table-leaderboards tbody tr")).hasSize(4 * 11);
  }

  @Test
  void savedTablesKeepTextAsText() throws Exception {
    browser.open(study);
    assertThat(browser.all("b")).isEmpty();
    assertThat(Files.readString(browser.save("table-failures", "CSV", "failures.csv")))
        .startsWith("\"Problem class\",\"Solver\",\"Status\",\"Runs\"")
        .contains(",\"'=1+1 </script><b>'\"\"& {{data}} $1 ${x} \\ 5% a_b\uFFFD\",\"error\",1,,");
    assertThat(Files.readString(browser.save("table-leaderboard", "LaTeX", "leaderboard.tex")))
        .startsWith("\\begin{tabular}{rlrrrrrrrrr}")
        .contains(
            "1 & projected-gradient $\\theta$=adaptive & 16 & 100\\% & 0\\% & 1.00 & 1100.0 &",
            "\\& \\{\\{data\\}\\} \\$1 \\$\\{x\\} \\textbackslash{} 5\\% a\\_b");
  }

  @Test
  void savedChartsStandAlone() throws Exception {
    browser.open(study);
    assertThat(savedSvg("theta").getTextContent())
        .contains("Work of each θ", "secant=riemannian", "94%", "within 1.1×");
    Element comparisons = savedSvg("comparisons");
    assertThat(comparisons.getTextContent()).contains("</script><b>'\"&");
    Element background = (Element) comparisons.getElementsByTagName("rect").item(0);
    assertThat(background.getAttribute("fill")).isEqualTo("#fff");
  }

  @Test
  void anEmptySweepHasAPage() throws IOException {
    browser.open(new FakeTables(List.of()).page());
    assertThat(browser.text("#answer h2")).isEqualTo("No run has finished yet.");
    assertThat(browser.text("#spec pre")).isEqualTo("name: study\n");
  }

  @Test
  void oneSolverThatEndsAtItsStartHasAPage() throws IOException {
    FakeRun run = new FakeRun("p", 1, "auto", 1).with("iterations", 0L).with("gradient_norm", 0.0);
    browser.open(new FakeTables(List.of(run)).page());
    browser.choose("measure", "iterations");
    assertThat(browser.text("#answer h2")).startsWith("Only auto ran");
    assertThat(browser.all("#table-leaderboard tbody tr")).hasSize(1);
    assertThat(browser.all("#comparisons")).isEmpty();
  }

  @Test
  void aSolverThatIsNotComparedIsNamedAndDrawnNowhere() throws IOException {
    List<FakeRun> runs = Studies.everyChart();
    runs.stream()
        .filter(run -> run.text("solver").endsWith("θ=adaptive"))
        .forEach(run -> run.with("uncounted", true));
    browser.open(new FakeTables(runs).page());
    assertThat(browser.text("#warnings")).contains("Not compared: projected-gradient θ=adaptive (");
    assertThat(browser.text("#leaderboard .warning")).contains("compared by time alone");
    assertThat(browser.all("path[d*=NaN], [transform*=NaN]")).isEmpty();

    browser.choose("measure", "time");
    browser.choose("level", "1e-10");
    assertThat(browser.text("#table-leaderboard tbody tr"))
        .startsWith("1projected-gradient θ=adaptive16");
    assertThat(browser.text("#chart-data svg")).contains("Data profile by time, at τ = 1e-10");
  }

  @Test
  void aRaceIsDrawnWithTheKeysThatMatter() throws IOException {
    browser.open(new FakeTables(Studies.everyChart()).report(Studies.race(), 1).html());
    assertThat(browser.text("#race")).contains("100 of the grid’s 187 runs", "25% of its work");
    assertThat(browser.all("#chart-race path[fill='#0072b2']")).hasSizeGreaterThan(2);
    assertThat(browser.text("#chart-keys svg")).contains("explains 90%", "Not shown to matter");
    assertThat(browser.all("#chart-keys path[fill='#0072b2']")).hasSize(11);
    assertThat(browser.all("path[d*=NaN], [transform*=NaN], b")).isEmpty();
    browser.unfold("race", "The best 11");
    assertThat(browser.all("#table-race tbody tr")).hasSize(11);
  }

  @Test
  void aSweepOfFailuresHasAPage() throws IOException {
    List<FakeRun> runs = Studies.everyChart();
    runs.forEach(run -> run.crashed("out of memory"));
    browser.open(new FakeTables(runs).page());
    assertThat(browser.text("#answer h2")).isEqualTo("No run converged.");
    assertThat(browser.text("#table-failures")).contains("out of memory");
  }

  private static Element savedSvg(String chart) throws Exception {
    Path file = browser.save("chart-" + chart, "SVG", chart + ".svg");
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(file.toFile())
        .getDocumentElement();
  }
}

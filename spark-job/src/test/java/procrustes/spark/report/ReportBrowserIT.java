package procrustes.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.w3c.dom.Element;
import procrustes.internal.stats.folder.History;

class ReportBrowserIT {
  private static final List<String> CHARTS =
      List.of(
          "theta",
          "profile",
          "accuracy-profile",
          "data-profile",
          "convergence-laplacian-100x1",
          "size-laplacian",
          "residual",
          "eigenvalue",
          "ratios");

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
    browser.open(study.replace("\nfollow();", "missing();"));
    assertThat(browser.console()).singleElement().asString().contains("missing is not defined");
    assertThat(browser.all("svg")).isEmpty();
  }

  @Test
  void everyChartIsDrawnInEveryMeasure() throws IOException {
    browser.open(study);
    for (String measure : List.of("iterations", "time", "work")) {
      browser.choose("measure", measure);
      assertThat(browser.text("#chart-profile")).contains("Performance profile by " + measure);
      for (String chart : CHARTS) {
        String firstSolversColour = chart.equals("theta") ? "#08407e" : "#0072b2";
        String marks =
            "#chart-%1$s path:is([fill='%2$s'], [stroke='%2$s'])"
                .formatted(chart, firstSolversColour);
        assertThat(browser.all(marks)).as(chart).hasSizeGreaterThan(1);
      }
      assertThat(browser.all("path[d*=NaN], [transform*=NaN]")).isEmpty();
    }
  }

  @Test
  void controlsChangeWhatIsShown() throws IOException {
    browser.open(study);
    browser.choose("scope", "laplacian 1000x1");
    assertThat(browser.text("#table-leaderboard tbody tr"))
        .startsWith("1projected-gradient θ=adaptive1100%–1.001000");
    assertThat(browser.text("#convergence figcaption")).contains("laplacian 1000x1, seed 1");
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

    browser.unfold("leaderboard", "The leaderboard of every class");
    assertThat(browser.all("#table-leaderboards tbody tr")).hasSize(4 * (1 + 11));
  }

  @Test
  void savedTablesKeepTextAsText() throws Exception {
    browser.open(study);
    assertThat(browser.all("b")).isEmpty();
    assertThat(Files.readString(browser.save("table-failures", "CSV", "failures.csv")))
        .startsWith("\"Problem class\",\"Solver\",\"Status\",\"Runs\"")
        .contains(",\"'=1+1 </script><b>'\"\"& {{data}} $1 ${x} \\ 5% a_b\uFFFD\",\"error\",1,,");
    assertThat(
            Files.readString(
                browser.save("table-leaderboard", "LaTeX", "leaderboard-all-classes-work.tex")))
        .contains("\\caption{Leaderboard of all classes, by work.}")
        .contains("$1$ & ", "$100\\%$", "\\& \\{\\{data\\}\\} $\\$$1");
  }

  @Test
  void aSavedChartIsThatOfTheFilesWhateverWasPointedAt() throws Exception {
    browser.open(study);
    browser.pointAt("#chart-ratios .chart");
    Path file = browser.save("chart-ratios", "SVG", "study-ratios-all-classes-work.svg");
    Element svg =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(file.toFile())
            .getDocumentElement();
    assertThat(svg.getAttribute("width")).isEqualTo("336");
    assertThat(svg.getTextContent()).contains("</script><b>'\"&").doesNotContain("relative to");
    assertThat(file).content().doesNotContain("opacity=\"0.");
  }

  @Test
  void theAddressHoldsTheView() throws IOException {
    browser.open(study);
    browser.choose("scope", "random");
    browser.choose("measure", "time");
    browser.choose("seed", "7");
    browser.click("#contents a", "Convergence");
    assertThat(browser.address())
        .endsWith("#convergence&class=random%204x1&measure=seconds&seed=7");
    browser.reload();
    assertThat(browser.text("#convergence figcaption")).contains("against time", "4x1, seed 7");

    browser.follow("failures&class=gone");
    assertThat(browser.text("main > .warning")).contains("there is no class “gone”");
    assertThat(browser.evaluate("scrollY > 1000")).isEqualTo(true);
  }

  @Test
  void aProfileIsComputedForTheTickedSolvers() throws IOException {
    browser.open(study);
    browser.unfold("picker", "Solvers");
    browser.click("#picker button", "None");
    assertThat(browser.text("#profiles .warning")).contains("No solver is ticked");
    browser.click("#picker label", " =1+1");
    browser.click("#picker label", " projected-gradient θ=adaptive secant");
    browser.all("#chart-profile .chart").get(0).sendKeys(Keys.HOME);
    assertThat(browser.texts("#chart-profile .reading div"))
        .satisfiesExactly(
            place -> assertThat(place).endsWith(": 1"),
            best -> assertThat(best).startsWith("=1+1").endsWith(": 100.0%"),
            other -> assertThat(other).endsWith("euclidean: 0.0%"));
  }

  @Test
  void thePickerCoversNothingAndClosesOnEscapeOrAClickOutside() throws IOException {
    browser.open(study);
    browser.unfold("picker", "Solvers");
    assertThat(browser.all(".picker").get(0).getCssValue("position")).isEqualTo("static");
    browser.all("#solver-0").get(0).sendKeys(Keys.SPACE);
    assertThat(browser.text("#picker[open] summary")).isEqualTo("Solvers: 10 of 11");
    browser.all("#solver-0").get(0).sendKeys(Keys.ESCAPE);
    assertThat(browser.all("#picker[open]")).isEmpty();
    browser.unfold("picker", "Solvers");
    browser.click("h1", "study");
    assertThat(browser.all("#picker[open]")).isEmpty();
  }

  @Test
  void valuesAndHelpCanBeReadByPointerAndByKeyboard() throws IOException {
    browser.open(study);
    browser.follow("class=random 4x1&measure=seconds&show=gradient_norm");
    browser.pointAt("#convergence .chart");
    assertThat(browser.texts("#convergence .reading div")).hasSize(1 + 11);
    browser.all("#convergence .chart").get(0).sendKeys(Keys.HOME, Keys.ARROW_RIGHT);
    assertThat(browser.texts("#convergence .reading div"))
        .startsWith(
            "Seconds, with set-up: 0.2",
            "projected-gradient θ=adaptive: 0.0631 (0.0631 to 0.0631)");
    browser.all("#table-leaderboard th[title]").get(0).sendKeys(Keys.TAB);
    assertThat(browser.text("#table-leaderboard .help")).startsWith("Converged: Runs that reached");
  }

  @Test
  void oneBarRulesEverySection() throws IOException {
    browser.open(study);
    assertThat(browser.all("#table-failures tbody tr")).hasSize(3);
    browser.choose("scope", "random");
    assertThat(browser.all("#table-failures tbody tr")).hasSize(1);
    assertThat(browser.all("#size, #eigenvalue")).isEmpty();
    assertThat(browser.text("#convergence figcaption"))
        .contains("random 4x1: the median of 13 seeds");
    assertThat(browser.text("#chart-theta svg")).doesNotContain("laplacian");
  }

  @Test
  void aMeanHasItsOwnCountAndNoProofIsADash() throws IOException {
    browser.open(study);
    assertThat(browser.texts("#table-leaderboard th")).endsWith("Error", "n (Error)");
    assertThat(browser.texts("#table-leaderboard tr:first-child td")).contains("16").endsWith("3");
    browser.choose("scope", "laplacian 100x1");
    assertThat(browser.texts("#table-leaderboard td:nth-child(5)")).containsOnly("–");
  }

  @Test
  void longLabelsStayWholeAndASolverKeepsItsLook() throws IOException {
    List<FakeRun> runs = new ArrayList<>();
    for (String hash : List.of("1a2b3c4d", "1a2b3c4e")) {
      String label = "script " + "x".repeat(90) + "@" + hash + " " + "y".repeat(90);
      runs.add(new FakeRun("p", 1, label, hash.endsWith("d") ? 10 : 20));
      runs.add(new FakeRun("q", 1, label, hash.endsWith("d") ? 20 : 10).with("m", 5));
    }
    browser.open(new FakeTables(runs).page());
    assertThat(browser.text("#chart-profile svg").replace("\n", "")).contains("3c4d", "3c4e");
    String firstInLegend = "#chart-profile path[d^='M0 '][stroke-width^='1.4']";
    browser.choose("scope", "p 4x1");
    assertThat(browser.all(firstInLegend).get(0).getDomAttribute("stroke-dasharray")).isNull();
    browser.choose("scope", "q 5x1");
    assertThat(browser.all(firstInLegend).get(0).getDomAttribute("stroke-dasharray")).isNotNull();
  }

  @Test
  void aPhoneShowsWholeChartsInItsDarkTheme() throws IOException {
    browser.open(study);
    browser.emulate(390, "screen", "dark");
    browser.reload();
    assertThat(browser.evaluate("document.documentElement.scrollWidth <= 390")).isEqualTo(true);
    assertThat(browser.all(".chart svg"))
        .hasSizeGreaterThan(8)
        .allMatch(svg -> Integer.parseInt(svg.getDomAttribute("width")) <= 390);
    assertThat(browser.all("body").get(0).getCssValue("background-color")).contains("20, 24, 31");
    assertThat(browser.all("#chart-profile text").get(0).getCssValue("fill"))
        .isEqualTo("rgb(227, 232, 239)");
  }

  @Test
  void itPrintsWholeOnA4() throws IOException {
    browser.open(study);
    try (PDDocument pdf = Loader.loadPDF(browser.print())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth()).isBetween(594f, 596f);
      String text = new PDFTextStripper().getText(pdf).replaceAll("\\s+", " ");
      assertThat(text).contains("n (Error)", "Last finished", "λ itself").doesNotContain("LaTeX");
    }
    browser.emulate(680, "print", "light");
    assertThat(
            browser.evaluate(
                "[...document.querySelectorAll('table, svg')].filter((wide) =>"
                    + " wide.getBoundingClientRect().right > 681).map((wide) => wide.closest('figure').id)"))
        .isEqualTo(List.of());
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
    assertThat(browser.text("#chart-data-profile")).contains("Data profile by time, at τ = 1e-10");
  }

  @Test
  void aRaceIsDrawnWithTheKeysThatMatter() throws IOException {
    History raced = new History(List.of(), Studies.race(), Map.of(), Set.of(), Set.of(), List.of());
    browser.open(new FakeTables(Studies.everyChart()).page(FakeTables.context(raced)));
    assertThat(browser.texts("#table-confirmation td")).containsSequence("1.11", "0.909", "1.25");
    assertThat(browser.text("#race")).contains("100 of the grid’s 187 runs", "25% of its work");
    assertThat(browser.text("#chart-race svg")).contains("θ=adaptive");
    assertThat(browser.text("#chart-key-rho")).contains("explains 90%");
    assertThat(browser.all("#chart-key-rho path[fill='#1c2430']")).hasSize(11);
    browser.unfold("race", "The keys that");
    assertThat(browser.text("#chart-key-secant")).contains("Not shown to matter");
    assertThat(browser.all("path[d*=NaN], [transform*=NaN], b")).isEmpty();
    browser.unfold("race", "The best 11");
    assertThat(browser.all("#table-racers tbody tr")).hasSize(11);
  }

  @Test
  void aSweepOfFailuresHasAPage() throws IOException {
    List<FakeRun> runs = Studies.everyChart();
    runs.forEach(run -> run.crashed("out of memory"));
    browser.open(new FakeTables(runs).page());
    assertThat(browser.text("#answer h2")).isEqualTo("No run converged.");
    assertThat(browser.text("#table-failures")).contains("out of memory");
  }
}

package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.succeed;
import static procrustes.spark.testing.DuckDb.query;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.DuckDb;

/** Real sweeps, taken to the printed page with pdflatex. DuckDB checks the points. */
class FiguresIT {
  private static final String CLASS = "m = 30 AND structure = 2 AND target = 'gaussian'";
  private static final String NAME = "wopp-30x6-structure-2-gaussian";

  @TempDir private static Path folder;

  @BeforeAll
  static void runTheQuickSweep() {
    succeed("run", "../conf/quick.yaml", "--out", folder.resolve("quick"));
    succeed("report", folder.resolve("quick"), "--figures", folder.resolve("quick-figures"));
  }

  @Test
  void theQuickSweepCompiles() throws Exception {
    assertThat(compile(folder.resolve("quick-figures")))
        .filteredOn(name -> name.matches("convergence.*\\.pdf|results-.*\\.tex"))
        .hasSize(2 * 12);
  }

  @Test
  void aRaceCompilesAndItsPageGivesOneAnswer() throws Exception {
    Path figures =
        figuresOf(
            "tune",
            """
            name: race
            problems: [{family: wopp, structure: [1, 2], size: 12x3}]
            solvers:
              - {theta: {uniform: [0.5, 1]}, secant: [riemannian, euclidean], kappa: {uniform: [0.1, 0.95]}, samples: 8}
            seeds: {from: 1, to: 30}
            record: {traces: false, certificate: none}
            """);
    assertThat(compile(figures)).contains("race.pdf", "key-theta.pdf", "confirmation.tex");
    assertThat(figures.resolve("captions.txt")).content().doesNotContain("Partial");
    try (Browser browser = new Browser(Files.createTempDirectory(folder, "browser"))) {
      browser.open(Files.readString(figures.resolveSibling("rows/report.html")));
      assertThat(browser.text("#partial")).isEmpty();
      assertThat(browser.all("#comparisons, #theta")).isEmpty();
      List<String> finalists = browser.texts("#table-leaderboard td:nth-child(2)");
      assertThat(finalists).containsAll(browser.texts("#table-confirmation td:first-child"));
      String fresh =
          browser.text("#table-confirmation").replaceFirst("(?s).* (\\d+) fresh.*", "$1");
      assertThat(browser.texts("#table-leaderboard td:nth-child(3)"))
          .as("the runs of two classes on the fresh seeds alone")
          .containsOnly(Integer.toString(2 * Integer.parseInt(fresh)));

      browser.unfold("race", "The best");
      List<String> dropped = new ArrayList<>(browser.texts("#table-racers td:first-child"));
      dropped.removeAll(finalists);
      assertThat(dropped).hasSizeGreaterThan(8);
      assertThat(browser.texts("#picker label").stream().map(String::strip).toList())
          .endsWith(dropped.toArray(String[]::new));
      assertThat(browser.console()).isEmpty();
    }
  }

  @Test
  void hostileNamesCompile() throws Exception {
    Path figures =
        figuresOf(
            "run",
            """
            name: hostile
            problems: [{family: laplacian, size: [20, 40]}]
            solvers:
              - {theta: 1, name: '_ % & \\ {{ }} $ θ'}
              - {theta: 0.5, name: '[1] *a* ~^#"<|>--é ð 国 😀'}
              - {theta: 0, name: 'WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW_1'}
              - {method: optst, name: '\\end{{document}} %%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%%'}
              - {method: manton, name: '* fails', max_iterations: 2}
            """);
    assertThat(compile(figures)).contains("residual.pdf", "eigenvalue.pdf", "failures.tex");
    assertThat(figures.resolve("profile.csv")).content().contains("\"_ % & \\ { } $ θ\"");
  }

  @Test
  void everyPointOfTheProfileFollowsFromTheRows() {
    assertEveryRowAgrees(
        """
        WITH costs AS (SELECT solver, instance_id, CASE WHEN status = 'converged'
                         THEN evaluations + hessian_products END AS work FROM %s),
          ratios AS (SELECT solver, work / min(work) OVER (PARTITION BY instance_id) AS ratio
                     FROM costs)
        SELECT p.share AS drawn, (SELECT avg(coalesce(r.ratio <= p.ratio, false)::INT)
                                  FROM ratios r WHERE r.solver = p.solver) AS stored
        FROM %s p"""
            .formatted(table("runs"), csv("profile")));
  }

  @Test
  void everyPointOfAMedianAndItsBandFollowsFromTheTraces() {
    assertEveryRowAgrees(
        """
        WITH runs AS (SELECT run_id, solver, min(objective) OVER (PARTITION BY seed) AS lowest
                      FROM %s WHERE %s),
          reached AS (
            SELECT c.solver, c.quantity, c.work, c.value, c.low, c.high, arg_max(CASE c.quantity
                WHEN 'excess' THEN abs(t.objective - r.lowest)
                WHEN 'feasibility' THEN t.feasibility ELSE t.gradient_norm END, t.iteration) AS y
            FROM %s c JOIN runs r USING (solver) JOIN %s t USING (run_id)
            WHERE t.evaluations + t.hessian_products <= c.work AND c.value IS NOT NULL
            GROUP BY c.solver, c.quantity, c.work, c.value, c.low, c.high, run_id)
        SELECT unnest([low, value, high]) AS drawn,
               unnest(quantile_cont(y, [0.25, 0.5, 0.75])) AS stored
        FROM reached GROUP BY solver, quantity, work, value, low, high"""
            .formatted(table("runs"), CLASS, csv("convergence-" + NAME), table("traces")));
  }

  @Test
  void theResultsAreTheMeansAndDeviationsOfTheRows() {
    assertEveryRowAgrees(
        """
        SELECT unnest([Nitr, "Nitr sd", Nfe, "Time", "Time sd", Grad, F, "F sd", Feas]) AS drawn,
               unnest(means) AS stored
        FROM %s JOIN (
          SELECT solver, [avg(iterations), stddev(iterations), avg(evaluations),
              avg(setup_seconds + solve_seconds), stddev(setup_seconds + solve_seconds),
              avg(gradient_norm), avg(objective), stddev(objective), avg(feasibility)] AS means
          FROM %s WHERE %s AND status = 'converged' GROUP BY solver) USING (solver)"""
            .formatted(csv("results-" + NAME), table("runs"), CLASS));
  }

  private static void assertEveryRowAgrees(String pairs) {
    String agrees = "abs(drawn - stored) <= 1e-11 * abs(stored)";
    assertThat(query("SELECT * FROM (%s) WHERE (%s) IS NOT TRUE".formatted(pairs, agrees)))
        .isEmpty();
    assertThat(query("SELECT * FROM (" + pairs + ")")).hasSizeGreaterThan(80);
  }

  private static String table(String name) {
    return DuckDb.table(folder.resolve("quick"), name);
  }

  private static String csv(String name) {
    return "read_csv('" + folder.resolve("quick-figures/" + name + ".csv") + "')";
  }

  private static Path figuresOf(String command, String spec) throws IOException {
    Path own = Files.createTempDirectory(folder, command);
    succeed(
        command, Files.writeString(own.resolve("spec.yaml"), spec), "--out", own.resolve("rows"));
    succeed("report", own.resolve("rows"), "--figures", own.resolve("figures"));
    return own.resolve("figures");
  }

  /** Puts every table and figure in a plain article, unscaled, and returns the files' names. */
  private static List<String> compile(Path figures) throws Exception {
    List<String> names;
    try (Stream<Path> files = Files.list(figures)) {
      names = files.map(file -> file.getFileName().toString()).sorted().toList();
    }
    StringBuilder body = new StringBuilder();
    for (String name : names) {
      if (name.endsWith(".tex")) {
        body.append("\\input{%s}\n".formatted(figures.resolve(name)));
      } else if (name.endsWith(".pdf")) {
        body.append("\\par\\noindent\\includegraphics{%s}\\par\n".formatted(figures.resolve(name)));
      }
    }
    Path work = Files.createTempDirectory(folder, "latex");
    Files.writeString(
        work.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs,longtable,graphicx}\n\\begin{document}\n"
            + body
            + "\\end{document}\n");
    // longtable settles its columns' widths in the second pass.
    for (int pass = 0; pass < 2; pass++) {
      Process latex =
          new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "paper")
              .directory(work.toFile())
              .redirectErrorStream(true)
              .start();
      String log = new String(latex.getInputStream().readAllBytes(), ISO_8859_1);
      assertThat(latex.waitFor()).as(log).isZero();
      assertThat(log).contains("Output written").doesNotContain("Overfull");
    }
    assertThat(work.resolve("paper.log")).content(ISO_8859_1).doesNotContain("Missing character");
    return names;
  }
}

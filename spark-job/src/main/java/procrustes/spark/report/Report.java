package procrustes.spark.report;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.Verdict;
import procrustes.internal.stats.Words;

/**
 * The report.
 *
 * @param html one page that holds its data, its scripts and its charting library
 * @param verdict what the page opens with
 */
public record Report(String html, Verdict verdict) {
  private static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

  /** The files of {@code page/}, which share one scope, in the order that they must load. */
  private static final List<String> SCRIPTS =
      List.of(
          "data",
          "format",
          "dom",
          "export",
          "table",
          "chart",
          "lines",
          "race",
          "leaderboard",
          "heatmap",
          "profiles",
          "convergence",
          "sizes",
          "comparisons",
          "records",
          "main");

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  public static Report of(ResultTables tables, ReportContext context) throws IOException {
    Findings findings = Findings.of(tables, context);
    return new Report(page(findings, context), findings.verdict());
  }

  private static String page(Findings findings, ReportContext context) {
    Verdict verdict = findings.verdict();
    Map<String, String> slots =
        Map.ofEntries(
            entry("name", HtmlText.html(context.name())),
            entry("facts", facts(findings)),
            entry("partial", partial(context)),
            entry("headline", HtmlText.html(verdict.headline())),
            entry("reasons", items(verdict.reasons())),
            entry("warnings", items(verdict.warnings())),
            entry("measure", verdict.ranking().measure().noun()),
            entry("omissions", items(findings.omissions())),
            entry("data", PageData.json(findings, context)),
            entry("style", Resources.text("page/report.css")),
            entry("echarts", Resources.text(ECHARTS)),
            entry("scripts", SCRIPTS.stream().map(Report::script).collect(joining("\n"))));
    // One pass, so that a slot's name in users' text stays as it is.
    return SLOT.matcher(Resources.text("page/report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String facts(Findings findings) {
    List<Observation> runs = findings.study().runs();
    long converged = runs.stream().filter(Observation::converged).count();
    return String.join(
        " · ",
        Words.count(findings.selection().totalSolvers(), "solver"),
        Words.count(findings.selection().totalClasses(), "problem class"),
        Words.share(converged, runs.size(), "run") + " converged");
  }

  private static String partial(ReportContext context) {
    return context.missingRuns() == 0
        ? ""
        : "Partial report: "
            + Words.count(context.missingRuns(), "run")
            + " still missing. Every figure below may change.";
  }

  private static String items(List<String> sentences) {
    return sentences.stream()
        .map(text -> "<li>" + HtmlText.html(text) + "</li>")
        .collect(joining());
  }

  private static String script(String name) {
    return Resources.text("page/" + name + ".js");
  }
}

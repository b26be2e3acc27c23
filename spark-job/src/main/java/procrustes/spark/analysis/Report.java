package procrustes.spark.analysis;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.SparkSession;

/** The report: one HTML page that holds its data, its scripts and its charting library. */
public final class Report {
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
          "leaderboard",
          "heatmap",
          "profiles",
          "convergence",
          "sizes",
          "comparisons",
          "records",
          "main");

  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

  private Report() {}

  /** Builds the page from a session in which {@link Views#register} has run. */
  public static String html(SparkSession spark, ReportContext context) {
    Findings findings = Findings.of(spark);
    Selection selection = findings.selection();
    Answer answer = Answer.of(selection.solvers(), findings.pairs(), selection.totalClasses());
    Map<String, String> slots =
        Map.of(
            "name", HtmlText.html(context.name()),
            "facts", facts(findings),
            "partial", partial(context),
            "headline", HtmlText.html(answer.headline()),
            "reasons", items(answer.reasons()),
            "omissions", items(selection.omissions()),
            "data", PageData.json(findings, context),
            "style", Resources.text("page/report.css"),
            "echarts", Resources.text(ECHARTS),
            "scripts", SCRIPTS.stream().map(Report::script).collect(joining("\n")));
    // One pass, so that a slot's name in users' text stays as it is.
    return SLOT.matcher(Resources.text("page/report.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
  }

  private static String facts(Findings findings) {
    return String.join(
        " · ",
        HtmlText.count(findings.selection().totalSolvers(), "solver"),
        HtmlText.count(findings.selection().totalClasses(), "problem class"),
        HtmlText.share(findings.totalConverged(), findings.totalRuns(), "run") + " converged");
  }

  private static String partial(ReportContext context) {
    return context.missingRuns() == 0
        ? ""
        : "Partial report: "
            + HtmlText.count(context.missingRuns(), "run")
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

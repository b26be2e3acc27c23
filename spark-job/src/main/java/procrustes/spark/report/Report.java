package procrustes.spark.report;

import static java.util.Map.entry;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.internal.stats.verdict.Words;
import procrustes.internal.text.Units;

/** The report on a folder: its verdict, its page, and its tables and charts as files. */
public final class Report {
  private static final Pattern SLOT_EDGE = Pattern.compile("\\{\\{|}}");

  private final Findings findings;
  private final ReportContext context;

  private Report(Findings findings, ReportContext context) {
    this.findings = findings;
    this.context = context;
  }

  /** Reads the tables, and more traces if {@code figures} are to be written. */
  public static Report of(ResultTables tables, ReportContext context, boolean figures)
      throws IOException {
    return new Report(Findings.of(tables, context, figures), context);
  }

  public Verdict verdict() {
    return findings.verdict();
  }

  public void writeFigures(ViewAddress view, Figures.Sink sink) throws IOException {
    Figures.write(PageData.forFiles(findings, context, view), view, sink);
  }

  /** One page that holds its data, its scripts and its charting library. */
  public String html() {
    Verdict verdict = verdict();
    Map<String, String> slots =
        Map.ofEntries(
            entry("name", HtmlText.html(context.name())),
            entry("facts", facts()),
            entry("partial", partial()),
            entry("headline", HtmlText.html(verdict.headline())),
            entry("reasons", items(verdict.reasons())),
            entry("warnings", items(verdict.warnings())),
            entry("measure", verdict.ranking().measure().noun()),
            entry("omissions", items(findings.omissions())),
            entry("data", PageData.forPage(findings, context)),
            entry("style", Resources.text("page/report.css")),
            entry("echarts", Resources.echarts()),
            entry("scripts", Resources.scripts("dom", "main")));
    // The template alone is searched, so that a slot's name in users' text stays as it is.
    String[] parts = SLOT_EDGE.split(Resources.text("page/report.html"));
    for (int i = 1; i < parts.length; i += 2) {
      parts[i] = Objects.requireNonNull(slots.get(parts[i]));
    }
    return String.join("", parts);
  }

  private String facts() {
    Runs runs = findings.study().runs();
    long converged = runs.count(Observation::converged);
    return String.join(
        " · ",
        Units.count(findings.selection().totalSolvers(), "solver"),
        Units.count(findings.selection().totalClasses(), "problem class"),
        Words.share(converged, runs.size(), "run") + " converged");
  }

  private String partial() {
    return context.missingRuns() == 0
        ? ""
        : "Partial report: "
            + Units.count(context.missingRuns(), "run")
            + " still missing. Every figure below may change.";
  }

  private static String items(List<String> sentences) {
    return sentences.stream()
        .map(text -> "<li>" + HtmlText.html(text) + "</li>")
        .collect(joining());
  }
}

package procrustes.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.ProblemFacts;

/** The findings as the compact JSON that {@code page/data.js} reads. */
final class PageData {
  private static final int NAME_LENGTH = 500;
  private static final int SPEC_LENGTH = 100_000;
  private static final int PROVENANCE_GROUPS = 50;

  /** The pairs of marker and dash pattern in {@code page/lines.js}. */
  private static final int LOOKS = 35;

  private static final long MICROSECONDS = 1_000_000;

  /** What ECharts and the scripts leave of a page of 5 MB. The curves take the rest of it. */
  private static final int PAGE_BYTES = 3_700_000;

  private final Findings findings;
  private final Selection selection;
  private final Map<String, Object> page = new LinkedHashMap<>();
  private final List<CurveTables.Bundle> bundles = new ArrayList<>();

  private PageData(Findings findings, Selection selection, ReportContext context) {
    this.findings = findings;
    this.selection = selection;
    page.put("name", HtmlText.printable(context.name(), NAME_LENGTH));
    page.put("partial", context.missingRuns() > 0);
    page.put("selection", context.isSelection());
    page.put("raced", findings.judgement().byRace() && !context.isSelection());
    page.put("spec", HtmlText.printable(String.join("---\n", context.specs()), SPEC_LENGTH));
    page.put("measure", findings.verdict().ranking().measure().label());
    page.put("chartedSolvers", selection.chartedSolvers().size());
    page.put("totalSolvers", selection.totalSolvers());
    page.put(
        "metrics",
        findings.details().metrics().keySet().stream()
            .map(name -> HtmlText.printable(name, NAME_LENGTH))
            .toList());
    page.put(
        "failures", findings.details().failures().table(findings.study(), selection.superseded()));
    findings
        .judgement()
        .race()
        .filter(race -> !context.isSelection())
        .ifPresent(race -> page.put("race", RaceTables.of(race, findings.study()::name)));
    addSolvers();
    addProvenance();
  }

  static String forPage(Findings findings, ReportContext context) {
    PageData data = new PageData(findings, findings.selection(), context);
    List<ProblemClass> charted = data.selection.chartedClasses();
    data.addScopes(new ScopeTables(findings, data.selection, false), charted, charted);
    int room = PAGE_BYTES - PageTable.json(data.page).getBytes(UTF_8).length;
    CurveTables.within(room, data.bundles).writeTo(data.page);
    return PageTable.json(data.page);
  }

  /** Unrounded, with the curves of every listed class and the charts of the view's. */
  static String forFiles(Findings findings, ReportContext context, ViewAddress view) {
    Selection selection = findings.selection().forFiles();
    PageData data = new PageData(findings, selection, context);
    List<ProblemClass> viewed =
        selection.classes().stream()
            .filter(each -> view.get("class").equals(Optional.of(each.label())))
            .toList();
    List<ProblemClass> charted = viewed.isEmpty() ? selection.chartedClasses() : viewed;
    data.addScopes(new ScopeTables(findings, data.selection, true), charted, selection.classes());
    Measure measure =
        Arrays.stream(Measure.values())
            .filter(each -> view.get("measure").equals(Optional.of(each.label())))
            .findFirst()
            .orElse(findings.verdict().ranking().measure());
    String seed = view.get("seed").orElse("");
    CurveTables.exact(data.bundles, measure, own -> Long.toString(own).equals(seed))
        .writeTo(data.page);
    return PageTable.json(data.page);
  }

  /**
   * A solver's variant is its label without θ. While there are looks enough for a whole folder,
   * they go by label, so that neither a selection nor the measure changes them.
   */
  private void addSolvers() {
    PageTable table = new PageTable(1, "solver method theta secant variant look");
    List<String> labels = findings.details().labels();
    List<String> looks = labels.size() <= LOOKS ? labels : selection.solvers();
    for (String solver : selection.solvers()) {
      RunDetails.SolverKeys keys = findings.details().keys(solver);
      String variant = solver.replace(" θ=" + keys.theta(), "");
      table.add(
          findings.study().name(solver),
          keys.method(),
          keys.theta(),
          keys.secant(),
          variant,
          looks.indexOf(solver));
    }
    page.put("solvers", table);
  }

  private void addScopes(
      ScopeTables tables, List<ProblemClass> charted, List<ProblemClass> traced) {
    tables.addLeaderboard(0, findings.study().pooled());
    tables.addCharts(0, findings.study().pooled());
    PageTable classes = new PageTable(1, "problem series family m n total");
    int scope = 0;
    for (ProblemClass each : selection.classes()) {
      scope++;
      ProblemFacts problem = each.problem();
      classes.add(
          each.label(),
          each.series(),
          problem.family(),
          problem.m(),
          problem.n(),
          selection.totalClasses());
      Contest contest = each.contest();
      tables.addLeaderboard(scope, contest);
      if (charted.contains(each)) {
        tables.addCharts(scope, contest);
      }
      if (traced.contains(each)) {
        bundles.addAll(findings.traces().bundles(scope, each));
      }
    }
    page.put("classes", classes);
    tables.writeTo(page);
  }

  /** Times are seconds since the epoch, which no time zone affects. */
  private void addProvenance() {
    List<RunDetails.Provenance> all = findings.details().provenance();
    PageTable table =
        new PageTable(
            4,
            """
            host kernel version java_version spark_version
            runs cpu_seconds first_finished last_finished total""");
    for (RunDetails.Provenance each : all.subList(0, Math.min(PROVENANCE_GROUPS, all.size()))) {
      List<Object> cells = new ArrayList<>(each.origin());
      Collections.addAll(
          cells,
          each.runs(),
          each.cpuSeconds(),
          each.first() / MICROSECONDS,
          each.last() / MICROSECONDS,
          all.size());
      table.add(cells.toArray());
    }
    page.put("provenance", table);
  }
}

package procrustes.spark.report;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import procrustes.Status;
import procrustes.internal.stats.Contest;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.ProblemClass;
import procrustes.internal.stats.ProblemFacts;

/** The findings as the compact JSON that {@code page/data.js} reads. */
final class PageData {
  private static final int NAME_LENGTH = 500;
  private static final int SPEC_LENGTH = 100_000;
  private static final int FAILURE_GROUPS = 100;
  private static final int PROVENANCE_GROUPS = 50;
  private static final long MICROSECONDS = 1_000_000;

  /** Escapes {@code <}, so the text cannot end the script element that holds it. */
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  private final Findings findings;
  private final Selection selection;
  private final JsonObject page = new JsonObject();

  private PageData(Findings findings) {
    this.findings = findings;
    selection = findings.selection();
  }

  static String json(Findings findings, ReportContext context) {
    PageData data = new PageData(findings);
    JsonObject page = data.page;
    page.addProperty("name", HtmlText.printable(context.name(), NAME_LENGTH));
    page.addProperty("partial", context.missingRuns() > 0);
    page.addProperty(
        "spec", HtmlText.printable(String.join("---\n", context.specs()), SPEC_LENGTH));
    page.addProperty("measure", findings.verdict().ranking().measure().label());
    page.addProperty("chartedSolvers", findings.selection().chartedSolvers().size());
    page.add("race", context.race() == null ? null : RaceFindings.json(context.race()));
    data.addSolvers();
    data.addScopes();
    data.addFailures();
    data.addProvenance();
    return GSON.toJson(page);
  }

  /** A solver's variant is its label without θ. */
  private void addSolvers() {
    PageTable table = new PageTable(1, "solver method theta secant variant total");
    for (String solver : selection.solvers()) {
      RunDetails.SolverKeys keys = findings.details().keys(solver);
      String variant = solver.replace(" θ=" + keys.theta(), "");
      table.add(
          solver, keys.method(), keys.theta(), keys.secant(), variant, selection.totalSolvers());
    }
    page.add("solvers", table.json());
  }

  private void addScopes() {
    ScopeTables tables = new ScopeTables(selection, findings.traces().accuracy());
    tables.addLeaderboard(0, findings.study().pooled());
    tables.addCharts(0, findings.study().pooled());
    PageTable classes = new PageTable(1, "problem series family m n total");
    PageTable curves = new PageTable(3, "scope solver seed iterations work seconds gradient_norms");
    Set<String> charted =
        selection.chartedClasses().stream().map(ProblemClass::label).collect(toSet());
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
      if (charted.contains(each.label())) {
        tables.addCharts(scope, contest);
        addCurves(curves, scope, each);
      }
    }
    page.add("classes", classes.json());
    page.add("curves", curves.json());
    tables.writeTo(page);
  }

  private void addCurves(PageTable curves, int scope, ProblemClass problemClass) {
    List<Observation> drawn = new ArrayList<>(findings.traces().drawn(problemClass));
    drawn.sort(comparing(Observation::solver));
    for (Observation run : drawn) {
      List<TraceReading.Sample> curve = findings.traces().curve(run);
      if (!curve.isEmpty()) {
        curves.add(
            scope,
            selection.solvers().indexOf(run.solver()),
            run.seed(),
            curve.stream().map(sample -> (long) sample.spent().iterations()).toList(),
            curve.stream().map(sample -> (long) sample.spent().work()).toList(),
            curve.stream().map(sample -> sample.spent().seconds()).toList(),
            curve.stream().map(TraceReading.Sample::gradientNorm).toList());
      }
    }
  }

  /** Runs that did not converge, grouped; errors first, and each of their messages on its own. */
  private void addFailures() {
    record Kind(String solver, Status status, String error) {}

    record Group(String problem, List<Observation> runs, Observation example) {}

    RunDetails details = findings.details();
    List<Group> groups = new ArrayList<>();
    for (ProblemClass each : findings.study().classes()) {
      each.runs().stream()
          .filter(run -> !run.converged() && (!run.capped() || run.status() == Status.ERROR))
          .collect(
              groupingBy(
                  run ->
                      new Kind(
                          run.solver(), run.status(), run.judged() ? "" : details.message(run))))
          .values()
          .stream()
          .map(
              runs ->
                  new Group(
                      each.label(), runs, Collections.min(runs, comparing(Observation::runId))))
          .sorted(
              comparing((Group group) -> group.example.solver())
                  .thenComparing(group -> group.example.runId()))
          .forEach(groups::add);
    }
    groups.sort(
        comparing((Group group) -> group.example.judged())
            .thenComparingInt(group -> -group.runs.size()));
    PageTable table =
        new PageTable(3, "problem solver status runs message run_id least_gradient_norm total");
    for (Group group : groups.subList(0, Math.min(FAILURE_GROUPS, groups.size()))) {
      Observation example = group.example;
      double least =
          group.runs.stream()
              .map(run -> run.reached().gradientNorm())
              .min(Double::compare)
              .orElseThrow();
      table.add(
          group.problem,
          example.solver(),
          example.status().label(),
          group.runs.size(),
          details.message(example),
          example.runId(),
          least,
          groups.size());
    }
    page.add("failures", table.json());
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
    page.add("provenance", table.json());
  }
}

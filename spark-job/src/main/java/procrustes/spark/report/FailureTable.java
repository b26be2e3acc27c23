package procrustes.spark.report;

import static java.util.Comparator.comparing;
import static procrustes.internal.run.ColumnNames.MESSAGE;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import procrustes.Status;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Goal;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ProblemFacts;
import procrustes.internal.stats.rows.RowCells;
import procrustes.internal.stats.rows.RunBudget;

/** The runs that did not converge, grouped as they are read. Each error's message is a group. */
final class FailureTable {
  private static final int LISTED_GROUPS = 200;

  /** Messages may differ in every run. Beyond so many for one cell, they share a group. */
  private static final int MOST_MESSAGES = 20;

  /** All the runs of a cell fall in one class, which is not known until every row is read. */
  private record Cell(ProblemFacts problem, Goal goal, RunBudget budget, String solver) {
    static Cell of(Observation run) {
      return new Cell(run.problem(), run.goal(), run.budget(), run.solver());
    }
  }

  private record Kind(String solver, Status status, String error) {}

  /** The example is the run with the least id. */
  private record Group(Kind kind, long runs, double leastGradient, String runId, String message) {
    Group plus(Group more) {
      Group example = runId.compareTo(more.runId) < 0 ? this : more;
      double least =
          Double.compare(leastGradient, more.leastGradient) < 0
              ? leastGradient
              : more.leastGradient;
      return new Group(kind, runs + more.runs, least, example.runId, example.message);
    }
  }

  private record ListedGroup(String problem, Group group) {}

  private final Map<Cell, Map<Kind, Group>> cells = new HashMap<>();

  void add(Observation run, RowCells row) {
    if (failed(run)) {
      Map<Kind, Group> groups = cells.computeIfAbsent(Cell.of(run), absent -> new HashMap<>(2));
      String message = row.text(MESSAGE);
      Kind kind = new Kind(run.solver(), run.status(), run.status() == Status.ERROR ? message : "");
      if (groups.size() >= MOST_MESSAGES && !groups.containsKey(kind)) {
        kind = new Kind(run.solver(), run.status(), "");
        message = "(various messages)";
      }
      groups.merge(
          kind,
          new Group(kind, 1, run.reached().gradientNorm(), run.runId(), message),
          Group::plus);
    }
  }

  /** Errors first, and then the largest groups. */
  PageTable table(Study study, Set<String> superseded) {
    List<ListedGroup> lines = new ArrayList<>();
    for (ProblemClass each : cells.isEmpty() ? List.<ProblemClass>of() : study.currentClasses()) {
      Set<Cell> own = new HashSet<>();
      each.runs().stream().filter(FailureTable::failed).map(Cell::of).forEach(own::add);
      own.removeIf(cell -> superseded.contains(cell.solver));
      Map<Kind, Group> groups = new HashMap<>();
      for (Cell cell : own) {
        cells
            .getOrDefault(cell, Map.of())
            .forEach((k, group) -> groups.merge(k, group, Group::plus));
      }
      groups.values().stream()
          .sorted(comparing((Group group) -> group.kind.solver).thenComparing(Group::runId))
          .forEach(group -> lines.add(new ListedGroup(each.label(), group)));
    }
    lines.sort(
        comparing((ListedGroup line) -> line.group.kind.status != Status.ERROR)
            .thenComparingLong(line -> -line.group.runs));
    PageTable table =
        new PageTable(3, "problem solver status runs message run_id least_gradient_norm total");
    for (ListedGroup line : lines.subList(0, Math.min(LISTED_GROUPS, lines.size()))) {
      Group group = line.group;
      table.add(
          line.problem,
          study.name(group.kind.solver),
          group.kind.status.label(),
          group.runs,
          group.message,
          group.runId,
          group.leastGradient,
          lines.size());
    }
    return table;
  }

  private static boolean failed(Observation run) {
    return !run.converged() && (!run.capped() || run.status() == Status.ERROR);
  }
}

package procrustes.spark.cli;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Goal;
import procrustes.internal.stats.rows.ProblemFacts;
import procrustes.internal.stats.rows.RunBudget;
import procrustes.internal.stats.rows.Tally;
import procrustes.spark.cli.console.TextTable;

/** Each solver's means over its converged runs, for each problem and stopping rule. */
final class ClassTable {
  private static final int MOST_ROWS = 200;

  private record Variant(String solver, Goal goal, RunBudget budget) {
    static final Comparator<Variant> ORDER =
        comparing(Variant::solver)
            .thenComparing(Variant::goal, Goal.STRICTEST_FIRST)
            .thenComparing(Variant::budget, RunBudget.SMALLEST_FIRST);
  }

  private record VariantTally(ProblemFacts problem, Variant key, Tally tally) {
    String label() {
      return Stream.concat(
              Stream.of(problem.name(), problem.size()),
              problem.keys().stream().map(ProblemFacts.Key::label).filter(Objects::nonNull))
          .collect(joining(" "));
    }
  }

  private record Heading(String name, Function<VariantTally, @Nullable Object> value) {}

  private static final Comparator<VariantTally> ORDER =
      comparing(VariantTally::problem, ProblemFacts.ORDER)
          .thenComparingDouble(line -> -line.key.goal.tolerance())
          .thenComparingDouble(line -> -line.key.goal.relativeTolerance())
          .thenComparingLong(line -> line.key.budget.iterations())
          .thenComparingDouble(
              line -> Double.isFinite(line.key.budget.seconds()) ? line.key.budget.seconds() : 0)
          .thenComparingDouble(line -> -(double) line.tally.converged() / line.tally.runs())
          .thenComparingDouble(line -> line.tally.effort().seconds())
          .thenComparing(line -> line.key.solver);

  private ClassTable() {}

  static void print(Study study, PrintWriter out) {
    List<VariantTally> lines = firstLines(study);
    List<Heading> headings = headings(lines);
    TextTable table = new TextTable(headings.stream().map(Heading::name).toArray(String[]::new));
    for (VariantTally line : lines.subList(0, Math.min(MOST_ROWS, lines.size()))) {
      table.add(headings.stream().map(heading -> cell(heading.value.apply(line))).toArray());
    }
    table.print(out);
    if (lines.size() > MOST_ROWS) {
      out.println("(the first " + MOST_ROWS + " rows; the SQL view summary has all)");
    }
  }

  /** One more than is shown, if there are that many. */
  private static List<VariantTally> firstLines(Study study) {
    List<VariantTally> lines = new ArrayList<>();
    for (ProblemClass each : study.classes()) {
      if (lines.size() > MOST_ROWS && !lines.get(lines.size() - 1).problem.equals(each.problem())) {
        break;
      }
      each.runs()
          .groupBy(
              run -> new Variant(study.name(run.solver()), run.goal(), run.budget()), Variant.ORDER)
          .forEach((key, runs) -> lines.add(new VariantTally(each.problem(), key, Tally.of(runs))));
    }
    return lines.stream().sorted(ORDER).limit(MOST_ROWS + 1).toList();
  }

  /** Some columns appear only when they tell rows apart. */
  private static List<Heading> headings(List<VariantTally> lines) {
    Heading problem = new Heading("problem", VariantTally::label);
    Heading id = new Heading("problem_id", line -> line.problem.id());
    List<Heading> headings = new ArrayList<>(List.of(problem));
    if (distinct(lines, id) != distinct(lines, problem)) {
      headings.add(id);
    }
    Stream.of(
            new Heading("tolerance", line -> line.key.goal.tolerance()),
            new Heading("relative_tolerance", line -> line.key.goal.relativeTolerance()),
            new Heading("max_iterations", line -> line.key.budget.iterations()),
            new Heading("max_seconds", line -> line.key.budget.seconds()))
        .filter(limit -> distinct(lines, limit) > 1)
        .forEach(headings::add);
    headings.add(new Heading("solver", line -> line.key.solver));
    headings.add(new Heading("runs", line -> line.tally.runs()));
    headings.add(new Heading("converged", line -> line.tally.converged()));
    headings.add(new Heading("iterations", line -> line.tally.effort().iterations()));
    headings.add(new Heading("evaluations", line -> line.tally.effort().evaluations()));
    if (lines.stream().anyMatch(line -> line.tally.effort().hessianProducts() > 0)) {
      headings.add(new Heading("hessian_products", line -> line.tally.effort().hessianProducts()));
    }
    headings.add(new Heading("seconds", line -> line.tally.effort().seconds()));
    return headings;
  }

  private static long distinct(List<VariantTally> lines, Heading heading) {
    return lines.stream().map(heading.value).distinct().count();
  }

  /** A missing or non-finite number is null, as in the tables. */
  private static @Nullable Object cell(@Nullable Object value) {
    return value instanceof Double number && !Double.isFinite(number) ? null : value;
  }
}

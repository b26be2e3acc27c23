package procrustes.spark.report;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import procrustes.internal.stats.Accuracy;
import procrustes.internal.stats.Effort;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.ProblemClass;
import procrustes.internal.stats.RowCells;
import procrustes.internal.stats.Study;

/** What the page takes from the traces: convergence curves, and when runs became accurate. */
final class TraceReading {
  /** With more, reading every trace is a job for Spark, which the views give it. */
  private static final int MOST_TRACES = 20_000;

  private static final List<String> COLUMNS =
      List.of(
          "iteration", "evaluations", "hessian_products", "seconds", "objective", "gradient_norm");

  /** A point of a convergence curve. */
  record Sample(Effort spent, double gradientNorm) {}

  private final Set<Observation> traced;
  private final Selection selection;
  private final Accuracy accuracy;
  private final Map<String, List<Sample>> curves = new HashMap<>();

  TraceReading(ResultTables tables, Study study, Set<Observation> traced, Selection selection)
      throws IOException {
    this.traced = traced;
    this.selection = selection;
    accuracy = new Accuracy(study.runs());
    List<Observation> drawn =
        selection.chartedClasses().stream().flatMap(each -> drawn(each).stream()).toList();
    drawn.forEach(run -> curves.put(run.runId(), new ArrayList<>()));
    if (readsAll()) {
      read(
          tables,
          traced.stream().filter(run -> Double.isNaN(run.reached().initialObjective())).toList(),
          List.of("iteration", "objective"),
          this::addInitial);
    }
    read(tables, readsAll() ? traced : drawn, COLUMNS, this::addPoint);
  }

  Accuracy accuracy() {
    return accuracy;
  }

  /** The runs of a class's instance with the most traces, and among those the lowest seed. */
  List<Observation> drawn(ProblemClass problemClass) {
    Set<String> solvers = Set.copyOf(selection.chartedSolvers());
    return problemClass.runs().stream()
        .filter(run -> traced.contains(run) && solvers.contains(run.solver()))
        .collect(groupingBy(Observation::seed))
        .values()
        .stream()
        .min(
            comparingInt((List<Observation> runs) -> -runs.size())
                .thenComparingLong(runs -> runs.get(0).seed()))
        .orElse(List.of());
  }

  /** The thinned trace of a run that is {@link #drawn}. */
  List<Sample> curve(Observation run) {
    List<Sample> whole =
        curves.getOrDefault(run.runId(), List.of()).stream()
            .sorted(comparingDouble(sample -> sample.spent.iterations()))
            .toList();
    return Selection.evenlySpaced(whole, selection.pointsPerCurve());
  }

  Optional<String> omission() {
    return readsAll()
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "With more than %,d traces, data profiles charge each run its whole cost.",
                MOST_TRACES));
  }

  private boolean readsAll() {
    return traced.size() <= MOST_TRACES;
  }

  private void addInitial(Observation run, RowCells point) {
    if (point.whole("iteration") == 0) {
      accuracy.addInitial(run, point.number("objective"));
    }
  }

  private void addPoint(Observation run, RowCells point) {
    Effort spent = Effort.atTracePoint(point);
    List<Sample> curve = curves.get(run.runId());
    if (curve != null) {
      curve.add(new Sample(spent, point.number("gradient_norm")));
    }
    if (readsAll()) {
      accuracy.addPoint(run, point.number("objective"), spent);
    }
  }

  private static void read(
      ResultTables tables,
      Collection<Observation> runs,
      List<String> columns,
      BiConsumer<Observation, RowCells> action)
      throws IOException {
    Map<String, Observation> byId = new HashMap<>();
    runs.forEach(run -> byId.put(run.runId(), run));
    if (!byId.isEmpty()) {
      tables.forEachTracePoint(
          byId.keySet(), columns, point -> action.accept(byId.get(point.text("run_id")), point));
    }
  }
}

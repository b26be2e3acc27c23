package procrustes.spark.report;

import static procrustes.internal.run.ColumnNames.EVALUATIONS;
import static procrustes.internal.run.ColumnNames.FEASIBILITY;
import static procrustes.internal.run.ColumnNames.GRADIENT_NORM;
import static procrustes.internal.run.ColumnNames.HESSIAN_PRODUCTS;
import static procrustes.internal.run.ColumnNames.ITERATION;
import static procrustes.internal.run.ColumnNames.OBJECTIVE;
import static procrustes.internal.run.ColumnNames.RUN_ID;
import static procrustes.internal.run.ColumnNames.SECONDS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import procrustes.internal.stats.rank.Accuracy;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Effort;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.RowCells;
import procrustes.internal.stats.rows.Runs;

/** What the page takes from the traces: convergence curves, and when runs became accurate. */
final class TraceReading {
  /** With more, reading every trace is a job for Spark, which the views give it. */
  private static final int MOST_TRACES = 20_000;

  /** The traces that are held for the curves, of at most 15 kB each. */
  private static final int HELD_TRACES = 10_000;

  private static final List<String> COLUMNS =
      List.of(
          ITERATION, EVALUATIONS, HESSIAN_PRODUCTS, SECONDS, OBJECTIVE, GRADIENT_NORM, FEASIBILITY);

  private final Accuracy accuracy;
  private final boolean readsAll;
  private final Map<Observation, Trace> held = new HashMap<>();
  private final Map<String, Map<Integer, SortedMap<Long, Trace>>> byClass = new HashMap<>();

  /** Holds traces of the classes, for the solvers that are charted and compared there. */
  TraceReading(
      ResultTables tables,
      Study study,
      RunDetails details,
      List<String> solvers,
      List<ProblemClass> classes)
      throws IOException {
    accuracy = new Accuracy(study.runs());
    Runs traced = study.runs().filter(details::isTraced);
    readsAll = traced.size() <= MOST_TRACES;
    int seeds = Math.max(1, HELD_TRACES / Math.max(1, classes.size() * solvers.size()));
    List<Observation> drawn = new ArrayList<>();
    for (ProblemClass each : traced.isEmpty() ? List.<ProblemClass>of() : classes) {
      Ranking ranking = each.contest().ranking(Measure.SECONDS);
      for (String solver : solvers) {
        for (Observation run :
            ranking.runs(solver).stream().filter(details::isTraced).limit(seeds).toList()) {
          hold(each, solvers.indexOf(solver), run);
          drawn.add(run);
        }
      }
    }
    if (readsAll) {
      read(
          tables,
          traced.filter(run -> Double.isNaN(run.reached().initialObjective())),
          List.of(ITERATION, OBJECTIVE),
          run -> point -> addInitial(run, point));
    }
    read(tables, readsAll ? traced : drawn, COLUMNS, this::reader);
  }

  Accuracy accuracy() {
    return accuracy;
  }

  List<CurveTables.Bundle> bundles(int scope, ProblemClass problemClass) {
    List<CurveTables.Bundle> bundles = new ArrayList<>();
    byClass
        .getOrDefault(problemClass.label(), Map.of())
        .forEach(
            (solver, seeds) -> {
              seeds.values().removeIf(Trace::isEmpty);
              if (!seeds.isEmpty()) {
                bundles.add(new CurveTables.Bundle(scope, solver, seeds));
              }
            });
    return bundles;
  }

  Optional<String> omission() {
    return readsAll
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "With more than %,d traces, data profiles charge each run its whole cost.",
                MOST_TRACES));
  }

  private void hold(ProblemClass problemClass, int solver, Observation run) {
    byClass
        .computeIfAbsent(problemClass.label(), absent -> new TreeMap<>())
        .computeIfAbsent(solver, absent -> new TreeMap<>())
        .put(run.seed(), held.computeIfAbsent(run, absent -> new Trace()));
  }

  private void addInitial(Observation run, RowCells point) {
    if (point.whole(ITERATION) == 0) {
      accuracy.addInitial(run, point.number(OBJECTIVE));
    }
  }

  /** What takes the points of one run, in any order. */
  private Consumer<RowCells> reader(Observation run) {
    Trace trace = held.get(run);
    double known = run.reached().knownOptimum();
    double optimum = Double.isNaN(known) ? accuracy.lowest(run) : known;
    double tolerance = run.goal().feasibilityTolerance();
    double[] thresholds =
        Accuracy.LEVELS.stream().mapToDouble(level -> accuracy.threshold(run, level)).toArray();
    double[] firstHits = new double[thresholds.length];
    Arrays.fill(firstHits, Double.POSITIVE_INFINITY);
    return point -> {
      Effort spent = Effort.atTracePoint(point);
      double objective = point.number(OBJECTIVE);
      double feasibility = point.number(FEASIBILITY);
      if (trace != null) {
        trace.add(spent, Math.abs(objective - optimum), point.number(GRADIENT_NORM), feasibility);
      }
      // Off the manifold, F can lie below the minimum.
      for (int i = 0; readsAll && !(feasibility > tolerance) && i < thresholds.length; i++) {
        if (objective <= thresholds[i] && spent.iterations() < firstHits[i]) {
          firstHits[i] = spent.iterations();
          accuracy.addPoint(run, objective, spent);
        }
      }
    };
  }

  private static void read(
      ResultTables tables,
      Collection<Observation> runs,
      List<String> columns,
      Function<Observation, Consumer<RowCells>> reader)
      throws IOException {
    Map<String, Consumer<RowCells>> byId = new HashMap<>();
    runs.forEach(run -> byId.put(run.runId(), reader.apply(run)));
    if (!byId.isEmpty()) {
      tables.forEachTracePoint(
          byId.keySet(),
          columns,
          point -> Objects.requireNonNull(byId.get(point.text(RUN_ID))).accept(point));
    }
  }
}

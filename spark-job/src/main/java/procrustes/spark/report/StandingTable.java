package procrustes.spark.report;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;

/**
 * The rows of the leaderboards. Only a compared solver has one, over the instances that it is
 * ranked on, so that the means of a table can be set side by side.
 */
final class StandingTable {
  private static final String AVERAGED =
      "iterations evaluations hessian_products work seconds"
          + " gradient_norm objective objective_error feasibility";

  private final PageTable table;
  private final List<String> solvers;
  private final List<ToDoubleFunction<Observation>> values = new ArrayList<>();
  private final int firstMetric;

  StandingTable(int digits, List<String> solvers, RunDetails details) {
    this.solvers = solvers;
    table =
        new PageTable(
            digits,
            """
            scope solver measures reads_data by_objective at_lowest
            work_rank work_ratio iterations_rank iterations_ratio seconds_rank seconds_ratio
            runs converged proven gap metrics
            """
                + AVERAGED);
    values.add(run -> run.effort().iterations());
    values.add(run -> run.effort().evaluations());
    values.add(run -> run.effort().hessianProducts());
    values.add(run -> run.effort().work());
    values.add(run -> run.effort().seconds());
    values.add(run -> run.reached().gradientNorm());
    values.add(run -> run.reached().objective());
    values.add(run -> Math.abs(run.reached().objective() - run.reached().knownOptimum()));
    values.add(details::feasibility);
    firstMetric = values.size();
    values.addAll(details.metrics().values());
  }

  /** Measures share a row, unless they rank on different instances. */
  void add(int scope, Contest contest) {
    List<Ranking> all = Arrays.stream(Measure.values()).map(contest::ranking).toList();
    for (String solver : solvers) {
      all.stream()
          .filter(ranking -> standing(ranking, solver).isPresent())
          .collect(groupingBy(Ranking::instances, TreeMap::new, toList()))
          .forEach((instances, rankings) -> add(scope, contest, solver, rankings));
    }
  }

  PageTable table() {
    return table;
  }

  private void add(int scope, Contest contest, String solver, List<Ranking> rankings) {
    Ranking first = rankings.get(0);
    List<Object> cells = new ArrayList<>(List.of(scope, solvers.indexOf(solver)));
    cells.add(rankings.stream().map(ranking -> ranking.measure().label()).toList());
    Collections.addAll(cells, contest.readsData(solver), first.byObjective());
    cells.add(standing(first, solver).orElseThrow().atLowest());
    for (Measure measure : Measure.values()) {
      Optional<Standing> own =
          standing(contest.ranking(measure), solver).filter(s -> s.rank() != Standing.UNRANKED);
      cells.add(own.map(Standing::rank).orElse(null));
      cells.add(own.map(Standing::ratio).orElse(null));
    }
    addTally(cells, first.runs(solver), first.byObjective());
    table.add(cells.toArray());
  }

  private void addTally(List<Object> cells, List<Observation> runs, boolean withUnconverged) {
    List<Average> averages = values.stream().map(value -> new Average()).toList();
    int converged = 0;
    int proven = 0;
    boolean bounded = false;
    double gaps = 0; // NaN if a run has none, as that may be the one that is far off.
    for (Observation run : runs) {
      proven += run.reached().proven() ? 1 : 0;
      bounded |= !Double.isNaN(run.reached().gap());
      if (run.converged()) {
        converged++;
        gaps += run.reached().gap();
      }
      for (int i = 0; (run.converged() || withUnconverged) && i < values.size(); i++) {
        averages.get(i).add(values.get(i).applyAsDouble(run));
      }
    }
    Collections.addAll(cells, runs.size(), converged, bounded ? proven : null, gaps / converged);
    cells.add(averages.stream().skip(firstMetric).map(Average::cells).toList());
    averages.stream().limit(firstMetric).map(Average::cells).forEach(cells::add);
  }

  private static Optional<Standing> standing(Ranking ranking, String solver) {
    return ranking.standings().stream().filter(own -> own.solver().equals(solver)).findFirst();
  }
}

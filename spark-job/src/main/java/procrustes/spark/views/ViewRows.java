package procrustes.spark.views;

import static java.util.Comparator.comparing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.Accuracy;
import procrustes.internal.stats.Contest;
import procrustes.internal.stats.Duel;
import procrustes.internal.stats.Measure;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.Ranking;
import procrustes.internal.stats.Standing;
import procrustes.internal.stats.Study;
import procrustes.internal.stats.Tally;
import procrustes.spark.views.StudyTask.Batch;

/** The rows of each {@link View}. */
final class ViewRows {
  /** The {@code problem} of the rows that pool every class. */
  private static final String ALL = "all";

  private static final List<Measure> MEASURES =
      Stream.of(Measure.values()).sorted(comparing(Measure::label)).toList();

  private ViewRows() {}

  static Stream<Batch> summary(Study study, Supplier<Accuracy> unused) {
    return study.classes().stream().map(each -> () -> summary(each.label(), each.contest()));
  }

  static Stream<Batch> profiles(Study study, Supplier<Accuracy> unused) {
    return byMeasure(
        study,
        (scope, measure) -> {
          Ranking ranking = scope.contest.ranking(measure);
          return bySolver(
              ranking,
              solver ->
                  ranking.performanceProfile(solver).steps().stream()
                      .map(
                          step ->
                              row(
                                  scope.problem,
                                  measure.label(),
                                  solver,
                                  step.at(),
                                  step.share())));
        });
  }

  static Stream<Batch> comparisons(Study study, Supplier<Accuracy> unused) {
    return byMeasure(
        study,
        (scope, measure) -> {
          List<String> solvers = scope.contest.solvers();
          return IntStream.range(0, solvers.size())
              .mapToObj(
                  first ->
                      () ->
                          solvers.stream()
                              .skip(first + 1L)
                              .flatMap(
                                  b -> scope.contest.duel(solvers.get(first), b, measure).stream())
                              .map(duel -> comparison(scope.problem, measure, duel)));
        });
  }

  static Stream<Batch> minima(Study study, Supplier<Accuracy> unused) {
    return scopes(study).map(scope -> () -> minima(scope.problem, scope.widest()));
  }

  static Stream<Batch> accuracyProfiles(Study study, Supplier<Accuracy> source) {
    Accuracy accuracy = source.get();
    return scopes(study)
        .flatMap(
            scope ->
                bySolver(
                    scope.widest(),
                    solver ->
                        accuracy.accuracyProfile(scope.widest(), solver).steps().stream()
                            .map(step -> row(scope.problem, solver, step.at(), step.share()))));
  }

  static Stream<Batch> dataProfiles(Study study, Supplier<Accuracy> source) {
    Accuracy accuracy = source.get();
    return byMeasure(
        study,
        (scope, measure) ->
            Accuracy.LEVELS.stream()
                .flatMap(
                    level ->
                        dataProfiles(
                            scope.problem, scope.contest.ranking(measure), accuracy, level)));
  }

  /** Not a view: for each run, the F that solves its instance at each level of accuracy. */
  static Stream<Batch> thresholds(Study study, Supplier<Accuracy> source) {
    Accuracy accuracy = source.get();
    Function<Observation, double[]> thresholds =
        run ->
            Accuracy.LEVELS.stream().mapToDouble(level -> accuracy.threshold(run, level)).toArray();
    return study.runs().stream()
        .filter(run -> !Double.isNaN(accuracy.threshold(run, 0)))
        .map(run -> () -> Stream.of(row(run.runId(), thresholds.apply(run))));
  }

  private record Scope(String problem, Contest contest) {
    /** Time is the measure that every solver has. */
    Ranking widest() {
      return contest.ranking(Measure.SECONDS);
    }
  }

  private static Stream<Scope> scopes(Study study) {
    return Stream.concat(
        Stream.of(new Scope(ALL, study.pooled())),
        study.classes().stream().map(each -> new Scope(each.label(), each.contest())));
  }

  private static Stream<Batch> byMeasure(
      Study study, BiFunction<Scope, Measure, Stream<Batch>> batches) {
    return scopes(study)
        .flatMap(scope -> MEASURES.stream().flatMap(measure -> batches.apply(scope, measure)));
  }

  private static Stream<Batch> bySolver(Ranking ranking, Function<String, Stream<Row>> rows) {
    return ranking.solvers().stream().map(solver -> () -> rows.apply(solver));
  }

  private static Stream<Row> summary(String problem, Contest contest) {
    Map<String, Integer> ranks = new HashMap<>();
    contest.ranking(Measure.WORK).standings().stream()
        .filter(standing -> standing.rank() != Standing.UNRANKED)
        .forEach(standing -> ranks.put(standing.solver(), standing.rank()));
    return contest.solvers().stream()
        .sorted(comparing(solver -> ranks.getOrDefault(solver, Integer.MAX_VALUE)))
        .map(
            solver -> {
              Tally tally = Tally.of(contest.rows(solver));
              return row(
                  problem,
                  ranks.get(solver),
                  solver,
                  tally.runs(),
                  tally.converged(),
                  tally.certified(),
                  tally.effort().iterations(),
                  tally.effort().evaluations(),
                  tally.effort().hessianProducts(),
                  tally.effort().seconds(),
                  tally.gradientNorm());
            });
  }

  private static Row comparison(String problem, Measure measure, Duel duel) {
    return row(
        problem,
        measure.label(),
        duel.a(),
        duel.b(),
        (long) duel.pairs(),
        duel.ratio(),
        duel.interval().low(),
        duel.interval().high(),
        duel.test().pValue(),
        duel.pHolm(),
        duel.significant(),
        (long) duel.onlyA(),
        (long) duel.onlyB(),
        (long) duel.lowerA(),
        (long) duel.lowerB());
  }

  private static Stream<Row> minima(String problem, Ranking ranking) {
    return ranking.standings().stream()
        .sorted(comparing(Standing::solver))
        .map(
            standing -> {
              Tally tally = Tally.of(ranking.runs(standing.solver()));
              long lowest = standing.atLowest();
              return row(
                  problem, standing.solver(), tally.runs(), lowest, tally.proven(), tally.gap());
            });
  }

  private static Stream<Batch> dataProfiles(
      String problem, Ranking ranking, Accuracy accuracy, double level) {
    String measure = ranking.measure().label();
    return bySolver(
        ranking,
        solver ->
            accuracy.dataProfile(ranking, solver, level).steps().stream()
                .map(step -> row(problem, measure, level, solver, step.at(), step.share())));
  }

  /** A missing number is null, as in the tables. */
  private static Row row(@Nullable Object... cells) {
    return RowFactory.create(
        Arrays.stream(cells)
            .map(cell -> cell instanceof Double number && number.isNaN() ? null : cell)
            .toArray());
  }
}

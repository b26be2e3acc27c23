package procrustes.spark.views;

import static java.util.Comparator.comparing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.folder.Question;
import procrustes.internal.stats.rank.Accuracy;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.rows.Tally;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.spark.views.StudyTask.Batch;

/** The rows of each {@link View}. */
final class ViewRows {
  static final String SOLVER_A = "solver_a";
  static final String SOLVER_B = "solver_b";
  private static final String PROBLEM = "problem";
  private static final String MEASURE = "measure";
  private static final Set<String> PAIR_KEYS = Set.of(PROBLEM, MEASURE, SOLVER_A, SOLVER_B);

  /** The {@code problem} of the rows that pool every class. */
  private static final String ALL = "all";

  private static final List<Measure> MEASURES =
      Stream.of(Measure.values()).sorted(comparing(Measure::label)).toList();

  private final History history;
  private final Study study;
  private final Supplier<Accuracy> source;
  private final StudyTask.Scan scan;

  ViewRows(Runs runs, History history, Supplier<Accuracy> source, StudyTask.Scan scan) {
    this.history = history;
    study = Judgement.study(runs, history, Question.DEFAULT);
    this.source = source;
    this.scan = scan;
  }

  Stream<Batch> verdict() {
    Verdict verdict = Judgement.of(study.runs(), history, Question.DEFAULT).verdict();
    BiFunction<String, List<String>, Batch> rows =
        (kind, sentences) ->
            () ->
                sentences.stream()
                    .map(
                        sentence ->
                            row(
                                kind,
                                sentence,
                                verdict.leader().orElse(null),
                                verdict.significant()));
    return Stream.of(
        rows.apply("headline", List.of(verdict.headline())),
        rows.apply("reason", verdict.reasons()),
        rows.apply("warning", verdict.warnings()));
  }

  Stream<Batch> summary() {
    return study.classes().stream()
        .filter(each -> isWanted(each.label()))
        .map(each -> () -> summaryOf(each.label(), each.contest()));
  }

  Stream<Batch> profiles() {
    return byMeasure(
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

  Stream<Batch> comparisons() {
    return byMeasure(
        (scope, measure) -> {
          List<String> solvers = scope.contest.solvers();
          WantedPairs pairs = new WantedPairs(solvers);
          Wanted wanted = wanted(scope, measure);
          return IntStream.range(0, solvers.size())
              .mapToObj(
                  first ->
                      () ->
                          pairs.after(first, wanted).stream()
                              .flatMap(
                                  second ->
                                      comparisonOf(scope, measure, solvers.get(first), second)));
        });
  }

  Stream<Batch> minima() {
    return scopes().map(scope -> () -> minimaOf(scope.problem, scope.widest()));
  }

  Stream<Batch> accuracyProfiles() {
    Accuracy accuracy = source.get();
    return scopes()
        .flatMap(
            scope ->
                bySolver(
                    scope.widest(),
                    solver ->
                        accuracy.accuracyProfile(scope.widest(), solver).steps().stream()
                            .map(step -> row(scope.problem, solver, step.at(), step.share()))));
  }

  Stream<Batch> dataProfiles() {
    Accuracy accuracy = source.get();
    return byMeasure(
        (scope, measure) ->
            Accuracy.LEVELS.stream()
                .flatMap(
                    level ->
                        dataProfilesOf(
                            scope.problem, scope.contest.ranking(measure), accuracy, level)));
  }

  /** Not a view: for each run, the F that solves its instance at each level of accuracy. */
  Stream<Batch> thresholds() {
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

  private boolean isWanted(String problem) {
    return !scan.wanted().given(PROBLEM, problem).isNothing();
  }

  private Wanted wanted(Scope scope, Measure measure) {
    return scan.wanted().given(PROBLEM, scope.problem).given(MEASURE, measure.label());
  }

  private Stream<Scope> scopes() {
    return Stream.concat(
        Stream.of(ALL).filter(this::isWanted).map(all -> new Scope(all, study.pooled())),
        study.classes().stream()
            .filter(each -> isWanted(each.label()))
            .map(each -> new Scope(each.label(), each.contest())));
  }

  private Stream<Batch> byMeasure(BiFunction<Scope, Measure, Stream<Batch>> batches) {
    return scopes()
        .flatMap(
            scope ->
                MEASURES.stream()
                    .filter(measure -> !wanted(scope, measure).isNothing())
                    .flatMap(measure -> batches.apply(scope, measure)));
  }

  private Stream<Row> comparisonOf(Scope scope, Measure measure, String a, String b) {
    if (PAIR_KEYS.containsAll(scan.columns())) { // As for count(*), which needs no test made.
      return scope.contest.isFair(a, b, measure)
          ? Stream.of(row(scope.problem, measure.label(), a, b))
          : Stream.empty();
    }
    return scope.contest.duel(a, b, measure).stream()
        .map(duel -> comparison(scope.problem, measure, duel));
  }

  private static Stream<Batch> bySolver(Ranking ranking, Function<String, Stream<Row>> rows) {
    return ranking.solvers().stream().map(solver -> () -> rows.apply(solver));
  }

  private static Stream<Row> summaryOf(String problem, Contest contest) {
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

  private static Row comparison(String problem, Measure measure, PairedComparison duel) {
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

  private static Stream<Row> minimaOf(String problem, Ranking ranking) {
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

  private static Stream<Batch> dataProfilesOf(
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

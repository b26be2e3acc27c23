package procrustes.spark.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import procrustes.internal.stats.rank.Accuracy;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rank.Profile;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;

/**
 * The page's tables that have rows for each scope: all classes pooled, which is scope 0, or one of
 * the listed classes. A solver is its position among the listed ones.
 */
final class ScopeTables {
  /** The costs that the pooled profile may take, and those of the classes together. */
  private static final int PAGE_COSTS = 45_000;

  private static final int EXACT_COSTS = 3_000_000;
  private static final int EXACT_BANDS = 2000;

  private final Selection selection;
  private final Accuracy accuracy;
  private final StandingTable standings;
  private final PageTable exclusions = new PageTable(1, "scope measure cause solvers");
  private final PageTable power = new PageTable(1, "scope measure needed");
  private final PageTable costs;
  private final PageTable accuracies;
  private final PageTable data;
  private final PageTable pairs;
  private final boolean exact;

  /** The files take {@code exact} numbers, and the page rounded ones and thinned profiles. */
  ScopeTables(Findings findings, Selection selection, boolean exact) {
    this.exact = exact;
    this.selection = selection;
    accuracy = findings.traces().accuracy();
    standings = new StandingTable(digits(6), selection.solvers(), findings.details());
    costs = new PageTable(digits(4), "scope measure solver instances costs");
    accuracies = new PageTable(digits(3), "scope solver at shares");
    data = new PageTable(digits(3), "scope measure level solver at shares");
    pairs =
        new PageTable(
            digits(4),
            """
            scope measure solver_a solver_b pairs draws ratio ratio_low ratio_high p_holm
            significant only_a only_b lower_a lower_b""");
  }

  void addLeaderboard(int scope, Contest contest) {
    standings.add(scope, contest);
    for (Measure measure : Measure.values()) {
      addExclusions(scope, contest.ranking(measure));
    }
  }

  /** Profiles are thinned to bands of shares, which are finer over all classes. */
  void addCharts(int scope, Contest contest) {
    int bands = exact ? EXACT_BANDS : scope == 0 ? 100 : 10;
    List<String> solvers = new ArrayList<>(selection.chartedSolvers());
    solvers.retainAll(contest.solvers());
    // Those that a race dropped ran only until they looked bad.
    solvers.removeAll(contest.rules().bystanders().keySet());
    for (Measure measure : Measure.values()) {
      Ranking ranking = contest.ranking(measure);
      String label = measure.label();
      power.add(scope, label, contest.drawsNeeded(measure));
      for (int i = 0; i < solvers.size(); i++) {
        String solver = solvers.get(i);
        addCosts(scope, ranking, solver);
        for (double level : Accuracy.LEVELS) {
          addProfile(
              data, accuracy.dataProfile(ranking, solver, level), bands, scope, label, level);
        }
        if (measure == Measure.SECONDS) {
          addProfile(accuracies, accuracy.accuracyProfile(ranking, solver), 2 * bands, scope);
        }
        for (String rival : solvers.subList(0, i)) {
          contest.duel(rival, solver, measure).ifPresent(duel -> addPair(scope, label, duel));
        }
      }
    }
  }

  void writeTo(Map<String, Object> page) {
    page.put("standings", standings.table());
    page.put("exclusions", exclusions);
    page.put("power", power);
    page.put("costs", costs);
    page.put("accuracyProfiles", accuracies);
    page.put("dataProfiles", data);
    page.put("pairs", pairs);
  }

  private int digits(int onPage) {
    return exact ? PageTable.EXACT : onPage;
  }

  /** The page works out a performance profile from these, for the solvers that are ticked. */
  private void addCosts(int scope, Ranking ranking, String solver) {
    List<Observation> runs = ranking.runs(solver);
    int lists = Measure.values().length * selection.chartedSolvers().size();
    int sharers = scope == 0 ? 1 : selection.chartedClasses().size();
    int most = (exact ? EXACT_COSTS : PAGE_COSTS) / lists / sharers;
    double[] sample =
        Selection.evenlySpaced(runs.size(), most)
            .mapToObj(runs::get)
            .mapToDouble(run -> run.converged() ? ranking.measure().of(run.effort()) : Double.NaN)
            .toArray();
    if (!runs.isEmpty()) {
      costs.add(scope, ranking.measure().label(), position(solver), runs.size(), sample);
    }
  }

  private void addExclusions(int scope, Ranking ranking) {
    for (Exclusion.Cause cause : Exclusion.Cause.values()) {
      List<Integer> solvers =
          ranking.exclusions().stream()
              .filter(exclusion -> exclusion.cause() == cause)
              .map(exclusion -> position(exclusion.solver()))
              .filter(position -> position >= 0)
              .toList();
      if (!solvers.isEmpty()) {
        exclusions.add(scope, ranking.measure().label(), cause.words(), solvers);
      }
    }
  }

  /** Keeps the first step, and the last of each band. */
  private void addProfile(PageTable table, Profile profile, int bands, Object... keys) {
    List<Profile.Step> steps = profile.steps();
    List<Double> places = new ArrayList<>();
    List<Double> shares = new ArrayList<>();
    for (int i = 0; i < steps.size(); i++) {
      if (i == 0
          || i + 1 == steps.size()
          || band(steps.get(i), bands) < band(steps.get(i + 1), bands)) {
        places.add(steps.get(i).at());
        shares.add(steps.get(i).share());
      }
    }
    if (!steps.isEmpty()) {
      List<Object> cells = new ArrayList<>(List.of(keys));
      Collections.addAll(cells, position(profile.solver()), places, shares);
      table.add(cells.toArray());
    }
  }

  private static double band(Profile.Step step, int bands) {
    return Math.ceil(step.share() * bands - 1e-9);
  }

  private void addPair(int scope, String measure, PairedComparison duel) {
    pairs.add(
        scope,
        measure,
        position(duel.a()),
        position(duel.b()),
        duel.pairs(),
        duel.draws(),
        duel.ratio(),
        duel.interval().low(),
        duel.interval().high(),
        duel.pHolm(),
        duel.significant(),
        duel.onlyA(),
        duel.onlyB(),
        duel.lowerA(),
        duel.lowerB());
  }

  private int position(String solver) {
    return selection.solvers().indexOf(solver);
  }
}

package procrustes.spark.report;

import static java.util.stream.Collectors.toMap;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import procrustes.internal.stats.Accuracy;
import procrustes.internal.stats.Contest;
import procrustes.internal.stats.Duel;
import procrustes.internal.stats.Exclusion;
import procrustes.internal.stats.Measure;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.Profile;
import procrustes.internal.stats.Ranking;
import procrustes.internal.stats.Standing;
import procrustes.internal.stats.Tally;

/**
 * The page's tables that have rows for each scope: all classes pooled, which is scope 0, or one of
 * the listed classes. A solver is its position among the listed ones.
 */
final class ScopeTables {
  private final Selection selection;
  private final Accuracy accuracy;
  private final PageTable standings =
      new PageTable(
          6,
          """
          scope solver runs converged proven gap iterations evaluations hessian_products work
          seconds gradient_norm objective_error at_lowest
          work_rank work_ratio iterations_rank iterations_ratio seconds_rank seconds_ratio""");
  private final PageTable exclusions = new PageTable(1, "scope measure cause solvers");
  private final PageTable power = new PageTable(1, "scope measure needed");
  private final PageTable profiles = new PageTable(4, "scope measure solver at shares");
  private final PageTable accuracies = new PageTable(3, "scope solver at shares");
  private final PageTable data = new PageTable(3, "scope measure level solver at shares");
  private final PageTable pairs =
      new PageTable(
          4,
          """
          scope measure solver_a solver_b pairs draws ratio ratio_low ratio_high p_holm significant
          only_a only_b lower_a lower_b""");

  ScopeTables(Selection selection, Accuracy accuracy) {
    this.selection = selection;
    this.accuracy = accuracy;
  }

  void addLeaderboard(int scope, Contest contest) {
    Map<Measure, Map<String, Standing>> places = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      Ranking ranking = contest.ranking(measure);
      places.put(measure, ranking.standings().stream().collect(toMap(Standing::solver, s -> s)));
      addExclusions(scope, ranking);
    }
    for (String solver : contest.solvers()) {
      if (selection.solvers().contains(solver)) {
        Map<Measure, Standing> own = new EnumMap<>(Measure.class);
        places.forEach((measure, all) -> own.compute(measure, (key, none) -> all.get(solver)));
        addStanding(scope, contest, solver, own);
      }
    }
  }

  /** Profiles are thinned to bands of shares, which are finer over all classes. */
  void addCharts(int scope, Contest contest) {
    int bands = scope == 0 ? 100 : 10;
    List<String> solvers =
        selection.chartedSolvers().stream().filter(contest.solvers()::contains).toList();
    for (Measure measure : Measure.values()) {
      Ranking ranking = contest.ranking(measure);
      String label = measure.label();
      power.add(scope, label, contest.drawsNeeded(measure));
      for (int i = 0; i < solvers.size(); i++) {
        String solver = solvers.get(i);
        addProfile(profiles, ranking.performanceProfile(solver), 2 * bands, scope, label);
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

  void writeTo(JsonObject page) {
    page.add("standings", standings.json());
    page.add("exclusions", exclusions.json());
    page.add("power", power.json());
    page.add("profiles", profiles.json());
    page.add("accuracyProfiles", accuracies.json());
    page.add("dataProfiles", data.json());
    page.add("pairs", pairs.json());
  }

  /**
   * A compared solver's figures cover the instances that it is ranked on, so that they are fair.
   */
  private void addStanding(int scope, Contest contest, String solver, Map<Measure, Standing> own) {
    List<Observation> runs =
        own.keySet().stream()
            .findFirst()
            .map(measure -> contest.ranking(measure).runs(solver))
            .orElseGet(() -> contest.rows(solver).stream().filter(Observation::judged).toList());
    Tally tally = Tally.of(runs);
    List<Object> cells =
        new ArrayList<>(
            List.of(
                scope,
                position(solver),
                tally.runs(),
                tally.converged(),
                tally.proven(),
                tally.gap(),
                tally.effort().iterations(),
                tally.effort().evaluations(),
                tally.effort().hessianProducts(),
                tally.effort().work(),
                tally.effort().seconds(),
                tally.gradientNorm(),
                tally.objectiveError()));
    cells.add(own.values().stream().findFirst().map(Standing::atLowest).orElse(null));
    for (Measure measure : Measure.values()) {
      Standing standing = own.get(measure);
      if (standing == null || standing.rank() == Standing.UNRANKED) {
        Collections.addAll(cells, null, null);
      } else {
        Collections.addAll(cells, standing.rank(), standing.ratio());
      }
    }
    standings.add(cells.toArray());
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

  private void addPair(int scope, String measure, Duel duel) {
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

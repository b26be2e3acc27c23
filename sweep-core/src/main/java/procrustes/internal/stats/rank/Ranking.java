package procrustes.internal.stats.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.ranking.NaNStrategy;
import org.apache.commons.statistics.ranking.NaturalRanking;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/**
 * The solvers of a contest in order, by one measure, on the instances that they all ran.
 *
 * <p>Converging on more instances ranks first, so a failure can only lower a rank. Then comes the
 * geometric mean of the ratios to each instance's best, which an easy instance does not flatter. If
 * nothing converged, solvers are in the order of their mean place by the F that they reached.
 */
public final class Ranking {
  private final Measure measure;
  private final List<Exclusion> exclusions;
  private final Map<String, Runs> runs = new LinkedHashMap<>();
  private final Runs none;
  private final double[] leastCosts;
  private final boolean byObjective;
  private final List<Standing> standings = new ArrayList<>();

  Ranking(Lineup lineup, Measure measure, Runs none) {
    this.measure = measure;
    this.none = none;
    exclusions = lineup.exclusions();
    lineup.members().forEach(member -> runs.put(member.label(), member.runs(lineup.shared())));
    leastCosts = new double[lineup.shared().cardinality()];
    double[] lowest = new double[leastCosts.length];
    Arrays.fill(leastCosts, Double.POSITIVE_INFINITY);
    Arrays.fill(lowest, Double.POSITIVE_INFINITY);
    runs.values().forEach(own -> noteBest(own, lowest));
    List<Standing> all = runs.keySet().stream().map(solver -> unranked(solver, lowest)).toList();
    byObjective =
        all.size() > 1
            && all.stream().allMatch(standing -> standing.converged() == 0)
            && runs.values().stream().anyMatch(Ranking::hasObjective);
    Map<String, Double> places = byObjective ? placesByObjective() : Map.of();
    Comparator<Standing> bestFirst =
        Comparator.comparingInt((Standing standing) -> -standing.converged())
            .thenComparingDouble(each -> places.getOrDefault(each.solver(), each.ratio()));
    for (Standing next : all.stream().sorted(bestFirst).toList()) {
      Standing last = standings.isEmpty() ? null : standings.get(standings.size() - 1);
      int place =
          last != null && bestFirst.compare(last, next) == 0 ? last.rank() : standings.size() + 1;
      boolean ranked = byObjective ? hasObjective(runs(next.solver())) : next.converged() > 0;
      standings.add(
          new Standing(
              next.solver(),
              ranked ? place : Standing.UNRANKED,
              next.converged(),
              next.atLowest(),
              next.ratio()));
    }
  }

  public Measure measure() {
    return measure;
  }

  public int instances() {
    return leastCosts.length;
  }

  /** Whether nothing converged, so that the ranks are by F and not by the measure. */
  public boolean byObjective() {
    return byObjective;
  }

  /** The compared solvers, the best first. */
  public List<Standing> standings() {
    return Collections.unmodifiableList(standings);
  }

  /** The others, by label. */
  public List<Exclusion> exclusions() {
    return exclusions;
  }

  /** The solver that is first alone, if it had a rival. */
  public Optional<String> leader() {
    return standings.size() > 1 && standings.get(0).rank() == 1 && standings.get(1).rank() != 1
        ? Optional.of(standings.get(0).solver())
        : Optional.empty();
  }

  /** The compared solvers, by label. */
  public List<String> solvers() {
    return List.copyOf(runs.keySet());
  }

  /** A solver's run of each instance; none if it is not compared. */
  public Runs runs(String solver) {
    return runs.getOrDefault(solver, none);
  }

  /** Dolan and Moré's performance profile of a compared solver. */
  public Profile performanceProfile(String solver) {
    return Profile.of(solver, ratios(solver).toArray(), 1);
  }

  private void noteBest(Runs own, double[] lowest) {
    for (int i = 0; i < own.size(); i++) {
      Observation run = own.get(i);
      if (run.converged()) {
        leastCosts[i] = Math.min(leastCosts[i], measure.of(run.effort()));
        lowest[i] = run.objective() < lowest[i] ? run.objective() : lowest[i];
      }
    }
  }

  private DoubleStream ratios(String solver) {
    Runs own = runs(solver);
    return IntStream.range(0, own.size())
        .mapToDouble(
            i ->
                own.get(i).converged()
                    ? measure.of(own.get(i).effort()) / leastCosts[i]
                    : Double.NaN);
  }

  private Standing unranked(String solver, double[] lowest) {
    Runs own = runs(solver);
    int converged = 0;
    int atLowest = 0;
    for (int i = 0; i < own.size(); i++) {
      if (own.get(i).converged()) {
        converged++;
        atLowest += own.get(i).endedAbove(lowest[i]) ? 0 : 1;
      }
    }
    double mean =
        ratios(solver)
            .filter(ratio -> !Double.isNaN(ratio))
            .map(StrictMath::log)
            .average()
            .orElse(Double.NaN);
    // Rounded, so that the order of summation does not break a tie.
    double ratio = Math.rint(StrictMath.exp(mean) * 1e9) / 1e9;
    return new Standing(solver, Standing.UNRANKED, converged, atLowest, ratio);
  }

  private static boolean hasObjective(Runs own) {
    return own.stream().anyMatch(run -> !Double.isNaN(run.objective()));
  }

  /** Each solver's places, summed. F itself has another scale on each instance. */
  private Map<String, Double> placesByObjective() {
    List<String> solvers = solvers();
    Map<String, Double> sums = new HashMap<>();
    NaturalRanking ranking = new NaturalRanking(NaNStrategy.MAXIMAL);
    double[] objectives = new double[solvers.size()];
    for (int instance = 0; instance < instances(); instance++) {
      for (int i = 0; i < objectives.length; i++) {
        objectives[i] = runs(solvers.get(i)).get(instance).objective();
      }
      double[] places = ranking.apply(objectives);
      for (int i = 0; i < places.length; i++) {
        sums.merge(solvers.get(i), places[i], Double::sum);
      }
    }
    return sums;
  }
}

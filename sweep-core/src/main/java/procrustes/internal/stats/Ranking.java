package procrustes.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The solvers of a contest in order, by one measure, on the instances that they all ran.
 *
 * <p>Converging on more instances ranks first, so a failure can only lower a rank. Then comes the
 * geometric mean of the ratios to each instance's best, which an easy instance does not flatter.
 */
public final class Ranking {
  private static final Comparator<Standing> BEST_FIRST =
      Comparator.comparingInt((Standing standing) -> -standing.converged())
          .thenComparingDouble(Standing::ratio);

  private final Measure measure;
  private final List<Exclusion> exclusions;
  private final Map<String, List<Observation>> runs = new LinkedHashMap<>();
  private final double[] leastCosts;
  private final @Nullable Observation[] lowest;
  private final List<Standing> standings = new ArrayList<>();

  Ranking(Lineup lineup, Measure measure) {
    this.measure = measure;
    exclusions = lineup.exclusions();
    lineup.members().forEach(member -> runs.put(member.label(), member.runs(lineup.shared())));
    leastCosts = new double[lineup.shared().length];
    Arrays.fill(leastCosts, Double.POSITIVE_INFINITY);
    lowest = new Observation[leastCosts.length];
    runs.values().forEach(this::noteBest);

    for (Standing next : runs.keySet().stream().map(this::unranked).sorted(BEST_FIRST).toList()) {
      Standing last = standings.isEmpty() ? null : standings.get(standings.size() - 1);
      int place =
          last != null && BEST_FIRST.compare(last, next) == 0 ? last.rank() : standings.size() + 1;
      int rank = next.converged() == 0 ? Standing.UNRANKED : place;
      standings.add(
          new Standing(next.solver(), rank, next.converged(), next.atLowest(), next.ratio()));
    }
  }

  public Measure measure() {
    return measure;
  }

  public int instances() {
    return leastCosts.length;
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
  public List<Observation> runs(String solver) {
    return runs.getOrDefault(solver, List.of());
  }

  /** Dolan and Moré's performance profile of a compared solver. */
  public Profile performanceProfile(String solver) {
    return Profile.of(solver, ratios(solver), 1);
  }

  private void noteBest(List<Observation> own) {
    for (int i = 0; i < own.size(); i++) {
      Observation run = own.get(i);
      if (run.converged()) {
        leastCosts[i] = Math.min(leastCosts[i], measure.of(run.effort()));
        Observation best = lowest[i];
        if (best == null || run.reached().objective() < best.reached().objective()) {
          lowest[i] = run;
        }
      }
    }
  }

  private double[] ratios(String solver) {
    List<Observation> own = runs(solver);
    return IntStream.range(0, own.size())
        .mapToDouble(
            i ->
                own.get(i).converged()
                    ? measure.of(own.get(i).effort()) / leastCosts[i]
                    : Double.NaN)
        .toArray();
  }

  private Standing unranked(String solver) {
    List<Observation> own = runs(solver);
    int converged = 0;
    int atLowest = 0;
    for (int i = 0; i < own.size(); i++) {
      Observation best = lowest[i];
      if (best != null && own.get(i).converged()) {
        converged++;
        atLowest += own.get(i).endedAbove(best) ? 0 : 1;
      }
    }
    double mean =
        Arrays.stream(ratios(solver))
            .filter(ratio -> !Double.isNaN(ratio))
            .map(StrictMath::log)
            .average()
            .orElse(Double.NaN);
    // Rounded, so that the order of summation does not break a tie.
    double ratio = Math.rint(StrictMath.exp(mean) * 1e9) / 1e9;
    return new Standing(solver, Standing.UNRANKED, converged, atLowest, ratio);
  }
}

package procrustes.internal.stats.race;

import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.rows.Measure;

/**
 * All that a finished race found, as the results folder keeps it.
 *
 * @param measure what cost was taken in
 * @param rounds how many instances had been raced at the end of each round
 * @param solvers every solver of the spec, the race's leader first and the first to leave last
 * @param keys the keys that vary among them, those that matter most first
 * @param confirmation the test on fresh seeds
 * @param spent what the race and the confirmation took
 */
public record RaceRecord(
    Measure measure,
    List<Integer> rounds,
    List<Racer> solvers,
    List<KeyEffect> keys,
    Confirmation confirmation,
    Spending spent)
    implements Serializable {

  /** Why a solver left the race. */
  public enum Fate {
    /** It was still in at the end. */
    SURVIVED,
    /** It was shown to cost more than the leader of its day, or too nearly the same to matter. */
    DROPPED,
    /** It did arithmetic of its own, so its work says nothing. */
    UNCOUNTED,
    /** Its first runs all ended in errors that were not its own. */
    ERRORS
  }

  /**
   * One solver's part in the race.
   *
   * @param ratios after each round that it ran, its geometric-mean cost over the final leader's on
   *     the same instances; a run that failed or was capped counts at a penalty
   * @param failures its runs that ended without converging, below any cap
   * @param capped its runs that reached their cap
   */
  public record Racer(
      String label, Fate fate, int instances, List<Double> ratios, int failures, int capped)
      implements Serializable {
    /** The last of {@link #ratios}. */
    public double ratio() {
      return ratios.get(ratios.size() - 1);
    }
  }

  /**
   * Cost against one key.
   *
   * @param numeric whether all of its values are numbers
   * @param share of the variance of the solvers' ranks that this key alone explains, beyond chance
   * @param matters whether that share is significant, by a permutation test with Holm's correction
   */
  public record KeyEffect(
      String key, boolean numeric, double share, boolean matters, List<KeyPoint> points)
      implements Serializable {}

  /** A solver's value of a key, and its {@link Racer#ratio}. */
  public record KeyPoint(String solver, String value, double ratio) implements Serializable {}

  /**
   * The finalists on seeds that the race did not use.
   *
   * @param leader the first on these seeds; in a tie, the race's
   * @param significant whether it is shown to beat each of its rivals
   * @param sentences the verdict on these seeds
   */
  public record Confirmation(
      String leader,
      boolean significant,
      List<Long> seeds,
      List<Rival> rivals,
      List<String> sentences)
      implements Serializable {
    /** The labels of the leader and its rivals. */
    public Set<String> finalists() {
      return Stream.concat(Stream.of(leader), rivals.stream().map(Rival::label))
          .collect(Collectors.toSet());
    }
  }

  /**
   * The leader against one other solver. The numbers are null where the two never both converged.
   *
   * @param role {@code runner-up}, {@code defaults} or the like
   * @param ratio the leader's geometric-mean cost over the rival's, between {@code low} and {@code
   *     high}
   * @param beaten whether the leader is shown to be better
   * @param onlyLeader the instances on which only the leader converged
   * @param onlyRival those on which only the rival did
   */
  public record Rival(
      String label,
      String role,
      @Nullable Double ratio,
      @Nullable Double low,
      @Nullable Double high,
      @Nullable Double pValue,
      boolean beaten,
      int onlyLeader,
      int onlyRival)
      implements Serializable {
    static final String DEFAULTS = "defaults";

    /** Whether it is the leader's method with its defaults, and had no other part. */
    public boolean isDefaults() {
      return role.equals(DEFAULTS);
    }
  }

  /**
   * The runs that the result rests on, stored beforehand or not, against the whole grid's.
   *
   * @param cost in the race's measure
   * @param gridCost an estimate, which is too low where runs were capped
   */
  public record Spending(long runs, long gridRuns, double cost, double gridCost)
      implements Serializable {}
}

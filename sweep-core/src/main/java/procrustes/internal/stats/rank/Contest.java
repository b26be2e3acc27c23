package procrustes.internal.stats.rank;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.Direction;
import procrustes.internal.stats.Holm;
import procrustes.internal.stats.Interval;
import procrustes.internal.stats.PairedSample;
import procrustes.internal.stats.SignedRank;
import procrustes.internal.stats.rank.PairedComparison.Doubt;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/** The solvers of some runs, such as a class's or a whole folder's, compared. For one thread. */
public final class Contest {
  /** Holm's correction needs every pair's test. With more solvers, Bonferroni's is used. */
  private static final int MOST_SOLVERS_FOR_HOLM = 100;

  /**
   * A solver with its evidence, and with the rows that are set aside too.
   *
   * @param place among the contenders; −1 for a bystander
   */
  private record Member(Entrant entrant, Entrant whole, int place) {}

  private final Runs runs;
  private final Rules rules;
  private final Cases cases;
  private final List<String> solvers;
  private final Map<String, Member> members = new HashMap<>();
  private final List<Entrant> contenders = new ArrayList<>();
  private final Map<Measure, Ranking> rankings = new EnumMap<>(Measure.class);
  private final Map<Measure, Correction> corrections = new EnumMap<>(Measure.class);
  private final Correction convergence = new Correction(Measure.SECONDS, Pairing::failures);

  public Contest(Runs runs, Rules rules) {
    this.runs = runs;
    this.rules = rules;
    cases = new Cases(runs);
    SortedMap<String, Runs> rows = runs.groupBy(Observation::solver, Comparator.naturalOrder());
    solvers = List.copyOf(rows.keySet());
    Map<String, IntBuffer> numbers = new HashMap<>();
    rows.forEach((label, own) -> numbers.put(label, IntBuffer.allocate(own.size())));
    for (int i = 0, number = -1; i < runs.size(); i++) {
      number += cases.beginsAt(i) ? 1 : 0;
      Objects.requireNonNull(numbers.get(runs.get(i).solver())).put(number);
    }
    rows.forEach(
        (label, own) -> enter(label, own, Objects.requireNonNull(numbers.remove(label)).array()));
  }

  private void enter(String label, Runs rows, int[] numbers) {
    Entrant whole = new Entrant(label, rows, numbers, new BitSet());
    if (rules.bystanders().containsKey(label)) {
      members.put(label, new Member(whole, whole, -1));
    } else {
      Entrant entrant =
          rules.setAside().isEmpty() ? whole : new Entrant(label, rows, numbers, rules.setAside());
      members.put(label, new Member(entrant, whole, contenders.size()));
      contenders.add(entrant);
    }
  }

  public Runs runs() {
    return runs;
  }

  public Rules rules() {
    return rules;
  }

  /** What a corrected p-value must be below. */
  public double level() {
    return rules.level();
  }

  /** Every solver that has a row, by label. */
  public List<String> solvers() {
    return solvers;
  }

  /** All the rows of one of {@link #solvers}. */
  public Runs rows(String solver) {
    return member(solver).whole.rows();
  }

  /** Whether a solver used A, B and C themselves, so that its work is not like a black box's. */
  public boolean readsData(String solver) {
    return member(solver).whole.readsData();
  }

  public Ranking ranking(Measure measure) {
    return rankings.computeIfAbsent(
        measure,
        absent -> {
          List<Entrant> all = solvers.stream().map(solver -> member(solver).entrant).toList();
          return new Ranking(
              new Lineup(all, cases, measure, rules), measure, runs.at(new BitSet()));
        });
  }

  /** Whether two solvers met, and the measure does justice to both. */
  public boolean isFair(String first, String second, Measure measure) {
    return pairing(first, second).isFair(measure);
  }

  /** Empty unless it {@link #isFair}. */
  public Optional<PairedComparison> duel(String first, String second, Measure measure) {
    return compare(first, second, measure, PairedSample::interval);
  }

  /** The same without its interval, whose bootstrap is most of the cost. */
  public Optional<PairedComparison> test(String first, String second, Measure measure) {
    return compare(first, second, measure, sample -> Interval.NONE);
  }

  private Optional<PairedComparison> compare(
      String first, String second, Measure measure, Function<PairedSample, Interval> interval) {
    Pairing pairing = pairing(first, second);
    if (!pairing.isFair(measure)) {
      return Optional.empty();
    }
    Correction correction =
        corrections.computeIfAbsent(
            measure, absent -> new Correction(measure, each -> each.logRatios(measure)));
    PairedSample sample = pairing.logRatios(measure);
    SignedRank test = sample.size() == 0 ? new SignedRank(0, Double.NaN) : sample.test();
    double corrected = correction.apply(first, second, test.pValue());
    double uncorrectedLevel = corrected > 0 ? level() * test.pValue() / corrected : level();
    return Optional.of(
        new PairedComparison(
            first,
            second,
            sample.size(),
            sample.draws(),
            StrictMath.exp(sample.mean()),
            interval.apply(sample).exp(),
            test,
            corrected,
            pairing.alone(),
            pairing.reversed().alone(),
            pairing.lower(),
            pairing.reversed().lower(),
            level(),
            measure == Measure.SECONDS
                ? pairing.doubtOfTime(sample.mean(), sample.size(), uncorrectedLevel)
                : Doubt.NONE));
  }

  /** Whether the first is shown to cost less without failing more, or to converge more often. */
  public boolean beats(String first, String second, Measure measure) {
    return test(first, second, measure)
        .filter(duel -> Lead.margin(this, duel, measure).beats())
        .isPresent();
  }

  /** Whether that is shown of the first. It is a second way to win, and gets half the level. */
  public boolean convergesMoreOften(String first, String second) {
    Pairing pairing = pairing(first, second);
    PairedSample sample = pairing.failures();
    return pairing.isFair(Measure.SECONDS)
        && sample.shows(Direction.LOWER, level() / 2)
        && convergence.apply(first, second, sample.test().pValue()) < level() / 2;
  }

  /**
   * Whether time bears out that the first is the cheaper. That can only take a win away, so it
   * needs no correction, and a busy machine should not decide it.
   */
  boolean timeAgrees(String first, String second) {
    return pairing(first, second).undisturbedLogRatios().shows(Direction.LOWER, Holm.LEVEL);
  }

  /** The independent draws that a clean sweep needs to be significant among these solvers. */
  public int drawsNeeded(Measure measure) {
    long ranked = ranking(measure).standings().stream().filter(s -> s.converged() > 0).count();
    return SignedRank.fewestFor(level() / Math.max(1, ranked * (ranked - 1) / 2.0));
  }

  /** Whether more seeds would give these two solvers more draws. */
  public boolean seedsMatter(String first, String second) {
    return pairing(first, second).seedsMatter();
  }

  private Member member(String solver) {
    return Objects.requireNonNull(members.get(solver), solver);
  }

  /** A solver that a race dropped met the others only in rows that are set aside. */
  private Pairing pairing(String first, String second) {
    Member a = member(first);
    Member b = member(second);
    return a.place < 0 || b.place < 0
        ? new Pairing(a.whole, b.whole, cases)
        : new Pairing(a.entrant, b.entrant, cases);
  }

  /**
   * Corrects one kind of test for being made on every pair of contenders. A pair with a bystander
   * is not of that family, and gets Bonferroni's correction for the pairs of all solvers.
   */
  private final class Correction {
    private final Measure measure;
    private final Function<Pairing, PairedSample> sampling;
    private double @Nullable [] corrected;

    Correction(Measure measure, Function<Pairing, PairedSample> sampling) {
      this.measure = measure;
      this.sampling = sampling;
    }

    double apply(String first, String second, double uncorrected) {
      int a = member(first).place;
      int b = member(second).place;
      int count = a < 0 || b < 0 ? solvers.size() : contenders.size();
      if (a < 0 || b < 0 || count == 2 || count > MOST_SOLVERS_FOR_HOLM) {
        return Math.min(1, uncorrected * count * (count - 1) / 2);
      }
      if (corrected == null) {
        double[] all = new double[count * (count - 1) / 2];
        for (int i = 1; i < count; i++) {
          for (int j = 0; j < i; j++) {
            all[pair(i, j)] = pValue(new Pairing(contenders.get(i), contenders.get(j), cases));
          }
        }
        corrected = Holm.correct(all);
      }
      return corrected[pair(a, b)];
    }

    private double pValue(Pairing pairing) {
      PairedSample sample = pairing.isFair(measure) ? sampling.apply(pairing) : new PairedSample(0);
      return sample.size() == 0 ? Double.NaN : sample.test().pValue();
    }

    private static int pair(int i, int j) {
      return Math.max(i, j) * (Math.max(i, j) - 1) / 2 + Math.min(i, j);
    }
  }
}

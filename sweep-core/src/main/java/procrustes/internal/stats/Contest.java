package procrustes.internal.stats;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The solvers of some runs, such as a class's or a whole folder's, compared. For one thread. */
public final class Contest {
  /** Holm's correction needs every pair's test. With more solvers, Bonferroni's is used. */
  private static final int MOST_SOLVERS_FOR_HOLM = 100;

  /** Converging more often is a second way to win, so it gets only half the level. */
  private static final double CONVERGENCE_LEVEL = Holm.LEVEL / 2;

  private final Cases cases;
  private final List<Entrant> entrants = new ArrayList<>();
  private final Map<String, Integer> positions = new HashMap<>();
  private final Map<Measure, Ranking> rankings = new EnumMap<>(Measure.class);
  private final Map<Measure, Correction> corrections = new EnumMap<>(Measure.class);
  private final Correction convergenceCorrection;

  public Contest(Collection<Observation> runs) {
    cases = new Cases(runs);
    runs.stream()
        .collect(groupingBy(Observation::solver, TreeMap::new, Collectors.toList()))
        .forEach(
            (label, rows) -> {
              positions.put(label, entrants.size());
              entrants.add(new Entrant(label, rows, cases));
            });
    convergenceCorrection =
        new Correction(
            (a, b) -> isFair(a, b, Measure.SECONDS) ? pValue(failures(a, b)) : Double.NaN);
  }

  /** Every solver that has a row, by label. */
  public List<String> solvers() {
    return entrants.stream().map(Entrant::label).toList();
  }

  /** All the rows of one of {@link #solvers}. */
  public List<Observation> rows(String solver) {
    return entrant(solver).rows();
  }

  public Ranking ranking(Measure measure) {
    return rankings.computeIfAbsent(
        measure, absent -> new Ranking(new Lineup(entrants, cases, measure), measure));
  }

  /** Empty if the two never met, or if the measure would be unfair to one. */
  public Optional<Duel> duel(String first, String second, Measure measure) {
    Entrant a = entrant(first);
    Entrant b = entrant(second);
    if (!isFair(a, b, measure)) {
      return Optional.empty();
    }
    int[] shared = cases.sharedBy(List.of(a, b));
    List<Observation> ofA = a.runs(shared);
    List<Observation> ofB = b.runs(shared);
    PairedSample sample = logRatios(a, b, measure);
    SignedRank test = sample.size() == 0 ? new SignedRank(0, Double.NaN) : sample.test();
    return Optional.of(
        new Duel(
            first,
            second,
            sample.size(),
            sample.draws(),
            StrictMath.exp(sample.mean()),
            sample.interval().exp(),
            test,
            correction(measure).apply(a, b, test.pValue()),
            alone(ofA, ofB),
            alone(ofB, ofA),
            lower(ofA, ofB),
            lower(ofB, ofA)));
  }

  /** Whether the first is shown to cost less without failing more, or to converge more often. */
  public boolean beats(String first, String second, Measure measure) {
    return duel(first, second, measure)
        .filter(duel -> Lead.margin(this, duel) != Lead.Margin.NONE)
        .isPresent();
  }

  /** Whether the first solver is shown to converge more often than the second. */
  public boolean convergesMoreOften(String first, String second) {
    Entrant a = entrant(first);
    Entrant b = entrant(second);
    PairedSample sample = failures(a, b);
    SignedRank test = sample.test();
    return isFair(a, b, Measure.SECONDS)
        && sample.mean() < 0
        && test.direction() == Direction.LOWER
        && convergenceCorrection.apply(a, b, test.pValue()) < CONVERGENCE_LEVEL;
  }

  /** The independent draws that a clean sweep needs to be significant among these solvers. */
  public int drawsNeeded(Measure measure) {
    long ranked = ranking(measure).standings().stream().filter(s -> s.converged() > 0).count();
    return SignedRank.fewestFor(Holm.LEVEL / Math.max(1, ranked * (ranked - 1) / 2.0));
  }

  /** Whether more seeds would give these two solvers more draws. */
  boolean seedsMatter(String first, String second) {
    Entrant a = entrant(first);
    Entrant b = entrant(second);
    return Arrays.stream(cases.sharedBy(List.of(a, b)))
        .anyMatch(number -> cases.seedMatters(number, a, b));
  }

  private Entrant entrant(String solver) {
    return entrants.get(Objects.requireNonNull(positions.get(solver), solver));
  }

  private static boolean isFair(Entrant a, Entrant b, Measure measure) {
    return a.meets(b)
        && a.isMeasuredBy(measure)
        && b.isMeasuredBy(measure)
        && a.cutShort() + b.cutShort() == 0;
  }

  private Correction correction(Measure measure) {
    return corrections.computeIfAbsent(
        measure,
        absent ->
            new Correction(
                (a, b) -> isFair(a, b, measure) ? pValue(logRatios(a, b, measure)) : Double.NaN));
  }

  private static double pValue(PairedSample sample) {
    return sample.size() == 0 ? Double.NaN : sample.test().pValue();
  }

  private PairedSample logRatios(Entrant a, Entrant b, Measure measure) {
    int[] shared = cases.sharedBy(List.of(a, b));
    double[] ofA = a.logCosts(shared, measure);
    double[] ofB = b.logCosts(shared, measure);
    PairedSample sample = new PairedSample(cases.drawLimit());
    for (int i = 0; i < shared.length; i++) {
      if (!Double.isNaN(ofA[i] - ofB[i])) {
        sample.add(cases.draw(shared[i], a, b), ofA[i] - ofB[i]);
      }
    }
    return sample;
  }

  /** 1 where only a failed, −1 where only b did. */
  private PairedSample failures(Entrant a, Entrant b) {
    int[] shared = cases.sharedBy(List.of(a, b));
    List<Observation> ofA = a.runs(shared);
    List<Observation> ofB = b.runs(shared);
    PairedSample sample = new PairedSample(cases.drawLimit());
    for (int i = 0; i < shared.length; i++) {
      sample.add(
          cases.draw(shared[i], a, b),
          Boolean.compare(ofB.get(i).converged(), ofA.get(i).converged()));
    }
    return sample;
  }

  private static int alone(List<Observation> own, List<Observation> other) {
    int count = 0;
    for (int i = 0; i < own.size(); i++) {
      count += own.get(i).converged() && !other.get(i).converged() ? 1 : 0;
    }
    return count;
  }

  private static int lower(List<Observation> own, List<Observation> other) {
    int count = 0;
    for (int i = 0; i < own.size(); i++) {
      boolean both = own.get(i).converged() && other.get(i).converged();
      count += both && other.get(i).endedAbove(own.get(i)) ? 1 : 0;
    }
    return count;
  }

  /** Corrects one kind of test for being made on every pair of solvers. */
  private final class Correction {
    private final ToDoubleBiFunction<Entrant, Entrant> pValue;
    private double @Nullable [] corrected;

    Correction(ToDoubleBiFunction<Entrant, Entrant> pValue) {
      this.pValue = pValue;
    }

    double apply(Entrant a, Entrant b, double uncorrected) {
      int solvers = entrants.size();
      if (solvers > MOST_SOLVERS_FOR_HOLM) {
        return Math.min(1, uncorrected * solvers * (solvers - 1) / 2);
      }
      if (corrected == null) {
        double[] all = new double[solvers * (solvers - 1) / 2];
        for (int i = 1; i < solvers; i++) {
          for (int j = 0; j < i; j++) {
            all[pair(i, j)] = pValue.applyAsDouble(entrants.get(i), entrants.get(j));
          }
        }
        corrected = Holm.correct(all);
      }
      return corrected[pair(entrants.indexOf(a), entrants.indexOf(b))];
    }

    private static int pair(int i, int j) {
      return Math.max(i, j) * (Math.max(i, j) - 1) / 2 + Math.min(i, j);
    }
  }
}

package procrustes.internal.stats.rank;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import procrustes.internal.stats.Direction;
import procrustes.internal.stats.PairedSample;
import procrustes.internal.stats.rank.PairedComparison.Doubt;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Runs;

/** Two solvers side by side, on the instances that both ran to the same goal. */
final class Pairing {
  /** Times that differ by a smaller factor count as equal. */
  private static final double LEAST_TIME_RATIO = 1.1;

  private final Entrant a;
  private final Entrant b;
  private final Cases cases;
  private final BitSet shared;

  Pairing(Entrant a, Entrant b, Cases cases) {
    this.a = a;
    this.b = b;
    this.cases = cases;
    shared = cases.sharedBy(List.of(a, b));
  }

  /** Whether they met, and the measure does justice to both. */
  boolean isFair(Measure measure) {
    return a.meets(b)
        && a.isMeasuredBy(measure)
        && b.isMeasuredBy(measure)
        && a.cutShort() + b.cutShort() == 0;
  }

  boolean seedsMatter() {
    return shared.stream().anyMatch(number -> cases.seedMatters(number, a, b));
  }

  /** Of a's cost over b's, where both converged. */
  PairedSample logRatios(Measure measure) {
    return logRatios(measure, i -> true);
  }

  /** The same for time, with processor time for the runs that were disturbed. */
  PairedSample undisturbedLogRatios() {
    Runs ofA = a.runs(shared);
    Runs ofB = b.runs(shared);
    return sample(
        i ->
            ofA.get(i).converged() && ofB.get(i).converged()
                ? StrictMath.log(ofA.get(i).undisturbedSeconds() / ofB.get(i).undisturbedSeconds())
                : Double.NaN);
  }

  /** 1 where only a failed, −1 where only b did. */
  PairedSample failures() {
    PairedSample sample = new PairedSample(cases.drawLimit());
    shared.stream()
        .forEach(
            number ->
                sample.add(
                    cases.draw(number, a, b),
                    Boolean.compare(b.converged(number), a.converged(number))));
    return sample;
  }

  /**
   * A difference in time must be large enough, and must hold on the pairs in which neither run was
   * disturbed, which must be at least half.
   *
   * @param level what their uncorrected p-value must be below
   */
  Doubt doubtOfTime(double logRatio, int pairs, double level) {
    double least = Math.log(LEAST_TIME_RATIO);
    if (!(Math.abs(logRatio) >= least)) {
      return Doubt.SMALL;
    }
    Runs ofA = a.runs(shared);
    Runs ofB = b.runs(shared);
    PairedSample quiet =
        logRatios(Measure.SECONDS, i -> !ofA.get(i).disturbed() && !ofB.get(i).disturbed());
    boolean holds =
        quiet.size() == pairs
            || (2 * quiet.size() >= pairs
                && quiet.mean() * Math.signum(logRatio) >= least
                && quiet.shows(Direction.of(logRatio), level));
    return holds ? Doubt.NONE : Doubt.DISTURBED;
  }

  /** The instances on which only a converged. */
  int alone() {
    return (int) shared.stream().filter(i -> a.converged(i) && !b.converged(i)).count();
  }

  /** The instances on which both converged, and a to a lower minimum. */
  int lower() {
    Runs ofA = a.runs(shared);
    Runs ofB = b.runs(shared);
    return (int)
        IntStream.range(0, ofA.size())
            .filter(i -> ofA.get(i).converged() && ofB.get(i).converged())
            .filter(i -> ofB.get(i).endedAbove(ofA.get(i)))
            .count();
  }

  Pairing reversed() {
    return new Pairing(b, a, cases);
  }

  private PairedSample logRatios(Measure measure, IntPredicate counts) {
    double[] ofA = a.logCosts(shared, measure);
    double[] ofB = b.logCosts(shared, measure);
    return sample(i -> counts.test(i) ? ofA[i] - ofB[i] : Double.NaN);
  }

  /** Takes the difference on each shared instance, or NaN for none. */
  private PairedSample sample(IntToDoubleFunction differences) {
    PairedSample sample = new PairedSample(cases.drawLimit());
    int i = 0;
    for (int number = shared.nextSetBit(0); number >= 0; number = shared.nextSetBit(number + 1)) {
      double difference = differences.applyAsDouble(i++);
      if (Double.isFinite(difference)) {
        sample.add(cases.draw(number, a, b), difference);
      }
    }
    return sample;
  }
}

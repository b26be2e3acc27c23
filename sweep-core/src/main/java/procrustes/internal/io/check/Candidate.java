package procrustes.internal.io.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.stiefel.ClassicalFit;
import procrustes.internal.stiefel.ClosedForm;
import procrustes.internal.stiefel.Submatrix;

/** One way to take points from two tables, and its fit. Row i of A goes with row i of B. */
final class Candidate {
  /** Operations that one search may spend: a tenth of a second. */
  private static final double BUDGET = 2e8;

  /** A good fit leaves less than this share of the variance: noise of half the spread. */
  private static final double GOOD = 0.25;

  final Submatrix a;
  final Submatrix b;
  final double[] weights;
  final ClassicalFit fit;
  private final ClosedForm form;

  Candidate(Submatrix a, Submatrix b, double[] weights, ClosedForm form) {
    this.a = a;
    this.b = b;
    this.weights = weights;
    this.form = form;
    fit = form.fit(a, b, weights);
  }

  /** A candidate that fits far better, with −ln of the chance that it would by luck. */
  record Improvement(Candidate candidate, double evidence) {
    static Optional<Improvement> best(Stream<Improvement> leads) {
      return leads
          .filter(lead -> lead.evidence > Significance.ENOUGH)
          .max(Comparator.comparingDouble(Improvement::evidence));
    }
  }

  int rows() {
    return weights.length;
  }

  int width() {
    return a.width();
  }

  boolean fitsWell() {
    return fit.unexplained() < GOOD;
  }

  /** How many fits of this size a search can afford. */
  int affordable() {
    double width = width();
    return (int)
        Math.min(
            1000, BUDGET / (rows() * (width * width + 30 * width) + 20 * width * width * width));
  }

  Candidate with(Submatrix newA, Submatrix newB, double[] newWeights) {
    return new Candidate(newA, newB, newWeights, form);
  }

  Candidate ofRows(int[] places) {
    return with(
        a.ofRows(places),
        b.ofRows(places),
        Arrays.stream(places).mapToDouble(place -> weights[place]).toArray());
  }

  Candidate ofColumns(int[] places) {
    return with(a.ofColumns(places), b.ofColumns(places), weights);
  }

  Candidate under(ClosedForm.Motions motions) {
    return new Candidate(a, b, weights, new ClosedForm(motions));
  }

  /** The numbers below a bound that are not among these. */
  static int[] others(int bound, int... places) {
    BitSet taken = new BitSet();
    Arrays.stream(places).forEach(taken::set);
    return IntStream.range(0, bound).filter(place -> !taken.get(place)).toArray();
  }

  /** The places of some values, from that of the largest. */
  static int[] descending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(place -> -values[place]))
        .mapToInt(place -> place)
        .toArray();
  }
}

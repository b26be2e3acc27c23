package procrustes.internal.certify;

import java.util.List;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Remark;
import procrustes.internal.stiefel.Point;
import procrustes.internal.text.Text;

/**
 * The best that the bounds so far say of one point: a proof if any gives one, else the least gap.
 */
final class BestGap {
  /** The most of X's distance from the manifold that counts as rounding. */
  private static final double DRIFT = 1e-14;

  private final GapTolerance allowance;
  private final Point point;
  private final double infeasibility;
  private final double tolerated;
  private final double value;
  private final double stake;
  private final double errorOfValue;
  private final double termsOfValue;

  /** What a residual of nothing but rounding adds to F. No X can be told to do better. */
  private final double noise;

  private Gap best;

  /**
   * Begins with F ≥ 0.
   *
   * @param tolerance the ‖g‖ that the run was to reach
   */
  BestGap(
      Rounding data, GapTolerance allowance, Point point, double infeasibility, double tolerance) {
    this.allowance = allowance;
    this.point = point;
    this.infeasibility = infeasibility;
    value = point.value();
    // ⟨G, X⟩ = ‖AXC‖² − ⟨AXC, B⟩ and F = ½‖AXC‖² − ⟨AXC, B⟩ + ½‖B‖² give the two terms.
    double work = Matrices.dot(point.gradient(), point.x());
    double constant = data.normOfB * data.normOfB / 2;
    double quadratic = Math.abs(work - value + constant);
    termsOfValue = quadratic + constant;
    stake = Math.min(value, quadratic + Math.abs(2 * quadratic - work));
    double terms = data.residualTerms(point.x());
    double error = data.residualError(terms) + Math.min(infeasibility, DRIFT) * terms;
    errorOfValue = data.valueError(value, error);
    noise = error * error / 2;

    tolerated = Math.min(point.gradientNorm(), tolerance);
    best = new Gap(BoundForm.ZERO, value, 0, allowance.leftAboveZero(tolerated));
  }

  void add(LagrangianBound bound, double leastOfH) {
    add(bound.at(point, leastOfH, infeasibility, tolerated));
  }

  void add(ProvenLowerBound bound) {
    add(bound.below(value, errorOfValue));
  }

  boolean isProof() {
    return proves(best);
  }

  Certificate certificate(boolean canNarrow, List<Remark> remarks) {
    boolean proof = isProof();
    return new Certificate(
        Math.min(best.size(), value),
        proof,
        Text.word(best.form()),
        allowed(best),
        canNarrow && !proof,
        remarks);
  }

  private void add(Gap gap) {
    if (proves(gap) == isProof() ? gap.size() < best.size() : proves(gap)) {
      best = gap;
    }
  }

  private boolean proves(Gap gap) {
    return gap.size() <= allowed(gap);
  }

  private double allowed(Gap gap) {
    return allowance.of(gap, value, stake, termsOfValue) + noise;
  }
}

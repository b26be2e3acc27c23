package procrustes.internal.wopp.bound;

import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Certificate;
import procrustes.internal.stiefel.Point;
import procrustes.internal.text.Text;

/**
 * The best that the bounds so far say of one point: a proof if any gives one, else the least gap.
 */
final class Evidence {
  /** The most of X's distance from the manifold that counts as rounding. */
  private static final double DRIFT = 1e-14;

  private final Allowance allowance;
  private final double value;
  private final double stake;
  private final double errorOfValue;
  private final double termsOfValue;

  /** What a residual of nothing but rounding adds to F. No X can be told to do better. */
  private final double noise;

  private Gap best;

  /**
   * Begins with the bounds that cost next to nothing.
   *
   * @param tolerance the ‖g‖ that the run was to reach
   */
  Evidence(
      Rounding data,
      QuickBounds quick,
      Point point,
      double infeasibility,
      double tolerance,
      boolean amongRotations) {
    allowance = quick.allowance();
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

    double tolerated = Math.min(point.gradientNorm(), tolerance);
    best = new Gap(BoundForm.ZERO, value, 0, allowance.leftAboveZero(tolerated));
    add(quick.split(amongRotations));
    add(quick.lagrangian(point, infeasibility, tolerated));
  }

  void add(Floor floor) {
    add(floor.below(value, errorOfValue));
  }

  boolean isProof() {
    return proves(best);
  }

  /** The remarks apply only if there is no proof. */
  Certificate certificate(boolean canNarrow, String notice) {
    boolean proof = isProof();
    return new Certificate(
        Math.min(best.size(), value),
        proof,
        Text.word(best.form()),
        allowed(best),
        canNarrow && !proof,
        proof ? "" : notice);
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

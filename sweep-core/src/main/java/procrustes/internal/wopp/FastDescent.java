package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Descent;
import procrustes.internal.method.Ending;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.stiefel.Point;

/**
 * Runs a local method on a fast form of a problem, and examines the result on the original data. If
 * it converged in the fast form, whose rounding left the tolerance unmet, the method goes on with
 * the original data.
 */
public final class FastDescent {
  /** A fast form's gradient is trusted down to this share of the terms that make it up. */
  private static final double NOISE = 32 * Matrices.UNIT_ROUNDOFF;

  private final Attempt attempt;
  private final ProcrustesObjective fast;
  private final LocalMethod.Factory method;
  private double fastTolerance;

  /** Prepares descents in one form of the attempt's problem. */
  public FastDescent(
      ProcrustesSetup setup,
      ProcrustesObjective fast,
      Attempt attempt,
      LocalMethod.Factory method) {
    this.attempt = attempt;
    this.fast = fast;
    this.method = method;
    fastTolerance =
        Math.max(attempt.tolerance(), NOISE * setup.gradientScale(attempt.monitor().clock()));
  }

  /** Makes descents go on in the fast form until its gradient is this small, if they can. */
  void aimAt(double gradientNorm) {
    fastTolerance = Math.min(fastTolerance, gradientNorm);
  }

  /** Descends from a point given, like the result, in the user's coordinates. */
  public Ending descend(DMatrixRMaj start) {
    Ending rough = descendInForm(fast.enter(start), method);
    return finish(rough.point().x(), rough.reason(), rough.message());
  }

  /**
   * The first half of that, from and to the fast form's coordinates, by a variant of the method.
   */
  Ending descendInForm(DMatrixRMaj start, LocalMethod.Factory variant) {
    return new Descent(attempt, fast, start, fastTolerance).run(variant);
  }

  /** The second half, from where the first ended and why. */
  Ending finish(DMatrixRMaj x, Status reason, String message) {
    Point point = attempt.examine(attempt.manifold().project(fast.leave(x)));
    if (point.gradientNorm() <= attempt.tolerance()) {
      return new Ending(point, Status.CONVERGED, "");
    }
    if (reason != Status.CONVERGED) {
      return new Ending(point, reason, message);
    }
    return new Descent(attempt, attempt.problem().objective(), point.x(), attempt.tolerance())
        .run(method);
  }
}

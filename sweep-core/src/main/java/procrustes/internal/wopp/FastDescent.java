package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Descent;
import procrustes.internal.method.Monitor;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * Runs a local method on a fast form of a problem and judges the result on the original data. If
 * rounding in the fast form leaves the tolerance unmet, the method goes on with the original data.
 */
public final class FastDescent {
  /** A fast form's gradient is trusted down to this share of the terms that make it up. */
  private static final double NOISE = 32 * Matrices.UNIT_ROUNDOFF;

  private final SolverConfig settings;
  private final Monitor monitor;
  private final Stiefel manifold;
  private final ProcrustesObjective fast;
  private final ResidualForm original;
  private final double tolerance;
  private double fastTolerance;

  public FastDescent(
      ProcrustesSetup prepared,
      ProcrustesObjective fast,
      Stiefel manifold,
      SolverConfig settings,
      Monitor monitor) {
    this.settings = settings;
    this.monitor = monitor;
    this.manifold = manifold;
    this.fast = fast;
    original = new ResidualForm(prepared.problem(), prepared.products());
    tolerance = settings.get(Parameters.TOLERANCE);
    fastTolerance = Math.max(tolerance, NOISE * prepared.gradientScale(monitor.clock()));
  }

  /** Makes descents go on in the fast form until its gradient is this small, if they can. */
  void aimAt(double gradientNorm) {
    fastTolerance = Math.min(fastTolerance, gradientNorm);
  }

  /** Descends from a point given, like the result, in the user's coordinates. */
  public Descent.Result descend(DMatrixRMaj start) {
    Descent.Result rough =
        new Descent(manifold, fast, fast.enter(start), fastTolerance, monitor).run(settings);
    Point point = new Point(manifold);
    point.x().setTo(manifold.project(fast.leave(rough.point().x())));
    point.evaluate(original);
    point.differentiate();
    if (point.gradientNorm() <= tolerance) {
      return new Descent.Result(point, Status.CONVERGED, "");
    }
    if (rough.status() != Status.CONVERGED) {
      return new Descent.Result(point, rough.status(), rough.message());
    }
    return new Descent(manifold, original, point.x(), tolerance, monitor).run(settings);
  }
}

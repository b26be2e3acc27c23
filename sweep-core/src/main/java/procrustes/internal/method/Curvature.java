package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * The Riemannian Hessian of an objective that has none of its own: P(r(π(X + hξ)) − r(X))/h, for r
 * = G − XΛ and the projection P on the tangent space. It never evaluates off the manifold.
 */
public final class Curvature {
  /** The length of hξ: a little over the root of the rounding error, as X has unit columns. */
  private static final double DISTANCE = 0x1p-22;

  private final SmoothObjective objective;
  private final Stiefel manifold;
  private final Point nearby;
  private final DMatrixRMaj gradient;

  public Curvature(SmoothObjective objective, Stiefel manifold) {
    this.objective = objective;
    this.manifold = manifold;
    nearby = new Point(manifold);
    gradient = manifold.newMatrix();
  }

  /** Prepares for a point, before it is applied there. */
  public void moveTo(Point point) {
    point.tangentGradient(gradient);
  }

  /** Maps a tangent at the point to a tangent. */
  public void apply(Point point, DMatrixRMaj tangent, DMatrixRMaj result) {
    double step = DISTANCE / Matrices.norm(tangent);
    manifold.retract(point.x(), step, tangent, nearby.x());
    nearby.evaluate(objective);
    result.setTo(nearby.gradient());
    manifold.makeTangent(nearby.x(), result);
    Matrices.combine(1 / step, result, -1 / step, gradient, result);
    manifold.makeTangent(point.x(), result);
  }
}

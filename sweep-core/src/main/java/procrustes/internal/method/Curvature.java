package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.Hessian;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/** The Riemannian Hessian at a point, in the Euclidean metric. */
interface Curvature {
  /** From the objective's Hessian if it has one, else from differences of its gradient. */
  static Curvature of(SmoothObjective objective, Stiefel manifold) {
    return objective
        .hessian()
        .<Curvature>map(hessian -> new Exact(hessian, manifold))
        .orElseGet(() -> new Differenced(objective, manifold));
  }

  /** Prepares for a point, before it is applied there. */
  void moveTo(Point point);

  /** Maps a tangent at the point to a tangent. */
  void apply(Point point, DMatrixRMaj tangent, DMatrixRMaj result);

  /** P(∇²F[ξ] − ξΛ), where P projects on the tangent space. */
  final class Exact implements Curvature {
    private final Hessian hessian;
    private final Stiefel manifold;
    private final DMatrixRMaj negatedMultiplier;

    private Exact(Hessian hessian, Stiefel manifold) {
      this.hessian = hessian;
      this.manifold = manifold;
      negatedMultiplier = new DMatrixRMaj(manifold.columns(), manifold.columns());
    }

    @Override
    public void moveTo(Point point) {
      CommonOps_DDRM.changeSign(point.multiplier(), negatedMultiplier);
    }

    @Override
    public void apply(Point point, DMatrixRMaj tangent, DMatrixRMaj result) {
      hessian.times(point.x(), tangent, result);
      manifold.products().addTimes(tangent, negatedMultiplier, result);
      manifold.makeTangent(point.x(), result);
    }
  }

  /** P(r(π(X + hξ)) − r(X))/h for r = G − XΛ. It never evaluates off the manifold. */
  final class Differenced implements Curvature {
    /** The length of hξ: a little over the root of the rounding error, as X has unit columns. */
    private static final double DISTANCE = 0x1p-22;

    private final SmoothObjective objective;
    private final Stiefel manifold;
    private final Point nearby;
    private final DMatrixRMaj gradient;

    private Differenced(SmoothObjective objective, Stiefel manifold) {
      this.objective = objective;
      this.manifold = manifold;
      nearby = new Point(manifold);
      gradient = manifold.newMatrix();
    }

    @Override
    public void moveTo(Point point) {
      point.tangentGradient(gradient);
    }

    @Override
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
}

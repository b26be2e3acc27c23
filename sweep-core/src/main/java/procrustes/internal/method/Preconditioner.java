package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.stiefel.Point;

/** A cheap, positive definite stand-in for the inverse of the Riemannian Hessian. */
public interface Preconditioner {
  /** The identity. */
  Preconditioner NONE = (point, tangent, result) -> result.setTo(tangent);

  /** Prepares for a point, before it is applied there. */
  default void moveTo(Point point) {}

  /** Maps a tangent at the point to a tangent. */
  void apply(Point point, DMatrixRMaj tangent, DMatrixRMaj result);
}

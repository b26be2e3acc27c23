package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.stiefel.Point;

/** A stand-in for the inverse of the Hessian: a positive weight for each entry of X. */
@FunctionalInterface
public interface Preconditioner {
  /** The identity. */
  Preconditioner NONE =
      (point, weights) -> {
        weights.fill(1);
        return 1;
      };

  /** Sets the weights for a differentiated point, and returns a number that none is above. */
  double weigh(Point point, DMatrixRMaj weights);
}

package procrustes.internal.method;

import java.util.Optional;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.stiefel.Point;

/**
 * A stand-in for the inverse of the Hessian: a positive weight for each entry of X, and perhaps a
 * solve with a symmetric matrix.
 */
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

  /**
   * The solve that follows the last weights, in place, if there is one. The weights are then the
   * same in every row.
   */
  default Optional<Consumer<DMatrixRMaj>> coupling() {
    return Optional.empty();
  }
}

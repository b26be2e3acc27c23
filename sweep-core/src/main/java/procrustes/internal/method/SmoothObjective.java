package procrustes.internal.method;

import java.util.Optional;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.internal.linalg.SinglePrecision;

/** All that a local method may know of a problem. One object serves one thread. */
public interface SmoothObjective extends Objective {
  /** Without one, methods take differences of the gradient. */
  default Optional<Hessian> hessian() {
    return Optional.empty();
  }

  /** The Hessian for floats, where it is constant and they are faster. It serves one descent. */
  default Optional<SingleHessian> singleHessian(SinglePrecision precision) {
    return Optional.empty();
  }

  /** What scales the steps of a method that uses the Hessian. */
  default Preconditioner preconditioner() {
    return Preconditioner.NONE;
  }

  /** The size of the terms that cancel in F, beyond F itself. */
  default double cancellation() {
    return 0;
  }
}

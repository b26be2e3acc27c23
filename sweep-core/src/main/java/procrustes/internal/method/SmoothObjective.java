package procrustes.internal.method;

import java.util.Optional;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.internal.stiefel.Stiefel;

/** All that a local method may know of a problem. One object serves one thread. */
public interface SmoothObjective extends Objective {
  /** Without one, methods take differences of the gradient. */
  default Optional<Hessian> hessian() {
    return Optional.empty();
  }

  /** A new preconditioner, for one descent. */
  default Preconditioner preconditioner(Stiefel manifold) {
    return Preconditioner.NONE;
  }

  /** The size of the terms that cancel in F, beyond F itself. */
  default double cancellation() {
    return 0;
  }
}

package procrustes.internal.method;

import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Stiefel;

/**
 * All that a method is given, beside its objective and its start.
 *
 * @param tolerance the ‖g‖ at which the solve has converged
 * @param firstIteration the monitor's count when this solve began, where schedules have k = 0
 */
public record MethodContext(
    SolverConfig config, Stiefel manifold, Monitor monitor, double tolerance, long firstIteration) {

  /** For a solve that begins now. */
  public MethodContext(SolverConfig config, Stiefel manifold, Monitor monitor, double tolerance) {
    this(config, manifold, monitor, tolerance, monitor.iterations());
  }
}

package procrustes.internal.method;

import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;

/** The safeguard on a step size. */
record StepBounds(double least, double most) {
  StepBounds(SolverConfig config) {
    this(config.get(Parameters.MIN_STEP), config.get(Parameters.MAX_STEP));
  }

  /** Clamps a proposed step; {@code fallback} stands in for the 0/0 of a step that did not move. */
  double clamp(double proposed, double fallback) {
    return Math.max(least, Math.min(most, Double.isNaN(proposed) ? fallback : proposed));
  }
}

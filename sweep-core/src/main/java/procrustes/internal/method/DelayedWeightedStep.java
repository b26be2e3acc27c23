package procrustes.internal.method;

import java.util.Arrays;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Schedule;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Differences;

/** The paper's ACSDMG step size, its equations (3.5) to (3.7). */
final class DelayedWeightedStep {
  private final Schedule mu;
  private final double kappa;
  private final double[] recent;
  private int next;

  DelayedWeightedStep(SolverConfig config) {
    mu = config.get(Parameters.MU);
    kappa = config.get(Parameters.KAPPA);
    recent = new double[Math.toIntExact(config.get(Parameters.MEMORY)) + 1];
    Arrays.fill(recent, Double.POSITIVE_INFINITY);
  }

  /** The step αₖ, before its safeguard. */
  double propose(long k, Differences secant) {
    // Equation (3.6) with its fractions cleared, which survives ⟨S, Y⟩ = 0.
    double weight = mu.at(k);
    double step =
        ((1 - weight) * secant.ss() + 2 * weight * secant.sy())
            / ((1 - weight) * secant.sy() + 2 * weight * secant.yy());
    if (Double.isNaN(step)) {
      return step;
    }
    recent[next] = step;
    next = (next + 1) % recent.length;
    if (step * secant.sy() < kappa * secant.ss()) {
      for (double earlier : recent) {
        step = Math.min(step, earlier);
      }
    }
    return step;
  }
}

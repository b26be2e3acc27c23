package procrustes.internal.method;

import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.ThetaRule;
import procrustes.internal.stiefel.Point;

/** A {@link ThetaRule} at work in one descent. */
@FunctionalInterface
interface ThetaChooser {
  /** θ for iteration k, which will try {@code step} first. */
  double next(long k, Point point, double step);

  static ThetaChooser of(SolverConfig config) {
    return config.get(Parameters.THETA) instanceof ThetaRule.Scheduled rule
        ? (k, point, step) -> rule.schedule().at(k)
        : new AdaptiveTheta(config);
  }
}

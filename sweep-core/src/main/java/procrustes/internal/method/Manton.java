package procrustes.internal.method;

import java.util.Map;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;

/** Manton's steepest descent along −g, whose step is doubled or halved until Armijo's rule fits. */
public record Manton(SolverConfig config, Descent descent) implements LocalMethod {
  public static final MethodKeys KEYS =
      MethodKeys.of("manton", Map.of(Parameters.INITIAL_STEP, "1", Parameters.MAX_TRIALS, "200"));

  @Override
  public void minimise() {
    long maxTrials = config.get(Parameters.MAX_TRIALS);
    Point trial = new Point(descent.manifold());
    Point longer = new Point(descent.manifold());
    double step = config.get(Parameters.INITIAL_STEP);
    while (descent.continues()) {
      // tr Zᵀ(I − ½XXᵀ)Z for Z = −g, which is the rate of decrease along it.
      double rate = -descent.current().slope(1);
      long doublings = 0;
      while (doublings < maxTrials && decrease(2 * step, longer) >= step * rate) {
        Point spare = trial;
        trial = longer;
        longer = spare;
        step *= 2;
        doublings++;
      }
      // A step that came from doubling has passed this test already.
      for (long halvings = 1;
          doublings == 0 && !(decrease(step, trial) >= step * rate / 2);
          halvings++) {
        if (halvings == maxTrials) {
          descent.stall(Remark.Plain.NO_ACCEPTABLE_STEP);
          return;
        }
        step /= 2;
      }
      trial = descent.moveTo(trial, step, Double.NaN);
    }
  }

  private double decrease(double step, Point trial) {
    Point point = descent.current();
    descent.manifold().retract(point.x(), -step, point.riemannian(), trial.x());
    return -descent.evaluate(trial);
  }
}

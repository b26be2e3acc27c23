package procrustes.internal.method;

import java.util.Map;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;

/** Manton's steepest descent along −g, whose step is doubled or halved until Armijo's rule fits. */
final class Manton implements LocalMethod {
  static final Map<Parameter<?>, String> DEFAULTS =
      Map.of(Parameters.INITIAL_STEP, "1", Parameters.MAX_TRIALS, "200");

  private final SolverConfig settings;
  private final Descent search;

  Manton(SolverConfig settings, Descent search) {
    this.settings = settings;
    this.search = search;
  }

  @Override
  public void minimise() {
    long maxTrials = settings.get(Parameters.MAX_TRIALS);
    Point trial = new Point(search.manifold());
    Point longer = new Point(search.manifold());
    double step = settings.get(Parameters.INITIAL_STEP);
    while (search.continues()) {
      // tr Zᵀ(I − ½XXᵀ)Z for Z = −g, which is the rate of decrease along it.
      double rate = -search.current().slope(1);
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
          search.stall("The line search found no acceptable step.");
          return;
        }
        step /= 2;
      }
      trial = search.moveTo(trial, step, Double.NaN);
    }
  }

  private double decrease(double step, Point trial) {
    Point point = search.current();
    search.manifold().retract(point.x(), -step, point.riemannian(), trial.x());
    return -search.evaluate(trial);
  }
}

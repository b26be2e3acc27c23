package procrustes.internal.method;

import java.util.Map;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stiefel.Point;

/** The Riemannian trust-region method of Absil, Baker and Gallivan, with the exact Hessian. */
final class TrustRegion implements LocalMethod {
  static final Map<Parameter<?>, String> DEFAULTS = Map.of(Parameters.MAX_INNER_ITERATIONS, "1000");

  // The shares of the model's decrease at which a step is taken, and the radius shrinks or grows.
  private static final double ACCEPTABLE = 0.1;
  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** So many rejections, or so many moves of rounding size, in a row end the search. */
  private static final int PATIENCE = 30;

  private static final double ROUNDING_MOVE = 1e-14;

  private final Descent search;
  private final TruncatedConjugateGradient model;

  TrustRegion(SolverConfig settings, Descent search) {
    this.search = search;
    model = new TruncatedConjugateGradient(search, settings.get(Parameters.MAX_INNER_ITERATIONS));
  }

  @Override
  public void minimise() {
    Point trial = new Point(search.manifold());
    double rounding = ROUNDING_MOVE * Math.sqrt(search.manifold().columns());
    double radius = model.expandAtCurrentPoint();
    int futile = 0;
    while (search.continues()) {
      if (futile == PATIENCE) {
        search.stall(
            "Rounding errors are as large as the steps, so the tolerance is out of reach.");
        return;
      }
      model.minimiseWithin(radius);
      search.manifold().retract(search.current().x(), 1, model.step(), trial.x());
      double agreement = -search.evaluate(trial) / model.decrease();
      boolean accepted = agreement > ACCEPTABLE && model.decrease() > 0;
      futile = accepted && Matrices.norm(model.step()) > rounding ? 0 : futile + 1;
      if (accepted) {
        trial = search.moveTo(trial, radius, Double.NaN);
        model.expandAtCurrentPoint();
      } else {
        search.monitor().countIteration(search.current(), radius, Double.NaN);
      }
      if (!accepted || agreement < POOR) {
        radius = model.length() / 4;
      } else if (agreement > GOOD) {
        radius = Math.max(radius, 2 * model.length());
      }
    }
  }
}

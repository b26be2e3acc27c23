package procrustes.internal.method;

import java.util.Map;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stiefel.Point;

/** The Riemannian trust-region method of Absil, Baker and Gallivan. */
public final class TrustRegion implements LocalMethod {
  private static final Map<Parameter<?>, String> DEFAULTS =
      Map.of(Parameters.MAX_INNER_ITERATIONS, "1000");

  public static final MethodType TYPE =
      MethodType.local(
          "trust-region", DEFAULTS, TrustRegion::new, 0.2, MethodType.Trait.USES_HESSIAN);

  // The shares of the model's decrease at which a step is taken, and the radius shrinks or grows.
  private static final double ACCEPTABLE = 0.1;
  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** So many rejections, or so many moves of rounding size, in a row end the descent. */
  private static final int PATIENCE = 30;

  private static final double ROUNDING_MOVE = 1e-14;

  private final Descent descent;
  private final TruncatedConjugateGradient model;

  public TrustRegion(SolverConfig config, Descent descent) {
    this.descent = descent;
    model = new TruncatedConjugateGradient(descent, config.get(Parameters.MAX_INNER_ITERATIONS));
  }

  @Override
  public void minimise() {
    Point trial = new Point(descent.manifold());
    double rounding = ROUNDING_MOVE * Math.sqrt(descent.manifold().columns());
    double radius = model.expandAtCurrentPoint();
    int futile = 0;
    while (descent.continues()) {
      if (futile == PATIENCE) {
        descent.stall(
            "Rounding errors are as large as the steps, so the tolerance is out of reach.");
        return;
      }
      model.minimiseWithin(radius);
      descent.manifold().retract(descent.current().x(), 1, model.step(), trial.x());
      double agreement = -descent.evaluate(trial) / model.decrease();
      boolean accepted = agreement > ACCEPTABLE && model.decrease() > 0;
      futile = accepted && Matrices.norm(model.step()) > rounding ? 0 : futile + 1;
      if (accepted) {
        trial = descent.moveTo(trial, radius, Double.NaN);
        model.expandAtCurrentPoint();
      } else {
        descent.stay(radius);
      }
      if (!accepted || agreement < POOR) {
        radius = model.length() / 4;
      } else if (agreement > GOOD) {
        radius = Math.max(radius, 2 * model.length());
      }
    }
  }
}

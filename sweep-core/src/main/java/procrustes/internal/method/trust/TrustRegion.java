package procrustes.internal.method.trust;

import java.util.Map;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Descent;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.method.Remark;
import procrustes.internal.method.trust.TruncatedConjugateGradient.InnerResult;
import procrustes.internal.stiefel.Point;

/** The Riemannian trust-region method of Absil, Baker and Gallivan (2007). */
public final class TrustRegion implements LocalMethod {
  public static final MethodKeys KEYS =
      MethodKeys.of(
          "trust-region",
          Map.of(Parameters.MAX_INNER_ITERATIONS, "1000", Parameters.PRECONDITIONER, "true"));

  // The shares of the model's decrease at which a step is taken, and the radius shrinks or grows.
  private static final double ACCEPTABLE = 0.1;
  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** So many rejections, or so many moves of rounding size, in a row end the descent. */
  private static final int PATIENCE = 30;

  private static final double ROUNDING_MOVE = 1e-14;

  /** After so many, the rounding of floats is the first suspect. */
  private static final int SINGLE_PATIENCE = 5;

  /** All the Newton steps to come gain less than this many times the last. */
  private static final double REMAINING_GAIN = 30;

  private final Descent descent;
  private final Limits limits;
  private final Subproblem subproblem;

  /**
   * Where a descent that is one of many may end, as stalled, short of its tolerance.
   *
   * @param steps after so many iterations
   * @param rival once it is clear that F will not fall below this
   */
  public record Limits(long steps, double rival) {
    public static final Limits NONE = new Limits(Long.MAX_VALUE, Double.POSITIVE_INFINITY);
  }

  public TrustRegion(SolverConfig config, Descent descent) {
    this(config, descent, Limits.NONE);
  }

  private TrustRegion(SolverConfig config, Descent descent, Limits limits) {
    this.descent = descent;
    this.limits = limits;
    subproblem =
        new Subproblem(
            descent, config.get(Parameters.MAX_INNER_ITERATIONS), isPreconditioned(config));
  }

  /** If not, the method sees only F, G and the Hessian. */
  public static boolean isPreconditioned(SolverConfig config) {
    return !Boolean.FALSE.equals(config.find(Parameters.PRECONDITIONER));
  }

  /** The method within limits. */
  public static LocalMethod.Factory within(Limits limits) {
    return (config, descent) -> new TrustRegion(config, descent, limits);
  }

  @Override
  public void minimise() {
    Point trial = new Point(descent.manifold());
    double rounding = ROUNDING_MOVE * Math.sqrt(descent.manifold().columns());
    double radius = Double.NaN;
    double remaining = Double.POSITIVE_INFINITY;
    boolean moved = true;
    int futile = 0;
    for (long steps = 0; descent.continues(); steps++) {
      if (futile == PATIENCE) {
        descent.stall(Remark.Plain.STEPS_AT_ROUNDING_LEVEL);
        return;
      }
      if (steps == limits.steps || descent.current().value() - remaining > limits.rival) {
        descent.stall();
        return;
      }
      if (moved) {
        double gradientStep = subproblem.expandAtCurrentPoint();
        radius = steps == 0 ? gradientStep : radius;
      }
      if (futile == SINGLE_PATIENCE) {
        subproblem.giveUpFloats();
      }
      InnerResult step = subproblem.solveWithin(radius);
      descent.manifold().retract(descent.current().x(), 1, subproblem.move(), trial.x());
      double agreement = -descent.evaluate(trial) / step.decrease();
      moved = agreement > ACCEPTABLE && step.decrease() > 0;
      futile = moved && Matrices.norm(subproblem.move()) > rounding ? 0 : futile + 1;
      if (moved) {
        trial = descent.moveTo(trial, radius, Double.NaN);
      } else {
        descent.stay(radius);
      }
      if (!moved || agreement < POOR) {
        radius = step.length() / 4;
      } else if (agreement > GOOD) {
        radius = Math.max(radius, 2 * step.length());
      }
      boolean converging = step.isNewton() && agreement > GOOD;
      remaining = converging ? REMAINING_GAIN * step.decrease() : Double.POSITIVE_INFINITY;
    }
  }
}

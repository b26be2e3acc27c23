package procrustes.internal.method;

import static java.util.Map.entry;

import java.util.Map;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Differences;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/** Algorithm 1 of Oviedo and Guerrero-Flores (2024). */
public final class ProjectedGradient implements LocalMethod {
  public static final MethodKeys KEYS =
      MethodKeys.of(
          "projected-gradient",
          Map.ofEntries(
              entry(Parameters.THETA, "1"),
              entry(Parameters.SECANT, "riemannian"),
              entry(Parameters.SLOPE, "curve"),
              entry(Parameters.ETA, "0.85"),
              entry(Parameters.DELTA, "0.2"),
              entry(Parameters.RHO, "1e-4"),
              entry(Parameters.KAPPA, "0.8"),
              entry(Parameters.MU, "(k+1)/(k+2)"),
              entry(Parameters.MEMORY, "9"),
              entry(Parameters.MIN_STEP, "1e-15"),
              entry(Parameters.MAX_STEP, "1e15"),
              entry(Parameters.INITIAL_STEP, "1e-3"),
              entry(Parameters.MAX_TRIALS, "60"),
              entry(Parameters.MAX_STRETCH, "0.5"),
              entry(Parameters.MAX_RATE, "0.9")));

  private final SolverConfig config;
  private final Descent descent;
  private double theta;

  public ProjectedGradient(SolverConfig config, Descent descent) {
    this.config = config;
    this.descent = descent;
  }

  @Override
  public void minimise() {
    Stiefel manifold = descent.manifold();
    Backtracking line =
        new Backtracking(
            config,
            descent,
            (step, trial) -> manifold.retractMixed(descent.current(), step, theta, trial.x()));
    ThetaChooser thetaRule = ThetaChooser.of(config);
    ZhangHager reference = new ZhangHager(config.get(Parameters.ETA));
    DelayedWeightedStep stepRule = new DelayedWeightedStep(config);
    StepBounds bounds = new StepBounds(config);
    Differences secant = new Differences();
    boolean printedSlope = config.get(Parameters.SLOPE) == Parameters.Slope.PRINTED;
    DMatrixRMaj direction = printedSlope ? manifold.newMatrix() : new DMatrixRMaj(0, 0);
    boolean euclideanSecant = config.get(Parameters.SECANT) == Parameters.Secant.EUCLIDEAN;

    DoubleSupplier curveSlope = () -> descent.current().slope(theta);

    double step = config.get(Parameters.INITIAL_STEP);
    while (descent.continues()) {
      long k = descent.iterations();
      Point point = descent.current();
      theta = thetaRule.next(k, point, step);
      double steepest =
          printedSlope
              ? printedSlope(point, direction)
              : -point.gradientNorm() * point.gradientNorm();
      if (!line.find(
          step, reference.slack(), steepest, printedSlope ? () -> steepest : curveSlope)) {
        descent.stall(Remark.Plain.NO_ACCEPTABLE_STEP);
        return;
      }
      line.accept(theta);
      reference.update(line.change());

      Point next = descent.current();
      if (euclideanSecant) {
        secant.measure(point.x(), next.x(), point.gradient(), next.gradient());
      } else {
        secant.measure(point.x(), next.x(), point.riemannian(), next.riemannian());
      }
      step = bounds.clamp(stepRule.propose(k + 1, secant), step);
    }
  }

  /** ⟨G, Z⟩, with Z left in the workspace. */
  private double printedSlope(Point point, DMatrixRMaj direction) {
    Matrices.combine(theta - 1, point.gradient(), -theta, point.riemannian(), direction);
    return Matrices.dot(point.gradient(), direction);
  }
}

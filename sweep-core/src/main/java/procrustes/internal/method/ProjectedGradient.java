package procrustes.internal.method;

import static java.util.Map.entry;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.ThetaRule;
import procrustes.internal.linalg.Differences;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/** Algorithm 1 of Oviedo and Guerrero-Flores (2024). */
final class ProjectedGradient implements LocalMethod {
  static final Map<Parameter<?>, String> DEFAULTS =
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
          entry(Parameters.MAX_RATE, "0.9"));

  private final SolverConfig settings;
  private final Descent search;

  ProjectedGradient(SolverConfig settings, Descent search) {
    this.settings = settings;
    this.search = search;
  }

  @Override
  public void minimise() {
    Stiefel manifold = search.manifold();
    DMatrixRMaj direction = manifold.newMatrix();
    Backtracking line =
        new Backtracking(
            settings,
            search,
            (step, trial) -> manifold.retract(search.current().x(), step, direction, trial.x()));
    ThetaRule.Chooser thetaRule = settings.get(Parameters.THETA).start(settings);
    ZhangHager reference = new ZhangHager(settings.get(Parameters.ETA));
    DelayedWeightedStep stepRule = new DelayedWeightedStep(settings);
    StepBounds bounds = new StepBounds(settings);
    Differences secant = new Differences();
    boolean printedSlope = settings.get(Parameters.SLOPE).equals("printed");
    boolean euclideanSecant = settings.get(Parameters.SECANT).equals("euclidean");

    double step = settings.get(Parameters.INITIAL_STEP);
    while (search.continues()) {
      long k = search.monitor().iterations();
      Point point = search.current();
      double theta = thetaRule.next(k, point, step);
      Matrices.combine(theta - 1, point.gradient(), -theta, point.riemannian(), direction);
      double slope = printedSlope ? Matrices.dot(point.gradient(), direction) : point.slope(theta);
      if (!line.find(step, reference.slack(), slope)) {
        search.stall("The line search found no acceptable step.");
        return;
      }
      line.accept(theta);
      reference.update(line.change());

      Point next = search.current();
      if (euclideanSecant) {
        secant.measure(point.x(), next.x(), point.gradient(), next.gradient());
      } else {
        secant.measure(point.x(), next.x(), point.riemannian(), next.riemannian());
      }
      step = bounds.clamp(stepRule.propose(k + 1, secant), step);
    }
  }
}

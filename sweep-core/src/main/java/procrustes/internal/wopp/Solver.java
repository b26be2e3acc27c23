package procrustes.internal.wopp;

import java.util.function.BiFunction;
import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.Iterate;
import procrustes.Objective;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Descent;
import procrustes.internal.method.Methods;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.method.RunClock;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/** One run of any method on a Procrustes problem, from X₀ to the certificate. */
public final class Solver {
  /** A tolerance that is left open becomes this share of the terms that make up a gradient. */
  private static final double RELATIVE_TOLERANCE = 1e-12;

  /** The evaluations to allow for in each iteration, when choosing a form. */
  private static final double EVALUATIONS_AN_ITERATION = 2;

  private final ProcrustesSetup prepared;
  private final SolverConfig settings;
  private final boolean toleranceIsOpen;
  private final Monitor monitor;
  private final Stiefel manifold;

  /** Refuses settings that do not fit the problem. */
  public Solver(ProcrustesSetup prepared, SolverConfig settings, Monitor monitor) {
    Shape shape = prepared.problem().shape();
    settings.checkFits(shape);
    this.prepared = prepared;
    this.monitor = monitor;
    toleranceIsOpen = settings.find(Parameters.TOLERANCE) == null;
    this.settings =
        toleranceIsOpen
            ? settings.with(
                Parameters.TOLERANCE, RELATIVE_TOLERANCE * prepared.gradientScale(monitor.clock()))
            : settings;
    manifold = new Stiefel(shape.m(), shape.n(), prepared.products());
  }

  /** The settings in force, with the tolerance filled in. */
  public SolverConfig settings() {
    return settings;
  }

  /** Solves from a feasible X₀, which is left unchanged. The seed picks any restarts. */
  public Outcome solve(DMatrixRMaj x0, long seed) {
    RunClock clock = monitor.clock();
    DMatrixRMaj start =
        settings.get(Parameters.START).equals("random")
            ? x0
            : manifold.project(prepared.leastSquares(clock));
    if (settings.method().equals(Methods.AUTO)) {
      GlobalSearch global = new GlobalSearch(prepared, manifold, settings, monitor);
      if (toleranceIsOpen) {
        global.refineTo(RELATIVE_TOLERANCE);
      }
      Descent.Result best = global.run(start, seed);
      return outcome(best, manifold, monitor, (point, infeasibility) -> global.certificate());
    }
    double evaluations =
        needsHessian(settings)
            ? Double.POSITIVE_INFINITY
            : EVALUATIONS_AN_ITERATION * settings.get(Parameters.MAX_ITERATIONS);
    ProcrustesObjective form = prepared.cheapestForm(evaluations, clock);
    Descent.Result result =
        new FastDescent(prepared, form, manifold, settings, monitor).descend(start);
    return outcome(
        result,
        manifold,
        monitor,
        (point, infeasibility) -> prepared.certifier(clock).certify(point, infeasibility));
  }

  /** Minimises any smooth function from a feasible X₀, which is left unchanged. */
  public static Outcome minimise(
      Objective objective, DMatrixRMaj x0, SolverConfig settings, Kernel kernel, Monitor monitor) {
    if (needsHessian(settings) || !settings.get(Parameters.START).equals("random")) {
      throw new BadInputException(
          settings.label()
              + " needs A, B and C; a general objective takes a gradient method and its own start");
    }
    Stiefel manifold = new Stiefel(x0.numRows, x0.numCols, kernel.newProducts());
    Descent search =
        new Descent(manifold, objective, x0, settings.get(Parameters.TOLERANCE), monitor);
    return outcome(
        search.run(settings), manifold, monitor, (point, infeasibility) -> Certificate.NONE);
  }

  private static boolean needsHessian(SolverConfig settings) {
    return settings.method().has(Parameters.MAX_INNER_ITERATIONS);
  }

  private static Outcome outcome(
      Descent.Result result,
      Stiefel manifold,
      Monitor monitor,
      BiFunction<Point, Double, Certificate> certifier) {
    Point point = result.point();
    Iterate last = monitor.snapshot(point);
    Outcome.Times times = monitor.times();
    double infeasibility = manifold.infeasibility(point.x());
    return new Outcome(
        point.x(),
        result.status(),
        result.message(),
        last,
        infeasibility,
        certifier.apply(point, infeasibility),
        times);
  }
}

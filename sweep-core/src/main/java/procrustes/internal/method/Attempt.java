package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/** One run of one method on one problem: all that the method is given. */
public final class Attempt {
  /** Where no tolerance is given, a global method's is this share of a gradient's terms. */
  public static final double ROUNDING_TOLERANCE = 1e-12;

  /** Any other method's is this, times the size of those terms if that is below 1. */
  private static final double USUAL_TOLERANCE = 1e-6;

  private final MethodType method;
  private final SolverConfig config;
  private final ManifoldProblem problem;
  private final StartingPoint x0;
  private final long seed;
  private final CertificateLevel certificateLevel;
  private final Monitor monitor;
  private final Stiefel manifold;
  private final double tolerance;

  /** X₀ is feasible, and is left unchanged. The seed picks any restarts. */
  public Attempt(
      MethodType method,
      SolverConfig config,
      ManifoldProblem problem,
      DMatrixRMaj x0,
      long seed,
      CertificateLevel certificateLevel,
      Monitor monitor) {
    this(method, config, problem, StartingPoint.of(x0), seed, certificateLevel, monitor);
  }

  /** The same, for an X₀ that may never be needed. */
  public Attempt(
      MethodType method,
      SolverConfig config,
      ManifoldProblem problem,
      StartingPoint x0,
      long seed,
      CertificateLevel certificateLevel,
      Monitor monitor) {
    this.method = method;
    this.config = config;
    this.problem = problem;
    this.x0 = x0;
    this.seed = seed;
    this.certificateLevel = certificateLevel;
    this.monitor = monitor;
    manifold = new Stiefel(x0.rows(), x0.columns(), problem.products());
    tolerance = chooseTolerance();
  }

  /** Runs the method, and has its answer judged. */
  public Outcome run() {
    return Judge.decide(this, method.procedure().apply(this));
  }

  /** Where the method is to begin, which it must not modify. */
  public DMatrixRMaj start() {
    return switch (config.get(Parameters.START)) {
      case RANDOM -> x0.get();
      case LEAST_SQUARES -> manifold.project(problem.leastSquares(monitor.clock()));
    };
  }

  /** Evaluates X on the problem's own objective, as the judge needs it. That is not counted. */
  public Point examine(DMatrixRMaj x) {
    Point point = new Point(manifold);
    point.x().setTo(x);
    point.evaluate(problem.objective());
    point.differentiate();
    return point;
  }

  /** The ‖g‖ at which the run has converged. */
  public double tolerance() {
    return tolerance;
  }

  /** Whether the user left the tolerance to us. */
  public boolean isToleranceOpen() {
    return leavesToleranceOpen(config);
  }

  /** The same, before there is an attempt. */
  public static boolean leavesToleranceOpen(SolverConfig config) {
    return config.find(Parameters.TOLERANCE) == null
        && config.find(Parameters.RELATIVE_TOLERANCE) == null;
  }

  public MethodType method() {
    return method;
  }

  public SolverConfig config() {
    return config;
  }

  public ManifoldProblem problem() {
    return problem;
  }

  public long seed() {
    return seed;
  }

  public CertificateLevel certificateLevel() {
    return certificateLevel;
  }

  public Monitor monitor() {
    return monitor;
  }

  public Stiefel manifold() {
    return manifold;
  }

  /** Given both an absolute and a relative tolerance, a run must meet both. */
  private double chooseTolerance() {
    Double absolute = config.find(Parameters.TOLERANCE);
    Double relative = config.find(Parameters.RELATIVE_TOLERANCE);
    if (absolute != null && relative == null) {
      return absolute;
    }
    double scale = problem.gradientScale(x0, monitor.clock());
    if (relative != null) {
      return absolute == null ? relative * scale : Math.min(absolute, relative * scale);
    }
    return method.is(MethodType.Trait.GLOBAL)
        ? ROUNDING_TOLERANCE * scale
        : USUAL_TOLERANCE * Math.min(1, scale);
  }
}

package procrustes.internal.run;

import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Iterate;
import procrustes.Objective;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Size;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.DerivativeErrors;
import procrustes.internal.method.FunctionProblem;
import procrustes.internal.method.ManifoldProblem;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.method.ProjectedGradient;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.StartingPoint;
import procrustes.internal.method.TrustRegion;
import procrustes.internal.wopp.GlobalSearch;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;

/**
 * One solve outside a sweep: the way in for the Java API and for the command {@code solve}. An
 * interrupt of the thread cancels it.
 *
 * @param keys of a sweep file's {@code solvers} and {@code stop}
 * @param seed picks the random start and any restarts
 * @param start X₀, if it is not to be random; it is projected onto the manifold
 * @param certificate null for the strong one where that takes a few seconds at most
 * @param listener told of the start and of each iteration
 * @param stopRequested ends the solve early, with the best point so far
 */
public record SingleSolve(
    Map<String, String> keys,
    long seed,
    @Nullable DMatrixRMaj start,
    @Nullable CertificateLevel certificate,
    @Nullable Consumer<Iterate> listener,
    @Nullable BooleanSupplier stopRequested) {

  /** Up to this many entries of X, the strong certificate takes a few seconds at most. */
  private static final int MOST_ENTRIES_FOR_STRONG = 400;

  /**
   * What came of it.
   *
   * @param config the solver, with the tolerance that was in force
   * @param x0 X₀, which may not have been needed
   */
  public record Result(SolverConfig config, Outcome outcome, Kernel kernel, StartingPoint x0) {
    /** X₀ as it was used. A random one that was not needed is drawn now. */
    public DMatrixRMaj start() {
      return x0.get();
    }
  }

  /** The solver for a Procrustes problem: {@code auto}, unless the keys name or imply another. */
  public SolverConfig procrustesConfig() {
    return config(GlobalSearch.TYPE);
  }

  /** Minimises ½‖AXC − B‖². */
  public Result solve(ProcrustesData data) {
    Size size = new Size(data.shape().m(), data.shape().n());
    SolverConfig config = procrustesConfig();
    StartingPoint x0 = checkedStart(config, size, true);
    Kernel kernel = Kernel.preferred();
    ProcrustesSetup setup = new ProcrustesSetup(data, kernel);
    if (size.m() != size.n() || isGlobal(config)) {
      return run(config, size, x0, setup, kernel);
    }
    // A seed keeps its X₀ wherever the usual tolerance applies, so that those results replay.
    boolean inSmallUnits =
        Attempt.leavesToleranceOpen(config) && setup.gradientScale(new RunClock()) < 1;
    if (start == null && inSmallUnits) {
      x0 = Components.favoured(x0.get(), setup);
    }
    Result result = run(config, size, x0, setup, kernel);
    return new Result(result.config, Components.explained(result.outcome, setup), kernel, x0);
  }

  /**
   * Finds a stationary point of any smooth function. With a Hessian, the trust region is the
   * default.
   */
  public Result minimise(Objective objective, @Nullable Hessian hessian, int m, int n) {
    SolverConfig config = config(hessian == null ? ProjectedGradient.TYPE : TrustRegion.TYPE);
    Size size = new Size(m, n);
    StartingPoint x0 = checkedStart(config, size, false);
    Kernel kernel = Kernel.preferred();
    return run(
        config, size, x0, new FunctionProblem(objective, hessian, kernel.newProducts()), kernel);
  }

  /** Prepares to check a function's derivatives at this solve's start. */
  public DerivativeErrors derivatives(
      Objective objective, @Nullable Hessian hessian, int m, int n) {
    FunctionProblem problem = new FunctionProblem(objective, hessian, Kernel.VECTOR.newProducts());
    return new DerivativeErrors(problem, Starts.givenOrRandom(start, m, n, seed).get(), seed);
  }

  /**
   * A key that the preferred method lacks selects Algorithm 1. Unless the keys give a tolerance, it
   * is left open for the attempt to fit to the data.
   */
  private SolverConfig config(MethodType preferred) {
    boolean fits = keys.keySet().stream().map(Parameters::named).allMatch(preferred::has);
    SolverConfig config = Methods.configure(fits ? preferred : ProjectedGradient.TYPE, keys);
    boolean given =
        keys.keySet().stream().map(Parameters::named).anyMatch(Parameters.TOLERANCE::equals);
    return given ? config : config.without(Parameters.TOLERANCE);
  }

  private static boolean isGlobal(SolverConfig config) {
    return Methods.of(config).is(MethodType.Trait.GLOBAL);
  }

  private StartingPoint checkedStart(SolverConfig config, Size size, boolean isProcrustes) {
    Methods.checkFits(config, size, isProcrustes);
    StartingPoint x0 = Starts.givenOrRandom(start, size.m(), size.n(), seed);
    // A local method needs it for certain, and as in a sweep it is not part of the run's time.
    return isGlobal(config) ? x0 : StartingPoint.of(x0.get());
  }

  private Result run(
      SolverConfig config, Size size, StartingPoint x0, ManifoldProblem problem, Kernel kernel) {
    CertificateLevel affordable =
        (long) size.m() * size.n() <= MOST_ENTRIES_FOR_STRONG
            ? CertificateLevel.STRONG
            : CertificateLevel.BASIC;
    Attempt attempt =
        new Attempt(
            Methods.of(config),
            config,
            problem,
            x0,
            seed,
            certificate == null ? affordable : certificate,
            new Monitor(config, listener, Thread.currentThread()::isInterrupted, stopRequested));
    SolverConfig inForce =
        attempt.isToleranceOpen() ? config.with(Parameters.TOLERANCE, attempt.tolerance()) : config;
    return new Result(inForce, attempt.run(), kernel, x0);
  }
}

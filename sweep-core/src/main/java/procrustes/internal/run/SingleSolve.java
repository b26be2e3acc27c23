package procrustes.internal.run;

import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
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
import procrustes.internal.linalg.Products;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.DerivativeErrors;
import procrustes.internal.method.FunctionProblem;
import procrustes.internal.method.ManifoldProblem;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.method.ProjectedGradient;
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
    return run(procrustesConfig(), size, true, kernel -> new ProcrustesSetup(data, kernel));
  }

  /**
   * Finds a stationary point of any smooth function. With a Hessian, the trust region is the
   * default.
   */
  public Result minimise(Objective objective, @Nullable Hessian hessian, int m, int n) {
    return run(
        config(hessian == null ? ProjectedGradient.TYPE : TrustRegion.TYPE),
        new Size(m, n),
        false,
        kernel -> new FunctionProblem(objective, hessian, kernel.newProducts()));
  }

  /** Prepares to check a function's derivatives at this solve's start. */
  public DerivativeErrors derivatives(
      Objective objective, @Nullable Hessian hessian, int m, int n) {
    FunctionProblem problem = new FunctionProblem(objective, hessian, Products.reproducible());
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

  private Result run(
      SolverConfig config,
      Size size,
      boolean isProcrustes,
      Function<Kernel, ManifoldProblem> problem) {
    Methods.checkFits(config, size, isProcrustes);
    StartingPoint x0 = Starts.givenOrRandom(start, size.m(), size.n(), seed);
    if (!Methods.of(config).is(MethodType.Trait.GLOBAL)) {
      // A local method needs it for certain, and as in a sweep it is not part of the run's time.
      x0.get();
    }
    CertificateLevel affordable =
        (long) size.m() * size.n() <= MOST_ENTRIES_FOR_STRONG
            ? CertificateLevel.STRONG
            : CertificateLevel.BASIC;
    Kernel kernel = Kernel.preferred();
    Attempt attempt =
        new Attempt(
            Methods.of(config),
            config,
            problem.apply(kernel),
            x0,
            seed,
            certificate == null ? affordable : certificate,
            new Monitor(config, listener, Thread.currentThread()::isInterrupted, stopRequested));
    SolverConfig inForce =
        attempt.isToleranceOpen() ? config.with(Parameters.TOLERANCE, attempt.tolerance()) : config;
    return new Result(inForce, attempt.run(), kernel, x0);
  }
}

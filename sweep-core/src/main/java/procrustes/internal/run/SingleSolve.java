package procrustes.internal.run;

import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Iterate;
import procrustes.Objective;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Size;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.DerivativeErrors;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.RunClock;
import procrustes.internal.solve.Attempt;
import procrustes.internal.solve.FunctionProblem;
import procrustes.internal.solve.ManifoldProblem;
import procrustes.internal.solve.MethodType;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.wopp.ProcrustesData;

/**
 * One solve outside a sweep: the way in for the Java API and for the command {@code solve}. An
 * interrupt of the thread cancels it.
 *
 * @param keys of a sweep file's {@code solvers} and {@code stop}
 * @param seed picks the random start and any restarts
 * @param start X₀, if it is not to be random; it is projected onto the manifold
 * @param certificate null for what takes a few seconds at most
 * @param listener told of the start and of each iteration
 * @param stopRequested ends the solve early, with the best point so far
 */
public record SingleSolve(
    Map<String, String> keys,
    long seed,
    @Nullable DMatrixRMaj start,
    @Nullable ProofEffort certificate,
    @Nullable Consumer<Iterate> listener,
    @Nullable BooleanSupplier stopRequested) {

  /**
   * What came of it.
   *
   * @param config the solver, with the tolerance that was in force
   * @param x0 X₀, which may not have been needed
   */
  public record Result(SolverConfig config, Outcome outcome, StartingPoint x0) {
    /** X₀ as it was used. A random one that was not needed is drawn now. */
    public DMatrixRMaj start() {
      return x0.get();
    }

    /** The same, with another outcome. */
    public Result with(Outcome other) {
      return new Result(config, other, x0);
    }
  }

  /** The solver for a Procrustes problem: {@code auto}, unless the keys name or imply another. */
  public SolverConfig procrustesConfig() {
    return config(Methods.AUTO);
  }

  /** Minimises ½‖AXC − B‖². */
  public Result solve(ProcrustesData data) {
    SolverConfig config = procrustesConfig();
    return solve(data, config, null);
  }

  /** The same, as one of several solves that share a monitor; with null, it has its own. */
  public Result solve(ProcrustesData data, SolverConfig config, @Nullable Monitor shared) {
    Size size = new Size(data.shape().m(), data.shape().n());
    StartingPoint x0 = checkedStart(config, size, true);
    ProcrustesProblem problem = new ProcrustesProblem(data, Kernel.preferred());
    if (size.m() != size.n() || isGlobal(config)) {
      return run(config, size, x0, problem, shared);
    }
    // A seed keeps its X₀ wherever the usual tolerance applies, so that those results replay.
    boolean inSmallUnits =
        config.leavesToleranceOpen() && problem.setup().gradientScale(new RunClock()) < 1;
    if (start == null && inSmallUnits) {
      x0 = DeterminantSign.favoured(x0.get(), problem.setup());
    }
    Result result = run(config, size, x0, problem, shared);
    return result.with(DeterminantSign.explained(result.outcome, problem.setup()));
  }

  /** Starts the clock and the counts of this solve. */
  public Monitor newMonitor(SolverConfig config) {
    return new Monitor(config, listener, Thread.currentThread()::isInterrupted, stopRequested);
  }

  /**
   * Finds a stationary point of any smooth function. With a Hessian, the trust region is the
   * default.
   */
  public Result minimise(Objective objective, @Nullable Hessian hessian, int m, int n) {
    SolverConfig config = config(hessian == null ? Methods.DEFAULT : Methods.TRUST_REGION);
    Size size = new Size(m, n);
    StartingPoint x0 = checkedStart(config, size, false);
    Products products = Kernel.preferred().newProducts();
    return run(config, size, x0, new FunctionProblem(objective, hessian, products), null);
  }

  /** Prepares to check a function's derivatives at this solve's start. */
  public DerivativeErrors derivatives(
      Objective objective, @Nullable Hessian hessian, int m, int n) {
    FunctionProblem problem = new FunctionProblem(objective, hessian, Kernel.VECTOR.newProducts());
    return new DerivativeErrors(
        problem, problem.products(), Starts.givenOrRandom(start, m, n, seed).get(), seed);
  }

  /**
   * A key that the preferred method lacks selects Algorithm 1. Unless the keys give a tolerance, it
   * is left open for the attempt to fit to the data.
   */
  private SolverConfig config(MethodType preferred) {
    boolean fits = keys.keySet().stream().map(Parameters::named).allMatch(preferred::has);
    SolverConfig config = Methods.configure(fits ? preferred : Methods.DEFAULT, keys);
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
      SolverConfig config,
      Size size,
      StartingPoint x0,
      ManifoldProblem problem,
      @Nullable Monitor shared) {

    Attempt attempt =
        Pipeline.prepare(
            Methods.of(config),
            config,
            problem,
            x0,
            seed,
            certificate == null ? ProofEffort.brief(size.m(), size.n()) : certificate,
            shared == null ? newMonitor(config) : shared);
    SolverConfig inForce =
        config.leavesToleranceOpen()
            ? config.with(Parameters.TOLERANCE, attempt.tolerance())
            : config;
    return new Result(inForce, Pipeline.run(attempt), x0);
  }
}

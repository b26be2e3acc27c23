package procrustes.internal.run.user;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.UserSolver;
import procrustes.internal.config.Fault;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.method.MethodResult;
import procrustes.internal.solve.Attempt;
import procrustes.internal.solve.MethodType;

/** {@code method: class}: one run of a {@link UserSolver}, on a thread of its own. */
public final class ClassRun implements UserSolver.Problem {
  private static final MethodKeys KEYS = MethodKeys.forUserCode("class", Parameters.CLASS);

  private final Attempt attempt;
  private final ProblemKeys problem;
  private final SolverConfig config;
  private final Referee referee;
  private final DMatrixRMaj x0;

  /** Held while the solver's threads are in the referee. Users cannot take it. */
  private final Object turn = new Object();

  private @Nullable Thread solving;
  private @Nullable Stopwatch solverTime;
  private @Nullable Throwable objectiveFailure;
  private boolean over;

  /** Unwinds a solver. It is no Exception, so that {@code catch (Exception e)} lets it pass. */
  private static final class RunIsOver extends Error {
    private static final long serialVersionUID = 1L;

    RunIsOver() {
      super("the run is over", null, false, false);
    }
  }

  /** The method, for the runs on a problem. */
  public static MethodType on(ProblemKeys problem) {
    return MethodType.userCode(KEYS, attempt -> new ClassRun(attempt, problem).supervise(), 2);
  }

  private ClassRun(Attempt attempt, ProblemKeys problem) {
    this.problem = problem;
    this.attempt = attempt;
    config = attempt.config();
    referee = new Referee(attempt);
    x0 = referee.start().copy();
  }

  private MethodResult supervise() {
    referee.deadline().awaitLoading();
    UserThread<DMatrixRMaj> thread = new UserThread<>(config.label(), this::solve);
    Optional<DMatrixRMaj> x = Optional.empty();
    Throwable thrown = null;
    try {
      x =
          thread.await(
              () -> referee.deadline().hasPassed() || attempt.monitor().budget().isCancelled());
    } catch (ExecutionException e) {
      thrown = e.getCause();
    } finally {
      // From here on the solver's threads cannot reach the instance, which later runs share.
      synchronized (turn) {
        over = true;
      }
      thread.end();
    }
    if (attempt.monitor().budget().isCancelled()) {
      throw new CancellationException("the run was cancelled");
    }
    Throwable failure =
        objectiveFailure != null || referee.hasStopped() ? objectiveFailure : thrown;
    if (failure != null) {
      throw UserCodeException.thrownBy(Fault.SOLVER, config.get(Parameters.CLASS), failure);
    }
    return x.isEmpty() || referee.hasStopped() ? referee.cutShort() : referee.returned(x.get());
  }

  private DMatrixRMaj solve() throws Exception {
    UserSolver solver =
        config.userClass().orElseThrow().instantiate(UserSolver.class, Fault.SOLVER);
    synchronized (turn) {
      solving = Thread.currentThread();
      referee.deadline().beginSolving();
      handOver();
    }
    DMatrixRMaj x = solver.solve(this, config.options().values());
    return serve(() -> fitting("solve's result", x).copy());
  }

  @Override
  public DMatrixRMaj x0() {
    return x0;
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    fitting("evaluate's x", x);
    fitting("evaluate's gradient", gradient);
    return serveWithinBudget(() -> referee.evaluate(x, gradient));
  }

  @Override
  public void hessian(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result) {
    fitting("hessian's x", x);
    fitting("hessian's z", z);
    fitting("hessian's result", result);
    serveWithinBudget(
        () -> {
          // The result may be X or Z itself.
          DMatrixRMaj product = result.createLike();
          referee.hessian(x.copy(), z.copy(), product);
          result.setTo(product);
          return result;
        });
  }

  @Override
  public void iterate(DMatrixRMaj x) {
    fitting("iterate's x", x);
    serveWithinBudget(
        () -> {
          referee.iterate(x);
          return x;
        });
  }

  @Override
  public double tolerance() {
    return attempt.tolerance();
  }

  @Override
  public long maxIterations() {
    return config.get(Parameters.MAX_ITERATIONS);
  }

  @Override
  public long seed() {
    return attempt.seed();
  }

  @Override
  public double feasibilityTolerance() {
    return config.get(Parameters.FEASIBILITY_TOLERANCE);
  }

  @Override
  public String family() {
    return problem.family();
  }

  @Override
  public Map<String, Object> keys() {
    return problem.keys();
  }

  @Override
  public DMatrixRMaj a() {
    return serve(() -> referee.data(Referee.Data.A).copy());
  }

  @Override
  public DMatrixRMaj b() {
    return serve(() -> referee.data(Referee.Data.B).copy());
  }

  @Override
  public DMatrixRMaj c() {
    return serve(() -> referee.data(Referee.Data.C).copy());
  }

  /** A failure on our side ends the run, even if the solver catches it. */
  private <T> T serveWithinBudget(Supplier<T> call) {
    return serve(
        () -> {
          try {
            if (referee.allowsCall()) {
              return call.get();
            }
          } catch (RuntimeException | VirtualMachineError e) {
            objectiveFailure = e;
            referee.deadline().callTime();
          }
          throw new RunIsOver();
        });
  }

  /** Takes the turn from the solver, and gives it back. */
  private <T> T serve(Supplier<T> call) {
    synchronized (turn) {
      if (over) {
        throw new RunIsOver();
      }
      if (referee.hasStopped() || objectiveFailure != null) {
        // Its time to leave runs on, however often it calls.
        throw new RunIsOver();
      }
      Objects.requireNonNull(solverTime).chargeTo(attempt.monitor().clock());
      referee.deadline().suspend();
      try {
        return call.get();
      } finally {
        handOver();
      }
    }
  }

  private void handOver() {
    referee.deadline().awaitCall();
    solverTime = new Stopwatch(Objects.requireNonNull(solving));
  }

  private DMatrixRMaj fitting(String what, @Nullable DMatrixRMaj matrix) {
    DMatrixRMaj start = referee.start();
    if (matrix == null || matrix.numRows != start.numRows || matrix.numCols != start.numCols) {
      throw new IllegalArgumentException(
          what + " must be " + shape(start) + ", not " + (matrix == null ? "null" : shape(matrix)));
    }
    return matrix;
  }

  private static String shape(DMatrixRMaj matrix) {
    return matrix.numRows + "x" + matrix.numCols;
  }
}

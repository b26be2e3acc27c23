package procrustes.internal.run.user;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Status;
import procrustes.internal.config.Fault;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.CountedObjective;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Remark;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.solve.Attempt;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.ProcrustesData;

/**
 * Our side of one run of a user's solver, in either language: it answers and counts the calls,
 * holds the budgets, and keeps the point to fall back on. The run's clock stands still meanwhile,
 * and is charged with the solver's own time and the objective's.
 */
final class Referee {
  /** The matrices of a Procrustes problem. */
  enum Data {
    A,
    B,
    C
  }

  /** So that {@code max_iterations} also ends a solver that reports no iteration. */
  private static final long MOST_EVALUATIONS_AN_ITERATION = 100;

  /** The cube root of the machine epsilon, which balances a central difference's two errors. */
  private static final double DIFFERENCE_STEP = 6e-6;

  private final Attempt attempt;
  private final Monitor monitor;
  private final SmoothObjective counted;
  private final Optional<Hessian> hessian;
  private final Deadline deadline;
  private final Point start;
  private final double startInfeasibility;
  private final double feasible;
  private final Point latest;
  private final DMatrixRMaj fallback;
  private double lowest;
  private long evaluations;
  private @Nullable Status stop;

  Referee(Attempt attempt) {
    this.attempt = attempt;
    monitor = attempt.monitor();
    DMatrixRMaj x0 = attempt.start();
    monitor.clock().pause();
    counted = new CountedObjective(attempt.problem().objective(), monitor);
    hessian = counted.hessian();
    deadline = new Deadline(attempt.config().get(Parameters.MAX_SECONDS), monitor.clock());
    start = attempt.examine(x0);
    startInfeasibility = attempt.manifold().infeasibility(x0);
    feasible = attempt.config().get(Parameters.FEASIBILITY_TOLERANCE);
    latest = new Point(attempt.manifold());
    latest.x().fill(Double.NaN);
    fallback = x0.copy();
    lowest = start.value();
  }

  Deadline deadline() {
    return deadline;
  }

  /** Not to be modified. */
  DMatrixRMaj start() {
    return start.x();
  }

  /** Whether the solver may make another call. Throws if the run is cancelled. */
  boolean allowsCall() {
    if (stop == null) {
      stop = monitor.exhausted();
    }
    if (stop == null && deadline.secondsLeft() <= 0) {
      stop = Status.TIMEOUT;
    }
    if (stop == null && hasEvaluatedTooOften()) {
      stop = Status.MAX_ITERATIONS;
    }
    if (stop != null) {
      deadline.callTime();
    }
    return stop == null;
  }

  /** Whether a call has been refused. What the solver does after that does not count. */
  boolean hasStopped() {
    return stop != null;
  }

  double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    latest.x().setTo(x);
    latest.evaluate(this::timed);
    monitor.begin(start, startInfeasibility);
    if (monitor.iterations() == 0 && latest.value() <= lowest && isFeasible(x)) {
      lowest = latest.value();
      fallback.setTo(x);
    }
    gradient.setTo(latest.gradient());
    return latest.value();
  }

  void hessian(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result) {
    if (hessian.isPresent()) {
      monitor.clock().resume();
      try {
        hessian.get().times(x, z, result);
      } finally {
        monitor.clock().pause();
      }
      return;
    }
    double step = DIFFERENCE_STEP / Math.max(Matrices.norm(z), Double.MIN_NORMAL);
    DMatrixRMaj moved = x.createLike();
    DMatrixRMaj ahead = x.createLike();
    DMatrixRMaj behind = x.createLike();
    Matrices.combine(1, x, step, z, moved);
    timed(moved, ahead);
    Matrices.combine(1, x, -step, z, moved);
    timed(moved, behind);
    Matrices.combine(0.5 / step, ahead, -0.5 / step, behind, result);
  }

  /** The figures of the trace cost the solver neither work nor time. */
  void iterate(DMatrixRMaj x) {
    monitor.begin(start, startInfeasibility);
    double infeasibility = attempt.manifold().infeasibility(x);
    if (!Arrays.equals(latest.x().data, x.data)) {
      latest.x().setTo(x);
      latest.evaluate(
          infeasibility <= feasible ? attempt.problem().objective() : this::offManifold);
    }
    latest.differentiate();
    if (!MatrixFeatures_DDRM.hasUncountable(x)) {
      fallback.setTo(x);
    }
    monitor.countIteration(latest, infeasibility);
  }

  /** A user's objective need not be defined there, and the solver has not asked. */
  private double offManifold(DMatrixRMaj x, DMatrixRMaj gradient) {
    try {
      if (!MatrixFeatures_DDRM.hasUncountable(x)) {
        return attempt.problem().objective().evaluate(x, gradient);
      }
    } catch (UserCodeException e) {
      // The trace has a gap.
    }
    gradient.fill(Double.NaN);
    return Double.NaN;
  }

  boolean hasData() {
    return attempt.problem() instanceof ProcrustesProblem;
  }

  /** Not to be modified. */
  DMatrixRMaj data(Data name) {
    if (!(attempt.problem() instanceof ProcrustesProblem problem)) {
      throw new UnsupportedOperationException("only a Procrustes problem has " + name);
    }
    monitor.markDataGiven();
    ProcrustesData data = problem.setup().problem();
    return switch (name) {
      case A -> MatrixFiles.dense(data.a(), "A");
      case B -> data.b();
      case C -> data.c();
    };
  }

  /** Ends a run whose solver has returned X in its own time. */
  MethodResult returned(DMatrixRMaj x) {
    if (MatrixFeatures_DDRM.hasUncountable(x)) {
      throw new UserCodeException(
          Fault.SOLVER, "solve returned an X with entries that are NaN or infinite");
    }
    // The judge checks a claim to have converged.
    Status reason =
        monitor.iterations() >= attempt.config().get(Parameters.MAX_ITERATIONS)
            ? Status.MAX_ITERATIONS
            : monitor.budget().isOutOfTime() ? Status.TIMEOUT : Status.CONVERGED;
    return end(x, reason);
  }

  /** Ends a run whose solver was refused a call, or else made none in time and was killed. */
  MethodResult cutShort() {
    if (monitor.budget().isCancelled()) {
      throw new CancellationException("the run was cancelled");
    }
    if (stop != null) {
      return hasEvaluatedTooOften()
          ? end(fallback, stop, new Remark.TooManyEvaluations(MOST_EVALUATIONS_AN_ITERATION))
          : end(fallback, stop);
    }
    monitor.clock().charge(deadline.nanosWaited(), 0);
    monitor.markKilled();
    return end(fallback, Status.TIMEOUT, Remark.Plain.KILLED);
  }

  private MethodResult end(DMatrixRMaj x, Status reason, Remark... remarks) {
    monitor.begin(start, startInfeasibility);
    Point point = attempt.examine(x);
    if (didOwnArithmetic(point)) {
      monitor.markUncounted();
    }
    monitor.clock().resume();
    return new MethodResult(point, reason, List.of(remarks));
  }

  /** Whether the solver has come further than its calls can explain. */
  private boolean didOwnArithmetic(Point end) {
    boolean moved = !Arrays.equals(start.x().data, end.x().data);
    boolean solved =
        end.gradientNorm() <= attempt.tolerance() && start.gradientNorm() > attempt.tolerance();
    // Two evaluations may be no more than a look at the start and at the end.
    return moved
        && (monitor.work() < Math.max(1, monitor.iterations() - 1)
            || (solved && monitor.work() <= 2));
  }

  private boolean isFeasible(DMatrixRMaj x) {
    return attempt.manifold().infeasibility(x) <= feasible;
  }

  private boolean hasEvaluatedTooOften() {
    return evaluations / MOST_EVALUATIONS_AN_ITERATION
        > attempt.config().get(Parameters.MAX_ITERATIONS);
  }

  private double timed(DMatrixRMaj x, DMatrixRMaj gradient) {
    evaluations++;
    double value;
    monitor.clock().resume();
    try {
      value = counted.evaluate(x, gradient);
    } finally {
      monitor.clock().pause();
    }
    if (Double.isNaN(value)) {
      // The objective may not have been asked, and the last point's gradient must not show through.
      gradient.fill(Double.NaN);
    }
    return value;
  }
}

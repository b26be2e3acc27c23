package procrustes.internal.run.user;

import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.CountedObjective;
import procrustes.internal.method.Ending;
import procrustes.internal.method.Judge;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;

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
    monitor.begin(start);
    if (monitor.iterations() == 0 && latest.value() <= lowest && isFeasible(x)) {
      lowest = latest.value();
      fallback.setTo(x);
    }
    gradient.setTo(latest.gradient());
    return latest.value();
  }

  void hessian(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result) {
    if (hessian.isPresent()) {
      Stopwatch stopwatch = new Stopwatch(Thread.currentThread());
      hessian.get().times(x, z, result);
      stopwatch.chargeTo(monitor.clock());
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

  /**
   * The trace's F and ‖g‖ are our business, so they cost the solver neither work nor time. Off the
   * manifold they could pass for progress, and are left out.
   */
  void iterate(DMatrixRMaj x) {
    monitor.begin(start);
    if (!isFeasible(x)) {
      latest.x().fill(Double.NaN);
      latest.evaluate((unusedX, unusedGradient) -> Double.NaN);
    } else if (!Arrays.equals(latest.x().data, x.data)) {
      latest.x().setTo(x);
      latest.evaluate(attempt.problem().objective());
    }
    latest.differentiate();
    if (!MatrixFeatures_DDRM.hasUncountable(x)) {
      fallback.setTo(x);
    }
    monitor.countIteration(latest, Double.NaN, Double.NaN);
  }

  boolean hasData() {
    return attempt.problem() instanceof ProcrustesSetup;
  }

  /** Not to be modified. */
  DMatrixRMaj data(Data name) {
    if (!(attempt.problem() instanceof ProcrustesSetup setup)) {
      throw new UnsupportedOperationException("only a Procrustes problem has " + name);
    }
    monitor.markUncounted();
    ProcrustesData data = setup.problem();
    return switch (name) {
      case A -> MatrixFiles.dense(data.a(), "A");
      case B -> data.b();
      case C -> data.c();
    };
  }

  /** Ends a run whose solver has returned X in its own time. */
  Ending returned(DMatrixRMaj x) {
    if (MatrixFeatures_DDRM.hasUncountable(x)) {
      throw new UserCodeException("solve returned an X with entries that are NaN or infinite");
    }
    // The judge takes the last of these for a claim, and looks.
    Status reason =
        monitor.iterations() >= attempt.config().get(Parameters.MAX_ITERATIONS)
            ? Status.MAX_ITERATIONS
            : monitor.isOutOfTime() ? Status.TIMEOUT : Status.CONVERGED;
    return end(x, reason, "");
  }

  /** Ends a run whose solver was refused a call, or else made none in time and was killed. */
  Ending cutShort() {
    if (monitor.isCancelled()) {
      throw new CancellationException("the run was cancelled");
    }
    if (stop != null) {
      return end(
          fallback,
          stop,
          hasEvaluatedTooOften()
              ? "Stopped after " + MOST_EVALUATIONS_AN_ITERATION + " evaluations an iteration."
              : "");
    }
    monitor.clock().charge(deadline.nanosWaited(), 0);
    monitor.markKilled();
    return end(fallback, Status.TIMEOUT, "The solver was killed at max_seconds.");
  }

  private Ending end(DMatrixRMaj x, Status reason, String message) {
    monitor.begin(start);
    Point point = attempt.examine(x);
    monitor.clock().resume();
    return new Ending(point, reason, message);
  }

  private boolean isFeasible(DMatrixRMaj x) {
    return attempt.manifold().infeasibility(x) <= Judge.FEASIBLE;
  }

  private boolean hasEvaluatedTooOften() {
    return evaluations / MOST_EVALUATIONS_AN_ITERATION
        > attempt.config().get(Parameters.MAX_ITERATIONS);
  }

  private double timed(DMatrixRMaj x, DMatrixRMaj gradient) {
    evaluations++;
    Stopwatch stopwatch = new Stopwatch(Thread.currentThread());
    double value = counted.evaluate(x, gradient);
    stopwatch.chargeTo(monitor.clock());
    if (Double.isNaN(value)) {
      // The objective may not have been asked, and the last point's gradient must not show through.
      gradient.fill(Double.NaN);
    }
    return value;
  }
}

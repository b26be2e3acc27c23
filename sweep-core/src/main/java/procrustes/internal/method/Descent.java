package procrustes.internal.method;

import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * One descent from one start. It holds what all methods have in common, so that they compare
 * fairly: the objective, the measure of decrease and the stopping rule.
 */
public final class Descent {
  /** A change of F below this share of its terms has lost its digits in the subtraction. */
  private static final double CANCELLED = 1e-10;

  private final MethodContext context;
  private final Stiefel manifold;
  private final SmoothObjective objective;
  private final double cancellation;
  private final double tolerance;
  private final Monitor monitor;
  private final DMatrixRMaj first;
  private final DMatrixRMaj second;

  /** Most methods let F rise at times, so a run that may be stopped keeps its lowest point. */
  private final @Nullable DMatrixRMaj best;

  private double lowest = Double.POSITIVE_INFINITY;
  private Point current;
  private @Nullable Status status;
  private List<Remark> remarks = List.of();

  /** Begins at a feasible point, on an objective that need not be the problem's own. */
  public Descent(
      MethodContext context, SmoothObjective objective, DMatrixRMaj start, double tolerance) {
    this.context = context;
    manifold = context.manifold();
    monitor = context.monitor();
    this.objective = new CountedObjective(objective, monitor);
    this.tolerance = tolerance;
    cancellation = objective.cancellation();
    first = manifold.newMatrix();
    second = manifold.newMatrix();
    best = monitor.budget().mayBeStopped() ? manifold.newMatrix() : null;
    current = new Point(manifold);
    place(start);
    if (!Double.isFinite(current.value() + current.gradientNorm())) {
      throw new BadInputException("the objective or its gradient is not finite at the start");
    }
    keepIfBest();
    monitor.begin(current);
  }

  /** Runs a method to the end. The point returned is evaluated on this descent's objective. */
  public MethodResult run(LocalMethod.Factory method) {
    if (continues()) {
      method.create(context.config(), this).minimise();
    }
    if (best != null && monitor.budget().wasStopped() && lowest < current.value()) {
      place(best);
    }
    return new MethodResult(current, Objects.requireNonNull(status), remarks);
  }

  public Stiefel manifold() {
    return manifold;
  }

  public Point current() {
    return current;
  }

  public double tolerance() {
    return tolerance;
  }

  /** The objective, which counts its use. */
  public SmoothObjective objective() {
    return objective;
  }

  /** The solve's iterations so far, earlier descents included. */
  long iterations() {
    return monitor.iterations() - context.firstIteration();
  }

  /** Whether a long iteration should be cut short. */
  public boolean isOverBudget() {
    return monitor.exhausted() != null;
  }

  /** The stopping rule: the tolerance first, then the budgets. */
  public boolean continues() {
    if (status == null) {
      status = current.gradientNorm() <= tolerance ? Status.CONVERGED : monitor.exhausted();
    }
    return status == null;
  }

  /** Ends the search short of the tolerance. */
  public void stall(Remark... reasons) {
    status = Status.STALLED;
    remarks = List.of(reasons);
  }

  /**
   * Evaluates a trial point and returns F(X⁺) − F(X), or NaN if either X⁺ or F is not finite.
   *
   * <p>Near a solution the difference is smaller than the rounding of F. It is then taken from ½⟨X⁺
   * − X, G + G⁺ − (X + X⁺)Λ⟩, which is exact for a quadratic F on the manifold, accurate to third
   * order for any other, and keeps its digits.
   */
  public double evaluate(Point trial) {
    trial.evaluate(objective);
    double change = trial.value() - current.value();
    double blur = CANCELLED * (Math.abs(current.value()) + cancellation);
    if (!(Math.abs(change) < blur)) {
      return Double.isFinite(change) ? change : Double.NaN;
    }
    Matrices.combine(-1, current.x(), -1, trial.x(), first);
    Matrices.combine(1, current.gradient(), 1, trial.gradient(), second);
    manifold.products().addTimes(first, current.multiplier(), second);
    Matrices.subtract(trial.x(), current.x(), first);
    double precise = Matrices.dot(first, second) / 2;
    // They disagree only if a long step on a general objective met the same value by chance.
    return Math.abs(precise - change) <= blur ? precise : change;
  }

  /** Ends an iteration at an evaluated trial point, and returns the point that it left. */
  public Point moveTo(Point trial, double step, double theta) {
    trial.differentiate();
    if (!Double.isFinite(trial.gradientNorm())) {
      stall(Remark.Plain.GRADIENT_NOT_FINITE);
      return trial;
    }
    Point previous = current;
    current = trial;
    keepIfBest();
    monitor.countIteration(current, step, theta);
    return previous;
  }

  /** Ends an iteration whose step was rejected. */
  public void stay(double step) {
    monitor.countIteration(current, step, Double.NaN);
  }

  private void place(DMatrixRMaj x) {
    current.x().setTo(x);
    current.evaluate(objective);
    current.differentiate();
  }

  private void keepIfBest() {
    if (best != null && current.value() <= lowest) {
      lowest = current.value();
      best.setTo(current.x());
    }
  }
}

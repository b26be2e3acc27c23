package procrustes.internal.method;

import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.Objective;
import procrustes.Status;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.wopp.ProcrustesObjective;

/**
 * One descent from one start. It holds what all methods have in common, so that they compare
 * fairly: the objective, the measure of decrease and the stopping rule.
 */
public final class Descent {
  /** A change of F below this share of its terms has lost its digits in the subtraction. */
  private static final double CANCELLED = 1e-10;

  private final Stiefel manifold;
  private final Objective objective;
  private final double cancellation;
  private final double tolerance;
  private final Monitor monitor;
  private final DMatrixRMaj first;
  private final DMatrixRMaj second;
  private Point current;
  private @Nullable Status status;
  private String message = "";

  public Descent(
      Stiefel manifold, Objective objective, DMatrixRMaj start, double tolerance, Monitor monitor) {
    this.manifold = manifold;
    this.objective = objective;
    this.tolerance = tolerance;
    this.monitor = monitor;
    cancellation = objective instanceof ProcrustesObjective form ? form.cancellation() : 0;
    first = manifold.newMatrix();
    second = manifold.newMatrix();
    current = new Point(manifold);
    current.x().setTo(start);
    current.evaluate(objective);
    current.differentiate();
    if (!Double.isFinite(current.value() + current.gradientNorm())) {
      throw new BadInputException("the objective or its gradient is not finite at the start");
    }
    monitor.countStart(current);
  }

  /** Runs the method that the settings name to the end. */
  public Result run(SolverConfig settings) {
    if (continues()) {
      settings.method().create(settings, this).minimise();
    }
    return new Result(current, Objects.requireNonNull(status), message);
  }

  /** Where a search ended, and why. */
  public record Result(Point point, Status status, String message) {}

  Stiefel manifold() {
    return manifold;
  }

  Point current() {
    return current;
  }

  double tolerance() {
    return tolerance;
  }

  Monitor monitor() {
    return monitor;
  }

  /** The objective, for a method that needs more than its gradient. */
  ProcrustesObjective form() {
    if (objective instanceof ProcrustesObjective form) {
      return form;
    }
    throw new IllegalStateException("this objective has no Hessian");
  }

  /** The stopping rule: the tolerance first, then the budgets. */
  boolean continues() {
    if (status == null) {
      status = current.gradientNorm() <= tolerance ? Status.CONVERGED : monitor.exhausted();
    }
    return status == null;
  }

  /** Ends the search short of the tolerance. */
  void stall(String reason) {
    status = Status.STALLED;
    message = reason;
  }

  /**
   * Evaluates a trial point and returns F(X⁺) − F(X), or NaN if either X⁺ or F is not finite.
   *
   * <p>Near a solution the difference is smaller than the rounding of F. It is then taken from ½⟨X⁺
   * − X, G + G⁺ − (X + X⁺)Λ⟩, which is exact for a quadratic F on the manifold, accurate to third
   * order for any other, and keeps its digits.
   */
  double evaluate(Point trial) {
    monitor.countEvaluation();
    if (Double.isNaN(trial.x().get(0))) {
      return Double.NaN;
    }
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
  Point moveTo(Point trial, double step, double theta) {
    trial.differentiate();
    if (!Double.isFinite(trial.gradientNorm())) {
      stall("The gradient is not finite at the next point.");
      return trial;
    }
    Point previous = current;
    current = trial;
    monitor.countIteration(current, step, theta);
    return previous;
  }
}

package procrustes.internal.wopp.bound;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.linalg.Products;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.Spectrum;

/**
 * The semidefinite bounds of one problem, each computed once. One that was cut short is computed
 * again when there is time, so no finished result depends on an earlier run's budget.
 */
final class SemidefiniteBounds {
  /**
   * The strong bound.
   *
   * @param start a feasible X in the user's coordinates, from the relaxation's minimiser
   * @param steps the Newton steps of all forms
   * @param notice what held the bound back, or empty
   */
  record Strong(Floor floor, DMatrixRMaj start, int steps, boolean stopped, String notice) {}

  private final DiagonalProblem problem;
  private final DMatrixRMaj leftBasis;
  private final DMatrixRMaj rightBasis;
  private final Products products;
  private final DoubleSupplier measureError;
  private double error = Double.NaN;
  private TimedLazy<DiagonalRelaxation> diagonal = new TimedLazy<>();
  private @Nullable Strong strong;

  /** {@code measureError} gives the {@link FrameError}, and is asked once if a bound is wanted. */
  SemidefiniteBounds(
      Expansion terms, Spectrum left, DoubleSupplier measureError, Products products) {
    this.measureError = measureError;
    this.products = products;
    leftBasis = left.vectors();
    rightBasis = terms.right().vectors();
    DMatrixRMaj linear = products.transposeTimes(leftBasis, terms.linear());
    problem = new DiagonalProblem(left.values(), terms.right().values(), linear, terms.constant());
  }

  DiagonalProblem problem() {
    return problem;
  }

  /** Whether the frame's error, which takes 3m³ flops, is known already. */
  boolean isMeasured() {
    return !Double.isNaN(error);
  }

  DiagonalRelaxation diagonal(RunClock clock, BooleanSupplier stop) {
    DiagonalRelaxation relaxation =
        diagonal.get(clock, () -> DiagonalRelaxation.of(problem, products, stop));
    if (relaxation.stopped()) {
      diagonal = new TimedLazy<>();
    }
    return relaxation;
  }

  Floor diagonalFloor(RunClock clock, BooleanSupplier stop) {
    return floor(BoundForm.DIAGONAL, diagonal(clock, stop).lowerBound());
  }

  /**
   * The best form that fits in so many bytes.
   *
   * @param known the best bound so far, which may leave nothing to prove
   */
  Strong strong(Floor known, long bytes, RunClock clock, BooleanSupplier stop) {
    Strong result = strong;
    if (result == null || (result.stopped && !stop.getAsBoolean())) {
      result = strengthen(known, bytes, diagonal(clock, stop), stop);
      strong = result;
    }
    return result;
  }

  private Strong strengthen(
      Floor known, long bytes, DiagonalRelaxation weak, BooleanSupplier stop) {
    Floor floor = known.orHigher(floor(BoundForm.DIAGONAL, weak.lowerBound()));
    DMatrixRMaj guess = problem.guess(weak.minimiser(), products);
    double gap = problem.value(guess) - floor.value();
    if (gap
        <= Allowance.RELATIVE / 2 * problem.stake(floor.value())
            + 2 * floor.rounding()
            + problem.resolution()) {
      return new Strong(floor, leave(guess), weak.steps(), weak.stopped(), "");
    }
    StrongPlan plan = StrongPlan.of(problem.m, problem.n, bytes);
    StrongRelaxation found = null;
    while (found == null && plan.form() != BoundForm.DIAGONAL && !stop.getAsBoolean()) {
      try {
        found = StrongRelaxation.of(problem, weak, plan, products, stop);
      } catch (OutOfMemoryError e) {
        // Other tasks share the heap. All that the search held is free again.
        plan = StrongPlan.of(problem.m, problem.n, plan.bytes() / 2);
      }
    }
    boolean stopped = found == null ? stop.getAsBoolean() : found.stopped();
    String notice = stopped ? "The search for a bound was cut short." : plan.notice();
    if (found == null) {
      return new Strong(floor, leave(guess), weak.steps(), stopped, notice);
    }
    return new Strong(
        floor.orHigher(floor(plan.form(), found.lowerBound())),
        leave(found.rounded()),
        weak.steps() + found.steps(),
        stopped,
        notice);
  }

  /** Carries a bound from the diagonal problem over to the true one. */
  private Floor floor(BoundForm form, double bound) {
    if (!isMeasured()) {
      error = measureError.getAsDouble();
    }
    return new Floor(form, Math.nextDown(bound - error), error);
  }

  private DMatrixRMaj leave(DMatrixRMaj x) {
    return products.times(leftBasis, products.timesTranspose(x, rightBasis));
  }
}

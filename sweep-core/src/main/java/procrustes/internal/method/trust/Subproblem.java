package procrustes.internal.method.trust;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.FMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Hessian;
import procrustes.internal.linalg.DoublePrecision;
import procrustes.internal.linalg.Precision;
import procrustes.internal.linalg.SinglePrecision;
import procrustes.internal.method.Curvature;
import procrustes.internal.method.Descent;
import procrustes.internal.method.Preconditioner;
import procrustes.internal.method.SingleHessian;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.method.trust.TruncatedConjugateGradient.InnerResult;
import procrustes.internal.stiefel.DualBasis;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;

/**
 * The trust region's inner problem at the current point. It is solved in floats where they are
 * faster and accurate enough, and else in doubles. Only the step is approximate either way: F and g
 * are always doubles.
 */
final class Subproblem {
  /** The model's gradient must fall by this factor at least, and by more as g shrinks. */
  private static final double FORCING = 0.1;

  /** In floats it need not fall by more than this. */
  private static final double SINGLE_FORCING = 1e-3;

  /** Floats resolve curvatures down to their largest over this. */
  private static final double SINGLE_SPREAD = 1e6;

  /** Fewer columns do not fill the widest vector of floats. No choice may depend on the width. */
  private static final int SINGLE_COLUMNS = 16;

  private final Descent descent;
  private final Stiefel manifold;
  private final long maxIterations;
  private final double firstGradientNorm;
  private final Preconditioner preconditioner;
  private final DualBasis dualBasis;
  private final DMatrixRMaj weights;
  private final DMatrixRMaj move;
  private final @Nullable Hessian hessian;
  private final @Nullable Curvature differences;

  private @Nullable TruncatedConjugateGradient<FMatrixRMaj> inFloats;
  private @Nullable TruncatedConjugateGradient<DMatrixRMaj> inDoubles;
  private @Nullable CoupledPreconditioner coupling;
  private double largestSingleWeight;
  private boolean single;

  Subproblem(Descent descent, long maxIterations, boolean preconditioned) {
    this.descent = descent;
    this.maxIterations = maxIterations;
    SmoothObjective objective = descent.objective();
    manifold = descent.manifold();
    firstGradientNorm = descent.current().gradientNorm();
    preconditioner = preconditioned ? objective.preconditioner() : Preconditioner.NONE;
    dualBasis = new DualBasis(manifold);
    weights = manifold.newMatrix();
    move = manifold.newMatrix();
    hessian = objective.hessian().orElse(null);
    differences = hessian == null ? new Curvature(objective, manifold) : null;
    if (manifold.columns() >= SINGLE_COLUMNS) {
      manifold.products().single().map(SinglePrecision::new).ifPresent(this::prepareFloats);
    }
  }

  private void prepareFloats(SinglePrecision precision) {
    SingleHessian offered = descent.objective().singleHessian(precision).orElse(null);
    if (offered != null) {
      inFloats = solver(precision, offered.times(), z -> {}, offered.unit());
      largestSingleWeight = SINGLE_SPREAD / offered.unit();
    }
  }

  /** Builds the model, and returns the length of a preconditioned gradient step. */
  double expandAtCurrentPoint() {
    Point point = descent.current();
    single = preconditioner.weigh(point, weights) <= largestSingleWeight;
    coupling =
        preconditioner
            .coupling()
            .map(solve -> new CoupledPreconditioner(solve, point.x(), weights, manifold.products()))
            .orElse(null);
    if (differences != null) {
      differences.moveTo(point);
    }
    DMatrixRMaj basis = null;
    if (differences == null) {
      basis =
          coupling == null
              ? dualBasis.at(point.x(), weights)
              : dualBasis.along(point.x(), coupling.solvedX());
    }
    return solver().moveTo(point, weights, basis);
  }

  /** Solves in doubles from now on. */
  void giveUpFloats() {
    largestSingleWeight = 0;
    if (single) {
      expandAtCurrentPoint();
    }
  }

  /** Finds a step, and sets {@link #move} for it. */
  InnerResult solveWithin(double radius) {
    double norm = descent.current().gradientNorm();
    double forcing = Math.min(FORCING, Math.sqrt(Math.sqrt(norm / firstGradientNorm)));
    double enough = Math.max(descent.tolerance() / 4 / norm, single ? SINGLE_FORCING : 0);
    return solver().minimise(radius, Math.max(forcing, enough), move);
  }

  /** The Z for which π(X + Z) is the trial point. */
  DMatrixRMaj move() {
    return move;
  }

  private TruncatedConjugateGradient<?> solver() {
    if (single && inFloats != null) {
      return inFloats;
    }
    if (inDoubles == null) {
      inDoubles =
          solver(new DoublePrecision(manifold.products()), this::applyHessian, this::couple, 1);
    }
    return inDoubles;
  }

  private <M> TruncatedConjugateGradient<M> solver(
      Precision<M> precision, BiConsumer<M, M> times, Consumer<M> couple, double unit) {
    return new TruncatedConjugateGradient<>(
        new QuadraticModel<>(manifold, precision, times, couple, differences == null, unit),
        maxIterations,
        descent::isOverBudget);
  }

  private void applyHessian(DMatrixRMaj tangent, DMatrixRMaj result) {
    if (hessian != null) {
      hessian.times(descent.current().x(), tangent, result);
    } else if (differences != null) {
      differences.apply(descent.current(), tangent, result);
    }
  }

  private void couple(DMatrixRMaj weighted) {
    if (coupling != null) {
      coupling.accept(weighted);
    }
  }
}

package procrustes.internal.search;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.certify.Prover;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.Descent;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.Remark;
import procrustes.internal.method.RunClock;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.DiagonalFrame;
import procrustes.internal.wopp.ExpandedForm;
import procrustes.internal.wopp.ProcrustesObjective;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.SparseSpectrum;

/**
 * Runs a local method on a fast form of a problem, and examines the result on the original data. If
 * it converged in the fast form, whose rounding left the tolerance unmet, the method goes on with
 * the original data.
 */
public final class FastDescent {
  /** A fast form's gradient is trusted down to this share of the terms that make it up. */
  private static final double NOISE = 32 * Matrices.UNIT_ROUNDOFF;

  private final MethodContext context;
  private final ProcrustesObjective original;
  private final ProcrustesObjective fast;
  private final LocalMethod.Factory method;
  private @Nullable SparseSpectrum eigenproblem;
  private double fastTolerance;

  /** Prepares descents in one form of a problem. */
  public FastDescent(
      ProcrustesSetup setup,
      ProcrustesObjective fast,
      MethodContext context,
      LocalMethod.Factory method) {
    this(setup, fast, setup.objective(), context, method);
  }

  private FastDescent(
      ProcrustesSetup setup,
      ProcrustesObjective fast,
      ProcrustesObjective original,
      MethodContext context,
      LocalMethod.Factory method) {
    this.context = context;
    this.original = original;
    this.fast = fast;
    this.method = method;
    fastTolerance =
        Math.max(context.tolerance(), NOISE * setup.gradientScale(context.monitor().clock()));
  }

  /**
   * Prepares descents that are preconditioned by sparse factors. Without a linear term, their first
   * step goes to the eigenvectors: a small ‖g‖ says little of F when A is ill-conditioned.
   */
  public static FastDescent factorised(
      ProcrustesSetup setup,
      SparseSpectrum sparse,
      MethodContext context,
      LocalMethod.Factory method) {
    RunClock clock = context.monitor().clock();
    FastDescent descents =
        new FastDescent(
            setup,
            setup.factorised(setup.factoredForm(clock), sparse, clock),
            setup.factorised(setup.objective(), sparse, clock),
            context,
            method);
    descents.eigenproblem = setup.spectra().sparseEigenproblem(clock).orElse(null);
    return descents;
  }

  /** The form with the diagonal bound as its preconditioner, where that resolves all curvatures. */
  public static ExpandedForm preconditioned(ExpandedForm form, Prover prover) {
    return form instanceof DiagonalFrame frame && !frame.isGraded()
        ? new DiagonalFrame(frame, prover.diagonal().weights())
        : form;
  }

  /** Makes descents go on in the fast form until its gradient is this small, if they can. */
  public void aimAt(double gradientNorm) {
    fastTolerance = Math.min(fastTolerance, gradientNorm);
  }

  /** Descends from a point given, like the result, in the user's coordinates. */
  public MethodResult descend(DMatrixRMaj start) {
    Descent descent = new Descent(context, fast, fast.enter(start), fastTolerance);
    if (eigenproblem != null && descent.continues()) {
      Point trial = new Point(context.manifold());
      DMatrixRMaj vectors = eigenproblem.quadraticMinimiser(context.monitor().budget());
      trial.x().setTo(context.manifold().project(vectors));
      if (descent.evaluate(trial) < 0) {
        descent.moveTo(trial, Double.NaN, Double.NaN);
      }
    }
    MethodResult rough = descent.run(method);
    return finish(rough.point().x(), rough.reason(), rough.remarks());
  }

  /**
   * The first half of that, from and to the fast form's coordinates, by a variant of the method.
   */
  public MethodResult descendInForm(DMatrixRMaj start, LocalMethod.Factory variant) {
    return new Descent(context, fast, start, fastTolerance).run(variant);
  }

  /** The second half, from where the first ended and why. */
  public MethodResult finish(DMatrixRMaj x, Status reason, List<Remark> remarks) {
    Point point = Point.at(context.manifold(), context.manifold().project(fast.leave(x)), original);
    if (point.gradientNorm() <= context.tolerance()) {
      return new MethodResult(point, Status.CONVERGED, List.of());
    }
    if (reason != Status.CONVERGED) {
      return new MethodResult(point, reason, remarks);
    }
    return new Descent(context, original, point.x(), context.tolerance()).run(method);
  }
}

package procrustes.internal.certify;

import static procrustes.internal.linalg.kernel.Matrices.UNIT_ROUNDOFF;

import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.certify.sdp.DiagonalProblem;
import procrustes.internal.certify.sdp.DiagonalRelaxation;
import procrustes.internal.linalg.factor.Cholesky;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.Budget;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.SparseSpectrum;
import procrustes.internal.wopp.Spectra;
import procrustes.internal.wopp.Spectrum;

/**
 * The bounds of one problem that cost little beside a solve. Its runs share them, and each is
 * charged as if it had computed them, so that nothing depends on which run came first.
 */
public final class SharedBounds {
  final Spectra spectra;
  private final Products products;
  private final TimedLazy<Rounding> rounding = new TimedLazy<>();
  private final TimedLazy<QuickBounds> withSpectrum = new TimedLazy<>();
  private final TimedLazy<QuickBounds> withoutSpectrum = new TimedLazy<>();
  private final TimedLazy<LagrangianBound> lagrangian = new TimedLazy<>();
  private final TimedLazy<DiagonalProblem> problem = new TimedLazy<>();
  private final TimedLazy<Double> frameError = new TimedLazy<>();
  private TimedLazy<DiagonalRelaxation> diagonal = new TimedLazy<>();

  /** Computes nothing yet. */
  public SharedBounds(Spectra spectra) {
    this.spectra = spectra;
    products = spectra.products();
  }

  Rounding rounding(RunClock clock) {
    return rounding.get(clock, () -> new Rounding(spectra.data()));
  }

  QuickBounds quick(boolean hasFrame, RunClock clock) {
    Rounding data = rounding(clock);
    Expansion terms = spectra.expansion(clock);
    if (!hasFrame) {
      double[] zeros = new double[data.shape.n()];
      return withoutSpectrum.get(clock, () -> new QuickBounds(data, terms, zeros, zeros));
    }
    Spectrum left = spectra.spectrum(clock);
    return withSpectrum.get(
        clock, () -> new QuickBounds(data, terms, left.lowerBounds(), left.values()));
  }

  /** The same from sparse factors. */
  QuickBounds quick(SparseSpectrum sparse, Budget budget) {
    double[] lower = sparse.lowerBounds(budget);
    RunClock clock = budget.clock();
    return new QuickBounds(rounding(clock), spectra.expansion(clock), lower, lower);
  }

  LagrangianBound lagrangian(RunClock clock) {
    Rounding data = rounding(clock);
    Spectrum right = spectra.expansion(clock).right();
    return lagrangian.get(clock, () -> new LagrangianBound(data, right, products));
  }

  /** Whether Cholesky's method proves, at m³/3 flops, that H has no eigenvalue below a value. */
  boolean isAbove(double value, RunClock clock) {
    Rounding data = rounding(clock);
    DMatrixRMaj shifted = spectra.gram(clock).copy();
    double forming = 1.01 * UNIT_ROUNDOFF * (data.shape.p() + 2) * data.normOfA * data.normOfA;
    double factoring = 2 * Cholesky.backwardError(shifted.numRows) * CommonOps_DDRM.trace(shifted);
    Matrices.addToDiagonal(-(value + forming + factoring), shifted);
    return Cholesky.of(shifted) != null;
  }

  /** The problem in the eigenbases of H and K. */
  DiagonalProblem problem(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    Spectrum left = spectra.spectrum(clock);
    return problem.get(
        clock,
        () ->
            new DiagonalProblem(
                left.values(),
                terms.right().values(),
                products.transposeTimes(left.vectors(), terms.linear()),
                terms.constant()));
  }

  /** Takes an X of that problem to the user's coordinates. */
  DMatrixRMaj leave(DMatrixRMaj x, RunClock clock) {
    DMatrixRMaj right = spectra.expansion(clock).right().vectors();
    return products.times(spectra.spectrum(clock).vectors(), products.timesTranspose(x, right));
  }

  /** The sign of det X in that problem which makes X a rotation. */
  int orientation(RunClock clock) {
    return Orientation.of(spectra.spectrum(clock).vectors())
        * Orientation.of(spectra.expansion(clock).right().vectors());
  }

  /** Carries a bound on that problem over to the true one. */
  ProvenLowerBound carriedOver(BoundForm form, double bound, RunClock clock) {
    Rounding data = rounding(clock);
    Expansion terms = spectra.expansion(clock);
    DMatrixRMaj h = spectra.gram(clock);
    Spectrum left = spectra.spectrum(clock);
    double error = frameError.get(clock, () -> FrameError.of(data, terms, h, left, products));
    return new ProvenLowerBound(form, Math.nextDown(bound - error), error);
  }

  /** Whether this run has paid for the {@link FrameError}, which takes 3m³ flops. */
  boolean canCarryOver(RunClock clock) {
    return frameError.isPaidBy(clock);
  }

  /** One that was cut short is not kept, and a run that has no time is not given a kept one. */
  DiagonalRelaxation diagonal(RunClock clock, BooleanSupplier stop) {
    DiagonalProblem whole = problem(clock);
    if (!diagonal.isPaidBy(clock) && stop.getAsBoolean()) {
      return DiagonalRelaxation.of(whole, products, stop);
    }
    DiagonalRelaxation found =
        diagonal.get(clock, () -> DiagonalRelaxation.of(whole, products, stop));
    if (found.stopped()) {
      diagonal = new TimedLazy<>();
    }
    return found;
  }
}

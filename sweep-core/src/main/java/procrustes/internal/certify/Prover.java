package procrustes.internal.certify;

import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.sdp.DiagonalRelaxation;
import procrustes.internal.method.Budget;
import procrustes.internal.method.Remark;
import procrustes.internal.method.RunClock;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.Shape;
import procrustes.internal.wopp.SparseSpectrum;

/**
 * Bounds F − F* for one run, by the cheapest argument that proves a point, or else the best that
 * the run's level and time allow. It is given data, a point and a budget, and calls nothing back.
 */
public final class Prover {
  /** Work of so few flops is done even when the time is up. */
  private static final double TRIFLING_FLOPS = 5e8;

  /** The speed assumed when deciding whether work that cannot be interrupted fits in the time. */
  private static final double FLOPS_A_SECOND = 2e10;

  private final SharedBounds shared;
  private final ProofOptions options;
  private final RunClock clock;
  private final Shape shape;
  private final long spareBytes;
  private @Nullable StrongBound strong;

  public Prover(SharedBounds shared, ProofOptions options) {
    this.shared = shared;
    this.options = options;
    clock = options.budget().clock();
    shape = shared.spectra.data().shape();
    spareBytes = (options.heap().bytes() - shape.bytes()) / 2;
  }

  /** Compares an evaluated, differentiated point with the minimum, as hard as the level asks. */
  public Certificate certify(Point point) {
    Certificate certificate = examine(point);
    while (!certificate.certified() && strengthen().isPresent()) {
      certificate = examine(point);
    }
    return certificate;
  }

  /** The same, from the cheap bounds and what {@link #strengthen} has added. */
  public Certificate examine(Point point) {
    double infeasibility =
        new Stiefel(shape.m(), shape.n(), shared.spectra.products()).infeasibility(point.x());
    if (!Double.isFinite(point.value() + point.gradientNorm() + infeasibility)) {
      return Certificate.NONE;
    }
    boolean hasFrame = affordsFrame();
    BestGap early = proofBeforeFrame(point, infeasibility);
    BestGap gap = early != null ? early : quickGap(quick(hasFrame), point, infeasibility);
    if (!gap.isProof() && hasFrame && affordsCarryingOver()) {
      gap.add(shared.carriedOver(BoundForm.DIAGONAL, diagonal().lowerBound(), clock));
    }
    if (!gap.isProof() && strong != null) {
      strong.aimAt(point.value());
      gap.add(strong.proven());
    }
    boolean canNarrow =
        !options.effort().level().isStrong()
            && shape.allowsFrame()
            && plan().form() != BoundForm.DIAGONAL;
    boolean quiet =
        gap.isProof() || hasFrame || (!shape.allowsFrame() && !options.effort().level().isStrong());
    return gap.certificate(
        canNarrow, strong != null ? strong.remarks(gap.isProof()) : quiet ? List.of() : noFrame());
  }

  /**
   * Takes the next costly step that the level and the budget allow, if there is one.
   *
   * @return the rounded minimiser of its relaxation, a good start, in the user's coordinates
   */
  public Optional<DMatrixRMaj> strengthen() {
    if (!options.effort().level().isStrong() || !affordsFrame() || !affordsCarryingOver()) {
      return Optional.empty();
    }
    if (strong != null) {
      return strong.branch().map(x -> shared.leave(x, clock));
    }
    StrongBound begun = new StrongBound(shared, options, plan());
    DMatrixRMaj rounded = begun.relax();
    strong = begun;
    return Optional.of(shared.leave(rounded, clock));
  }

  /** The diagonal relaxation, for a shape that allows the frame. */
  public DiagonalRelaxation diagonal() {
    boolean trifling = StrongPlan.diagonalFlops(shape.m(), shape.n()) <= TRIFLING_FLOPS;
    return shared.diagonal(clock, () -> !trifling && options.budget().isOutOfTime());
  }

  /** The best bound over every X that the level allows. It needs no solver's point. */
  public LowerBound lowerBound() {
    boolean hasFrame = affordsFrame();
    QuickBounds quick = quick(hasFrame);
    boolean goesOn = true;
    while (goesOn) {
      goesOn = strengthen().isPresent();
    }
    ProvenLowerBound best =
        strong == null ? ProvenLowerBound.ZERO.orHigher(quick.split(false)) : strong.proven();
    double value = best.value();
    double stake = strong == null ? 0 : shared.problem(clock).stake(value);
    Rounding rounding = shared.rounding(clock);
    double error = rounding.valueError(value, rounding.residualError(rounding.residualTerms()));
    double constant = shared.spectra.expansion(clock).constant();
    double allowed = quick.allowance().of(best.below(value, error), value, stake, constant);
    String form = Text.word(best.form());
    return strong == null
        ? new LowerBound(value, value + allowed, form, 0, noFrame())
        : new LowerBound(value, value + allowed, form, strong.steps(), strong.remarks(false));
  }

  /** A proof that spares the run the decomposition of H, if there is one. */
  private @Nullable BestGap proofBeforeFrame(Point point, double infeasibility) {
    if (shared.spectra.hasSpectrum(clock) || shape.frameSetupFlops() <= TRIFLING_FLOPS) {
      return null;
    }
    if (affordableSparse().isPresent() && shared.spectra.sparseEigenproblem(clock).isPresent()) {
      BestGap gap = quickGap(quick(false), point, infeasibility);
      return gap.isProof() ? gap : null;
    }
    double needed = shared.lagrangian(clock).neededOfH(point);
    if (!Double.isFinite(needed)) {
      return null;
    }
    BestGap gap = emptyGap(GapTolerance.STRICT, point, infeasibility);
    gap.add(shared.lagrangian(clock), needed);
    return gap.isProof() && (needed == 0 || provesHAbove(needed)) ? gap : null;
  }

  private boolean provesHAbove(double value) {
    return affordableSparse()
        .map(sparse -> sparse.gram().isAbove(value))
        .orElseGet(() -> affordsFrame() && shared.isAbove(value, clock));
  }

  private QuickBounds quick(boolean hasFrame) {
    Optional<SparseSpectrum> sparse = hasFrame ? Optional.empty() : affordableSparse();
    return sparse.isPresent()
        ? shared.quick(sparse.get(), options.budget())
        : shared.quick(hasFrame, clock);
  }

  private BestGap quickGap(QuickBounds quick, Point point, double infeasibility) {
    BestGap gap = emptyGap(quick.allowance(), point, infeasibility);
    gap.add(quick.split(options.amongRotations()));
    gap.add(shared.lagrangian(clock), quick.leastOfH());
    return gap;
  }

  private BestGap emptyGap(GapTolerance allowance, Point point, double infeasibility) {
    return new BestGap(
        shared.rounding(clock), allowance, point, infeasibility, options.tolerance());
  }

  private Optional<SparseSpectrum> affordableSparse() {
    return options.budget().isOutOfTime()
        ? Optional.empty()
        : shared.spectra.sparse(clock).filter(sparse -> fitsInTime(sparse.gram().flops()));
  }

  private List<Remark> noFrame() {
    return List.of(
        shape.allowsFrame()
            ? Remark.Plain.NO_TIME_TO_DECOMPOSE
            : Remark.Plain.TOO_LARGE_TO_DECOMPOSE);
  }

  private StrongPlan plan() {
    return StrongPlan.of(shape.m(), shape.n(), spareBytes);
  }

  private boolean affordsFrame() {
    return shape.allowsFrame()
        && (fitsInTime(shape.frameSetupFlops()) || shared.spectra.hasSpectrum(clock));
  }

  private boolean affordsCarryingOver() {
    return shared.canCarryOver(clock) || fitsInTime(3.0 * shape.m() * shape.m() * shape.m());
  }

  /** Throws if the run is cancelled. */
  private boolean fitsInTime(double flops) {
    Budget budget = options.budget();
    return (!budget.isOutOfTime() && flops <= budget.secondsLeft() * FLOPS_A_SECOND)
        || flops <= TRIFLING_FLOPS;
  }
}

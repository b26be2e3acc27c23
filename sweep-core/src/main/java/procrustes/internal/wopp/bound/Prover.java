package procrustes.internal.wopp.bound;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.linalg.Products;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.LowerBound;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.RunClock;
import procrustes.internal.stiefel.Point;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.Expansion;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;
import procrustes.internal.wopp.Spectrum;

/**
 * Bounds F − F* for one problem, by the cheapest argument that proves a point or else the best that
 * the attempt's level and time allow. It serves one thread, and keeps what runs can share.
 */
public final class Prover {
  /** Work of so few flops is done even when the time is up. */
  private static final double TRIFLING_FLOPS = 5e8;

  /** The speed assumed when deciding whether work that cannot be interrupted fits in the time. */
  private static final double FLOPS_A_SECOND = 2e10;

  private final ProcrustesData problem;
  private final Shape shape;
  private final Products products;
  private final Function<RunClock, Expansion> expansion;
  private final Function<RunClock, DMatrixRMaj> gram;
  private final Function<RunClock, Spectrum> spectrum;
  private long spareBytes;
  private @Nullable Rounding rounding;
  private @Nullable QuickBounds framed;
  private @Nullable QuickBounds unframed;
  private @Nullable SemidefiniteBounds semidefinite;

  /** Computes nothing yet. The functions give the shared set-up: M and K's spectrum, H, and H's. */
  public Prover(
      ProcrustesData problem,
      Products products,
      Function<RunClock, Expansion> expansion,
      Function<RunClock, DMatrixRMaj> gram,
      Function<RunClock, Spectrum> spectrum) {
    this.problem = problem;
    this.products = products;
    this.expansion = expansion;
    this.gram = gram;
    this.spectrum = spectrum;
    shape = problem.shape();
    spareBytes = (Runtime.getRuntime().maxMemory() - shape.bytes()) / 2;
  }

  /** Holds the strong bound to so many bytes, in place of half the heap that the problem leaves. */
  void limitMemory(long bytes) {
    spareBytes = bytes;
  }

  /**
   * Compares a point with every X, or with every rotation if the attempt asks for one.
   *
   * @param point evaluated on the original data, and differentiated
   * @param infeasibility its computed ‖XᵀX − I‖
   */
  public Certificate certify(Attempt attempt, Point point, double infeasibility) {
    return certify(attempt, point, infeasibility, isStrong(attempt));
  }

  /** As {@link #certify(Attempt, Point, double)}, but never starts on the strong bound. */
  public Certificate certifyCheaply(Attempt attempt, Point point, double infeasibility) {
    return certify(attempt, point, infeasibility, false);
  }

  /** The rounded minimiser of the strong relaxation, if the attempt asks for that bound. */
  public Optional<DMatrixRMaj> strongStart(Attempt attempt) {
    return isStrong(attempt) && affordsFrame(attempt)
        ? Optional.of(strong(attempt).start().copy())
        : Optional.empty();
  }

  /** The diagonal relaxation, for a shape that allows the frame. */
  public DiagonalRelaxation diagonal(Attempt attempt) {
    return semidefinite(attempt).diagonal(attempt.monitor().clock(), cheapStop(attempt));
  }

  /** The strong bound over every X, which needs no solver's point. */
  public LowerBound lowerBound(Attempt attempt) {
    boolean hasFrame = affordsFrame(attempt);
    QuickBounds quick = quick(attempt, hasFrame);
    Floor floor = Floor.ZERO.orHigher(quick.split(false));
    double stake = 0;
    int steps = 0;
    String notice = frameNotice();
    if (hasFrame) {
      SemidefiniteBounds.Strong strong = strong(attempt);
      floor = strong.floor();
      stake = semidefinite(attempt).problem().stake(floor.value());
      steps = strong.steps();
      notice = strong.notice();
    }
    double value = floor.value();
    double error =
        rounding().valueError(value, rounding().residualError(rounding().residualTerms()));
    double constant = expansion.apply(attempt.monitor().clock()).constant();
    double allowed = quick.allowance().of(floor.below(value, error), value, stake, constant);
    return new LowerBound(value, value + allowed, Text.word(floor.form()), steps, notice);
  }

  private Certificate certify(Attempt attempt, Point point, double infeasibility, boolean strong) {
    if (!Double.isFinite(point.value() + point.gradientNorm() + infeasibility)) {
      return Certificate.NONE;
    }
    boolean hasFrame = affordsFrame(attempt);
    QuickBounds quick = quick(attempt, hasFrame);
    boolean rotation = Boolean.TRUE.equals(attempt.config().find(Parameters.ROTATION));
    Evidence evidence =
        new Evidence(rounding(), quick, point, infeasibility, attempt.tolerance(), rotation);
    String notice = hasFrame || (!strong && !shape.allowsFrame()) ? "" : frameNotice();
    if (!evidence.isProof() && hasFrame && affordsMeasuring(attempt)) {
      RunClock clock = attempt.monitor().clock();
      evidence.add(semidefinite(attempt).diagonalFloor(clock, cheapStop(attempt)));
      if (!evidence.isProof() && strong) {
        SemidefiniteBounds.Strong best = strong(attempt);
        evidence.add(best.floor());
        notice = best.notice();
      }
    }
    boolean canNarrow =
        !isStrong(attempt)
            && shape.allowsFrame()
            && StrongPlan.of(shape.m(), shape.n(), spareBytes).form() != BoundForm.DIAGONAL;
    return evidence.certificate(canNarrow, notice);
  }

  private SemidefiniteBounds.Strong strong(Attempt attempt) {
    Monitor monitor = attempt.monitor();
    Floor known = Floor.ZERO.orHigher(quick(attempt, true).split(false));
    return semidefinite(attempt).strong(known, spareBytes, monitor.clock(), monitor::isOutOfTime);
  }

  private String frameNotice() {
    return shape.allowsFrame()
        ? "There was no time to decompose AᵀA, so the bound is a weak one."
        : "AᵀA is too large to decompose, so the bound is a weak one.";
  }

  private boolean affordsFrame(Attempt attempt) {
    boolean fits = fitsInTime(attempt, shape.frameSetupFlops());
    return shape.allowsFrame() && (fits || framed != null || semidefinite != null);
  }

  private boolean affordsMeasuring(Attempt attempt) {
    return (semidefinite != null && semidefinite.isMeasured())
        || fitsInTime(attempt, 3.0 * shape.m() * shape.m() * shape.m());
  }

  /** Throws if the run is cancelled. */
  private static boolean fitsInTime(Attempt attempt, double flops) {
    Monitor monitor = attempt.monitor();
    double left = attempt.config().get(Parameters.MAX_SECONDS) - monitor.clock().seconds();
    return (!monitor.isOutOfTime() && flops <= left * FLOPS_A_SECOND) || flops <= TRIFLING_FLOPS;
  }

  /** Stops the diagonal form when the time is up, unless all of it is a trifle. */
  private BooleanSupplier cheapStop(Attempt attempt) {
    boolean trifling = StrongPlan.diagonalFlops(shape.m(), shape.n()) <= TRIFLING_FLOPS;
    return () -> attempt.monitor().isOutOfTime() && !trifling;
  }

  private static boolean isStrong(Attempt attempt) {
    return attempt.certificateLevel() == CertificateLevel.STRONG;
  }

  private Rounding rounding() {
    if (rounding == null) {
      rounding = new Rounding(problem);
    }
    return rounding;
  }

  private QuickBounds quick(Attempt attempt, boolean hasFrame) {
    RunClock clock = attempt.monitor().clock();
    QuickBounds known = hasFrame ? framed : unframed;
    if (known == null) {
      Optional<Spectrum> left = hasFrame ? Optional.of(spectrum.apply(clock)) : Optional.empty();
      known = new QuickBounds(rounding(), expansion.apply(clock), left, products);
      if (hasFrame) {
        framed = known;
      } else {
        unframed = known;
      }
    }
    return known;
  }

  private SemidefiniteBounds semidefinite(Attempt attempt) {
    if (semidefinite == null) {
      RunClock clock = attempt.monitor().clock();
      Expansion terms = expansion.apply(clock);
      DMatrixRMaj h = gram.apply(clock);
      Spectrum left = spectrum.apply(clock);
      semidefinite =
          new SemidefiniteBounds(
              terms, left, () -> FrameError.of(rounding(), terms, h, left, products), products);
    }
    return semidefinite;
  }
}

package procrustes.internal.align;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.PointSets;
import procrustes.internal.linalg.Draws;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.Outcome;
import procrustes.internal.method.RunClock;
import procrustes.internal.run.Methods;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.Shape;

/**
 * Minimises ½‖s·AXC − B‖² over X and s ≥ 0. For a given X the best s has a formula, so the search
 * is for a scale whose X leads back to it. Where ‖AXC‖ does not depend on X, neither does X on s,
 * and the second round is the end.
 */
final class ScaleSearch {
  /** The scale has settled when the best one for its X differs from it by this share. */
  private static final double SETTLED = 1e-12;

  /** Or by this, once the rounding of X allows no better. */
  private static final double NEARLY_SETTLED = 1e-8;

  private static final double ROUNDING = 1e-14;
  private static final int MOST_STEPS = 100;

  /** A global method first tries this many scales, from a quarter to four times the estimates. */
  private static final int SURVEYED = 9;

  private static final double MARGIN = 4;

  /** A solve at one scale. */
  record AtScale(double scale, SingleSolve.Result result) {}

  /** A round, with the best scale for its X. */
  private record Probe(AtScale round, Misfit.Scaled best) {
    DMatrixRMaj x() {
      return round.result().outcome().x();
    }

    /** How far the logarithm of the scale has to move; 0 where no positive scale helps. */
    double pull() {
      return best.scale() > 0 ? Math.log(best.scale() / round.scale()) : 0;
    }
  }

  private final SingleSolve request;
  private final ProcrustesData data;
  private final SolverConfig config;
  private final Misfit misfit;
  private final ScaleRounds rounds;
  private final double size;
  private final double noise;
  private final ProcrustesSetup setup;
  private final boolean closed;
  private final boolean global;

  ScaleSearch(SingleSolve request, PointSets points) {
    this.request = request;
    data = points.data();
    // What centring leaves of points that coincide is rounding.
    noise = ROUNDING * Math.sqrt(points.totalWeight()) * Matrices.norm(points.sourceMean());
    config = request.procrustesConfig();
    misfit = new Misfit(data);
    rounds = new ScaleRounds(request, data);
    size = Matrices.norm(data.b());
    setup = new ProcrustesSetup(data, Kernel.preferred());
    closed = setup.hasConstantQuadraticTerm(new RunClock());
    global = Methods.of(config).is(MethodType.Trait.GLOBAL);
  }

  AtScale run() {
    Shape shape = data.shape();
    DMatrixRMaj x0 = request.start();
    if (size == 0
        || Matrices.max(data.operator().squaredColumnNorms()) <= noise * noise
        || Matrices.norm(data.c()) == 0) {
      throw new BadInputException(
          "there is no scale to fit: A, B or C is zero, or its points all coincide");
    }
    double natural = naturalScale();
    Probe best;
    if (closed || !global) {
      CertificateLevel level = closed ? request.certificate() : CertificateLevel.NONE;
      best = settle(probe(natural, x0, closed, level), level);
    } else {
      double unconstrained =
          Matrices.norm(setup.leastSquares(new RunClock())) / Math.sqrt(shape.n());
      best = search(natural, unconstrained > 0 ? unconstrained : natural, x0);
    }
    return judged(best);
  }

  /** The scale that gives a typical AXC the size of B. In a closed form every X is typical. */
  private double naturalScale() {
    Shape shape = data.shape();
    DMatrixRMaj typical =
        closed
            ? CommonOps_DDRM.identity(shape.m(), shape.n())
            : new Draws(request.seed(), Draws.Purpose.START).orthonormal(shape.m(), shape.n());
    double length = misfit.bestScale(typical).length();
    return length > 0 ? size / length : 1;
  }

  /**
   * F has local minima in s too: this settles each that a survey shows, and restarts at the best.
   */
  private Probe search(double natural, double unconstrained, @Nullable DMatrixRMaj x0) {
    double least = Math.min(natural, unconstrained) / MARGIN;
    double ratio = Math.max(natural, unconstrained) * MARGIN / least;
    Probe best = settle(quick(unconstrained, x0), CertificateLevel.BASIC);
    if (ScaleBound.ofLeastSquares(data, best.best().value()).certified()) {
      return best;
    }
    List<Probe> survey = new ArrayList<>();
    for (int index = 0; index < SURVEYED && rounds.exhausted().isEmpty(); index++) {
      survey.add(quick(least * Math.pow(ratio, index / (SURVEYED - 1.0)), x0));
    }
    for (int index = 0; index < survey.size(); index++) {
      Probe here = survey.get(index);
      if (survey.subList(Math.max(0, index - 1), Math.min(survey.size(), index + 2)).stream()
          .noneMatch(beside -> isBetter(beside, here))) {
        Probe settled = settle(here, CertificateLevel.BASIC);
        best = isBetter(settled, best) ? settled : best;
      }
    }
    while (rounds.exhausted().isEmpty() && best.best().scale() > 0) {
      Probe restarted = probe(best.round().scale(), best.x(), true, CertificateLevel.BASIC);
      if (!isBetter(restarted, best)) {
        break;
      }
      best = settle(restarted, CertificateLevel.BASIC);
    }
    return best;
  }

  /**
   * Alternating between X and s never raises F, but can crawl. So the secant method leaps to where
   * the pull would vanish, and a leap that raises F gives way to a plain step.
   */
  private Probe settle(Probe start, @Nullable CertificateLevel level) {
    Probe here = start;
    double leap = 1;
    for (int step = 0;
        step < MOST_STEPS && Math.abs(here.pull()) > SETTLED && rounds.exhausted().isEmpty();
        step++) {
      double pull = here.pull();
      double move =
          Math.copySign(Math.max(Math.abs(pull), Math.min(1, Math.abs(leap * pull))), pull);
      // A closed form needs no start, and projecting a large one costs more than the solve.
      DMatrixRMaj from = closed && global ? null : here.x();
      Probe next = probe(here.round().scale() * Math.exp(move), from, false, level);
      boolean worse = isBetter(here, next);
      if (leap == 1 && (worse || (Math.abs(pull) <= NEARLY_SETTLED && next.pull() / pull >= 1))) {
        break;
      }
      double slope = (pull - next.pull()) / move;
      leap = worse ? 1 : slope > 0 ? Math.max(1, 1 / slope) : MARGIN * leap;
      here = worse ? here : next;
    }
    return here;
  }

  private Probe quick(double scale, @Nullable DMatrixRMaj start) {
    return probe(scale, start, false, CertificateLevel.BASIC);
  }

  private Probe probe(
      double scale,
      @Nullable DMatrixRMaj start,
      boolean thorough,
      @Nullable CertificateLevel level) {
    SingleSolve.Result result = rounds.solve(scale, start, thorough, level);
    Misfit.Scaled best = misfit.bestScale(result.outcome().x());
    if (best.scale() < 0 && !global) {
      // A local method has ended where −X is better.
      DMatrixRMaj opposite = result.outcome().x().copy();
      CommonOps_DDRM.changeSign(opposite);
      result = rounds.solve(scale, opposite, thorough, level);
      best = misfit.bestScale(result.outcome().x());
    }
    return new Probe(new AtScale(scale, result), best);
  }

  private boolean isBetter(Probe probe, Probe other) {
    return Math.sqrt(probe.best().value()) < Math.sqrt(other.best().value()) - ROUNDING * size;
  }

  private AtScale judged(Probe best) {
    SingleSolve.Result result = best.round().result();
    Outcome outcome = result.outcome();
    double scale = best.round().scale();
    boolean settled = Math.abs(best.pull()) <= NEARLY_SETTLED;
    Status status = settled ? outcome.status() : rounds.exhausted().orElse(Status.STALLED);
    if (!settled || best.best().scale() <= 0) {
      scale = Math.max(0, best.best().scale());
      outcome = rounds.examine(scale, outcome).outcome();
    }
    boolean carriesOver =
        closed
            && scale > 0
            && Math.abs(best.pull()) <= SETTLED
            && Double.isFinite(outcome.certificate().gapBound());
    Certificate certificate =
        carriesOver
            ? ScaleBound.ofClosedForm(outcome.certificate(), scale, best.best().length())
            : ScaleBound.ofLeastSquares(data, outcome.last().objective());
    String message =
        (rounds.wasStopped() ? "Stopped on request, at the best point so far. " : "")
            + (settled ? "" : "The scale has not settled. ")
            + (certificate.certified() ? "Proven global" : "Not proven global")
            + (Boolean.TRUE.equals(config.find(Parameters.ROTATION))
                ? " among rotations and scales"
                : " over X and the scale")
            + (": " + certificate.describe(outcome.last().objective()) + " ")
            + (carriesOver
                ? "The scale has a closed form."
                : "Scales tried: " + rounds.count() + ".");
    Double tolerance = result.config().find(Parameters.TOLERANCE);
    SolverConfig inForce =
        tolerance == null ? config : config.with(Parameters.TOLERANCE, tolerance);
    return new AtScale(
        scale,
        new SingleSolve.Result(
            inForce,
            rounds.summed(outcome, status, message, certificate),
            result.kernel(),
            rounds.firstStart()));
  }
}

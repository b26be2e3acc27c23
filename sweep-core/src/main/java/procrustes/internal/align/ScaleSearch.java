package procrustes.internal.align;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.PointSets;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Remark;
import procrustes.internal.method.RunClock;
import procrustes.internal.run.Methods;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.solve.MethodType;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.ResidualForm;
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
  private record Probe(double scale, Outcome outcome, Misfit.Scaled best) {

    /** How far the logarithm of the scale has to move; 0 where no positive scale helps. */
    double pull() {
      return best.scale() > 0 ? Math.log(best.scale() / scale) : 0;
    }
  }

  private final SingleSolve request;
  private final ProcrustesData data;
  private final SolverConfig config;
  private final Misfit misfit;
  private final Monitor monitor;
  private final double size;
  private final double noise;
  private final ProcrustesSetup setup;
  private final boolean closed;
  private final boolean global;
  private int rounds;
  private @Nullable StartingPoint firstStart;

  ScaleSearch(SingleSolve request, PointSets points) {
    this.request = request;
    data = points.data();
    // What centring leaves of points that coincide is rounding.
    noise = ROUNDING * Math.sqrt(points.totalWeight()) * Matrices.norm(points.sourceMean());
    config = request.procrustesConfig();
    misfit = new Misfit(data);
    monitor = request.newMonitor(config);
    size = Matrices.norm(data.b());
    setup = new ProcrustesSetup(data, Kernel.preferred().newProducts());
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
      ProofEffort effort = closed ? request.certificate() : ProofEffort.NONE;
      best = settle(probe(natural, x0, closed, effort), effort);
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
    Probe best = settle(probe(unconstrained, x0, false, ProofEffort.BASIC), ProofEffort.BASIC);
    if (ScaleBound.ofLeastSquares(data, best.best().value()).certified()) {
      return best;
    }
    List<Probe> survey = new ArrayList<>();
    for (int index = 0; index < SURVEYED && monitor.exhausted() == null; index++) {
      survey.add(
          probe(least * Math.pow(ratio, index / (SURVEYED - 1.0)), x0, false, ProofEffort.BASIC));
    }
    for (int index = 0; index < survey.size(); index++) {
      Probe here = survey.get(index);
      if (survey.subList(Math.max(0, index - 1), Math.min(survey.size(), index + 2)).stream()
          .noneMatch(beside -> isBetter(beside, here))) {
        Probe settled = settle(here, ProofEffort.BASIC);
        best = isBetter(settled, best) ? settled : best;
      }
    }
    while (monitor.exhausted() == null && best.best().scale() > 0) {
      Probe restarted = probe(best.scale(), best.outcome().x(), true, ProofEffort.BASIC);
      if (!isBetter(restarted, best)) {
        break;
      }
      best = settle(restarted, ProofEffort.BASIC);
    }
    return best;
  }

  /**
   * Alternating between X and s never raises F, but can crawl. So the secant method leaps to where
   * the pull would vanish, and a leap that raises F gives way to a plain step.
   */
  private Probe settle(Probe start, @Nullable ProofEffort effort) {
    Probe here = start;
    double leap = 1;
    for (int step = 0;
        step < MOST_STEPS && Math.abs(here.pull()) > SETTLED && monitor.exhausted() == null;
        step++) {
      double pull = here.pull();
      double move =
          Math.copySign(Math.max(Math.abs(pull), Math.min(1, Math.abs(leap * pull))), pull);
      // A closed form needs no start, and projecting a large one costs more than the solve.
      DMatrixRMaj from = closed && global ? null : here.outcome().x();
      Probe next = probe(here.scale() * Math.exp(move), from, false, effort);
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

  private Probe probe(
      double scale, @Nullable DMatrixRMaj start, boolean thorough, @Nullable ProofEffort effort) {
    Outcome outcome = solve(scale, start, thorough, effort);
    Misfit.Scaled best = misfit.bestScale(outcome.x());
    if (best.scale() < 0 && !global) {
      // A local method has ended where −X is better.
      CommonOps_DDRM.changeSign(outcome.x());
      outcome = solve(scale, outcome.x(), thorough, effort);
      best = misfit.bestScale(outcome.x());
    }
    return new Probe(scale, outcome, best);
  }

  /** Solves with s·C for C, on the search's budget. Only a thorough round spends the restarts. */
  private Outcome solve(
      double scale, @Nullable DMatrixRMaj start, boolean thorough, @Nullable ProofEffort effort) {
    SolverConfig round = global && !thorough ? config.with(Parameters.RESTARTS, 0L) : config;
    if (rounds++ > 0) {
      round = round.with(Parameters.START, Parameters.Start.RANDOM);
    }
    SingleSolve.Result result =
        new SingleSolve(request.keys(), request.seed(), start, effort, null, null)
            .solve(scaled(scale), round, monitor);
    firstStart = Objects.requireNonNullElse(firstStart, result.x0());
    return result.outcome();
  }

  private ProcrustesData scaled(double scale) {
    DMatrixRMaj c = data.c().copy();
    CommonOps_DDRM.scale(scale, c);
    return new ProcrustesData(data.a(), data.b(), c);
  }

  private boolean isBetter(Probe probe, Probe other) {
    return Math.sqrt(probe.best().value()) < Math.sqrt(other.best().value()) - ROUNDING * size;
  }

  private AtScale judged(Probe best) {
    Outcome outcome = best.outcome();
    double scale = best.scale();
    boolean settled = Math.abs(best.pull()) <= NEARLY_SETTLED;
    Status status =
        settled
            ? outcome.status()
            : Objects.requireNonNullElse(monitor.exhausted(), Status.STALLED);
    Stiefel manifold = new Stiefel(data.shape().m(), data.shape().n(), setup.products());
    Point point =
        Point.summary(
            manifold, outcome.x(), outcome.last().objective(), outcome.last().gradientNorm());
    if (!settled || best.best().scale() <= 0) {
      scale = Math.max(0, best.best().scale());
      point = Point.at(manifold, outcome.x(), new ResidualForm(scaled(scale), setup.products()));
    }
    boolean carriesOver =
        closed
            && scale > 0
            && Math.abs(best.pull()) <= SETTLED
            && Double.isFinite(outcome.certificate().gapBound());
    Certificate certificate =
        carriesOver
            ? ScaleBound.ofClosedForm(outcome.certificate(), scale, best.best().length())
            : ScaleBound.ofLeastSquares(data, point.value());
    List<Remark> remarks = new ArrayList<>();
    if (monitor.budget().wasStopped()) {
      remarks.add(Remark.Plain.STOPPED);
    }
    if (!settled) {
      remarks.add(Remark.Plain.SCALE_UNSETTLED);
    }
    remarks.add(new Remark.GlobalClaim(config.isAmongRotations(), true));
    remarks.add(carriesOver ? Remark.Plain.SCALE_IN_CLOSED_FORM : new Remark.ScalesTried(rounds));
    Outcome whole =
        new Outcome(
            point.x(),
            status,
            remarks,
            monitor.snapshot(point, Double.NaN),
            outcome.tolerance(),
            outcome.feasibility(),
            certificate,
            new Outcome.Times(monitor.clock()),
            outcome.uncounted());
    SolverConfig inForce =
        config.leavesToleranceOpen()
            ? config.with(Parameters.TOLERANCE, outcome.tolerance())
            : config;
    return new AtScale(
        scale, new SingleSolve.Result(inForce, whole, Objects.requireNonNull(firstStart)));
  }
}

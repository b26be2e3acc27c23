package procrustes.internal.wopp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Ending;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.TrustRegion;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.bound.Certifier;

/**
 * The method {@code auto}: a closed form if there is one, else trust-region descents from good
 * starts and then from restarts, until the best point is certified or the budget ends.
 */
public final class GlobalSearch {
  public static final MethodType TYPE =
      new MethodType(
          MethodKeys.of(
              "auto",
              Map.of(
                  Parameters.MAX_INNER_ITERATIONS, "1000",
                  Parameters.RESTARTS, "30",
                  Parameters.ROTATION, "false")),
          attempt -> new GlobalSearch(attempt).run(attempt.start(), attempt.seed()),
          3,
          Set.of(MethodType.Trait.GLOBAL, MethodType.Trait.USES_HESSIAN));

  /** Minima count as one if their values agree to this share of F, or to F's rounding. */
  private static final double SAME_VALUE = 1e-9;

  private static final double ROUNDING = 1e-14;

  private final ProcrustesSetup prepared;
  private final Stiefel manifold;
  private final SolverConfig settings;
  private final Monitor monitor;
  private final ExpandedForm form;
  private final FastDescent local;
  private final List<Double> minima = new ArrayList<>();
  private Certificate certificate = Certificate.NONE;
  private int starts;

  private GlobalSearch(Attempt attempt) {
    prepared = (ProcrustesSetup) attempt.problem();
    manifold = attempt.manifold();
    settings = attempt.config();
    monitor = attempt.monitor();
    // The certificate needs the eigendecomposition, so the diagonal frame comes free.
    form =
        prepared.problem().shape().allowsFrame()
            ? prepared.diagonalFrame(monitor.clock())
            : prepared.factoredForm(monitor.clock());
    local = new FastDescent(prepared, form, attempt, TrustRegion::new);
    // With an ill-conditioned A, a tolerance that the original data can confirm says little about
    // the small singular values, which the diagonal frame still resolves.
    if (attempt.isToleranceOpen() && form.isDiagonal()) {
      local.aimAt(Attempt.ROUNDING_TOLERANCE * form.leastGradientScale());
    }
  }

  private Ending run(DMatrixRMaj x0, long seed) {
    Candidates candidates = new Candidates(form, manifold, settings, seed);
    boolean noLinearTerm = Matrices.norm(form.linear()) == 0;
    if (noLinearTerm && form.isDiagonal()) {
      return closedForm(candidates.bestForQuadraticTerm());
    }
    if (prepared.hasConstantQuadraticTerm(monitor.clock())) {
      return closedForm(candidates.bestForLinearTerm());
    }

    List<UnaryOperator<DMatrixRMaj>> good = goodStarts(candidates, x0, noLinearTerm);
    long total = good.size() + (noLinearTerm ? 0 : settings.get(Parameters.RESTARTS));
    Ending best = certified(descend(good.get(0).apply(x0), candidates));
    for (int i = 1; i < total && !isProven(best) && monitor.exhausted() == null; i++) {
      DMatrixRMaj start;
      if (i < good.size()) {
        start = good.get(i).apply(best.point().x());
      } else {
        start = i % 2 == 0 ? candidates.random() : candidates.neighbour(best.point().x());
      }
      Ending found = descend(start, candidates);
      if (isBetter(found, best)) {
        best = certified(found);
      }
    }
    String count = minima.size() + (minima.size() == 1 ? " distinct minimum" : " distinct minima");
    return explained(
        best, "Saw " + count + " from " + starts + (starts == 1 ? " start." : " starts."));
  }

  /** The starts that come before any restart, each as a function of the best point so far. */
  private List<UnaryOperator<DMatrixRMaj>> goodStarts(
      Candidates candidates, DMatrixRMaj x0, boolean noLinearTerm) {
    List<UnaryOperator<DMatrixRMaj>> good = new ArrayList<>();
    // Without a linear term every local minimum is global, so one descent is enough.
    if (!noLinearTerm) {
      good.add(best -> candidates.nearest(prepared.leastSquares(monitor.clock())));
      good.add(best -> candidates.bestForLinearTerm());
    }
    if (form.isDiagonal()) {
      good.add(best -> candidates.bestForQuadraticTerm());
    }
    good.add(best -> candidates.nearest(x0));
    if (manifold.rows() == manifold.columns() && !settings.get(Parameters.ROTATION)) {
      good.add(candidates::mirrored);
    }
    return good;
  }

  private Ending closedForm(DMatrixRMaj x) {
    return explained(
        certified(local.descend(x)), "Solved in closed form, with no search among minima.");
  }

  /** Descends, and again for as long as reflections lower F. */
  private Ending descend(DMatrixRMaj start, Candidates candidates) {
    starts++;
    Ending result = counted(local.descend(start));
    while (monitor.exhausted() == null) {
      Optional<DMatrixRMaj> improved = candidates.improved(result.point().x());
      if (improved.isEmpty()) {
        break;
      }
      Ending next = counted(local.descend(improved.get()));
      if (!isBetter(next, result)) {
        break;
      }
      result = next;
    }
    return result;
  }

  private Ending counted(Ending result) {
    double value = result.point().value();
    if (result.reason() == Status.CONVERGED
        && minima.stream().noneMatch(seen -> isSame(seen, value))) {
      minima.add(value);
    }
    return result;
  }

  private boolean isBetter(Ending found, Ending best) {
    double value = found.point().value();
    if (isSame(value, best.point().value())) {
      return found.reason() == Status.CONVERGED && best.reason() != Status.CONVERGED;
    }
    return value < best.point().value();
  }

  private boolean isSame(double value, double other) {
    double gain = Math.min(value, Matrices.norm(form.linear()) * Math.sqrt(manifold.columns()));
    return Math.abs(value - other) <= SAME_VALUE * gain + ROUNDING * (value + form.cancellation());
  }

  private boolean isProven(Ending best) {
    return certificate.certified() && best.reason() == Status.CONVERGED;
  }

  private Ending certified(Ending result) {
    Certifier certifier = prepared.certifier(monitor.clock());
    Point point = result.point();
    double infeasibility = manifold.infeasibility(point.x());
    certificate =
        settings.get(Parameters.ROTATION)
            ? certifier.certifyAmongRotations(point, infeasibility)
            : certifier.certify(point, infeasibility);
    return result;
  }

  private Ending explained(Ending result, String search) {
    String among = settings.get(Parameters.ROTATION) ? " among rotations" : "";
    String verdict =
        (certificate.certified() ? "Proven global" : "Not proven global")
            + among
            + ": F is at most "
            + Text.roughly(certificate.gapBound())
            + " above the minimum.";
    return new Ending(
        result.point(),
        result.reason(),
        (result.message() + " " + verdict + " " + search).strip(),
        certificate);
  }
}

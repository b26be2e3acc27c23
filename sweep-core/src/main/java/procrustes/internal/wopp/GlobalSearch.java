package procrustes.internal.wopp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Descent;
import procrustes.internal.method.Monitor;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.bound.Certifier;

/**
 * The method {@code auto}: a closed form if there is one, else trust-region descents from good
 * starts and then from restarts, until the best point is certified or the budget ends.
 */
public final class GlobalSearch {
  public static final Map<Parameter<?>, String> DEFAULTS =
      Map.of(
          Parameters.MAX_INNER_ITERATIONS, "1000",
          Parameters.RESTARTS, "30",
          Parameters.ROTATION, "false");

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

  GlobalSearch(ProcrustesSetup prepared, Stiefel manifold, SolverConfig settings, Monitor monitor) {
    this.prepared = prepared;
    this.manifold = manifold;
    this.settings = settings;
    this.monitor = monitor;
    // The certificate needs the eigendecomposition, so the diagonal frame comes free.
    form =
        prepared.problem().shape().allowsFrame()
            ? prepared.diagonalFrame(monitor.clock())
            : prepared.factoredForm(monitor.clock());
    local = new FastDescent(prepared, form, manifold, settings, monitor);
  }

  /**
   * Descends past the tolerance, to this share of a gradient's least terms. With an ill-conditioned
   * A, a tolerance that the original data can confirm says little about the small singular values,
   * which the diagonal frame still resolves.
   */
  void refineTo(double share) {
    if (form.isDiagonal()) {
      local.aimAt(share * form.leastGradientScale());
    }
  }

  /** The certificate of the point that {@link #run} returned. */
  Certificate certificate() {
    return certificate;
  }

  Descent.Result run(DMatrixRMaj x0, long seed) {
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
    Descent.Result best = certified(descend(good.get(0).apply(x0), candidates));
    for (int i = 1; i < total && !isProven(best) && monitor.exhausted() == null; i++) {
      DMatrixRMaj start;
      if (i < good.size()) {
        start = good.get(i).apply(best.point().x());
      } else {
        start = i % 2 == 0 ? candidates.random() : candidates.neighbour(best.point().x());
      }
      Descent.Result found = descend(start, candidates);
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

  private Descent.Result closedForm(DMatrixRMaj x) {
    return explained(
        certified(local.descend(x)), "Solved in closed form, with no search among minima.");
  }

  /** Descends, and again for as long as reflections lower F. */
  private Descent.Result descend(DMatrixRMaj start, Candidates candidates) {
    starts++;
    Descent.Result result = counted(local.descend(start));
    while (monitor.exhausted() == null) {
      Optional<DMatrixRMaj> improved = candidates.improved(result.point().x());
      if (improved.isEmpty()) {
        break;
      }
      Descent.Result next = counted(local.descend(improved.get()));
      if (!isBetter(next, result)) {
        break;
      }
      result = next;
    }
    return result;
  }

  private Descent.Result counted(Descent.Result result) {
    double value = result.point().value();
    if (result.status() == Status.CONVERGED
        && minima.stream().noneMatch(seen -> isSame(seen, value))) {
      minima.add(value);
    }
    return result;
  }

  private boolean isBetter(Descent.Result found, Descent.Result best) {
    double value = found.point().value();
    if (isSame(value, best.point().value())) {
      return found.status() == Status.CONVERGED && best.status() != Status.CONVERGED;
    }
    return value < best.point().value();
  }

  private boolean isSame(double value, double other) {
    double gain = Math.min(value, Matrices.norm(form.linear()) * Math.sqrt(manifold.columns()));
    return Math.abs(value - other) <= SAME_VALUE * gain + ROUNDING * (value + form.cancellation());
  }

  private boolean isProven(Descent.Result best) {
    return certificate.certified() && best.status() == Status.CONVERGED;
  }

  private Descent.Result certified(Descent.Result result) {
    Certifier certifier = prepared.certifier(monitor.clock());
    Point point = result.point();
    double infeasibility = manifold.infeasibility(point.x());
    certificate =
        settings.get(Parameters.ROTATION)
            ? certifier.certifyAmongRotations(point, infeasibility)
            : certifier.certify(point, infeasibility);
    return result;
  }

  private Descent.Result explained(Descent.Result result, String search) {
    String among = settings.get(Parameters.ROTATION) ? " among rotations" : "";
    String verdict =
        (certificate.certified() ? "Proven global" : "Not proven global")
            + among
            + ": F is at most "
            + Text.roughly(certificate.gapBound())
            + " above the minimum.";
    return new Descent.Result(
        result.point(), result.status(), (result.message() + " " + verdict + " " + search).strip());
  }
}

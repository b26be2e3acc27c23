package procrustes.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.trust.TrustRegion;
import procrustes.internal.method.trust.TrustRegion.Limits;
import procrustes.internal.wopp.DiagonalFrame;
import procrustes.internal.wopp.ExpandedForm;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.SparseSpectrum;

/** The descents of {@code auto}, in a form's coordinates, and the tally of where they ended. */
final class LocalSearch {
  /** Minima count as one if their values agree to this share of F, or to F's rounding. */
  private static final double SAME_VALUE = 1e-9;

  /** The rounding of an expanded F, as a share of its terms. */
  private static final double ROUNDING = 1e-14;

  /** A descent that ended early has its height above the best minimum right to this share. */
  private static final double ROUGH_HEIGHT = 0.01;

  private final ExpandedForm form;
  private final Candidates candidates;
  private final FastDescent fast;
  private final @Nullable GradedDescent graded;
  private final double mostGain;
  private final List<Double> values = new ArrayList<>();
  private @Nullable Status cut;

  LocalSearch(
      ProcrustesSetup setup, ExpandedForm form, Candidates candidates, MethodContext context) {
    this.form = form;
    this.candidates = candidates;
    Optional<SparseSpectrum> sparse =
        form.isDiagonal() ? Optional.empty() : setup.spectra().sparse(context.monitor().clock());
    fast =
        sparse.isPresent()
            ? FastDescent.factorised(setup, sparse.get(), context, TrustRegion::new)
            : new FastDescent(setup, form, context, TrustRegion::new);
    mostGain = Matrices.norm(form.linear()) * Math.sqrt(context.manifold().columns());
    DiagonalFrame frame = form instanceof DiagonalFrame diagonal ? diagonal : null;
    // With an ill-conditioned A, a tolerance that the original data can confirm says little about
    // the small singular values, which the diagonal frame still resolves.
    if (frame != null && context.config().leavesToleranceOpen()) {
      fast.aimAt(GlobalSearch.ROUNDING_TOLERANCE * frame.leastGradientScale());
    }
    graded =
        frame != null && frame.isGraded() && mostGain > 0
            ? new GradedDescent(context, setup.objective(), frame, fast)
            : null;
  }

  /** Whether even a closed form loses digits of F on these data. */
  boolean isGraded() {
    return graded != null;
  }

  /** The budget that has ended a descent, if any. */
  @Nullable Status cut() {
    return cut;
  }

  /**
   * Descends, and again for as long as reflections lower F. A descent that clearly will not beat
   * the best minimum so far is not taken to its tolerance.
   */
  Minimum descend(DMatrixRMaj start, @Nullable Minimum best) {
    double rival =
        best != null && best.reason() == Status.CONVERGED
            ? best.value() - blur(best)
            : Double.POSITIVE_INFINITY;
    Minimum result = descendOnce(start, rival);
    while (cut == null) {
      Optional<DMatrixRMaj> improved = candidates.improved(result.x());
      if (improved.isEmpty()) {
        break;
      }
      Minimum next = descendOnce(improved.get(), rival);
      if (!isBetter(next, result)) {
        break;
      }
      result = next;
    }
    return result;
  }

  private Minimum descendOnce(DMatrixRMaj start, double rival) {
    Minimum found = graded == null ? descendPlainly(start, rival) : graded.descend(start);
    if (found.wasCut()) {
      cut = found.reason();
    } else {
      values.add(found.value());
    }
    return found;
  }

  private Minimum descendPlainly(DMatrixRMaj start, double rival) {
    MethodResult end =
        fast.descendInForm(start, TrustRegion.within(new Limits(Long.MAX_VALUE, rival)));
    double value = end.point().value();
    double rounding = ROUNDING * (value + form.cancellation());
    return new Minimum(end.point().x(), value, rounding, end.reason(), end.remarks(), true);
  }

  /** Takes a minimum to the user's coordinates, and to the tolerance on the original data. */
  MethodResult finish(Minimum minimum) {
    return fast.finish(minimum.x(), minimum.reason(), minimum.remarks());
  }

  boolean isBetter(Minimum found, Minimum best) {
    if (Math.abs(found.value() - best.value()) <= blur(best)) {
      return isSettled(found) && !isSettled(best);
    }
    return found.value() < best.value();
  }

  private static boolean isSettled(Minimum minimum) {
    return minimum.reason() == Status.CONVERGED && minimum.isResolved();
  }

  /** The number of values of F that descents ended at, as far as they can be told apart. */
  int distinctMinima(Minimum best) {
    int count = 0;
    double last = Double.NEGATIVE_INFINITY;
    for (double value : values.stream().sorted().toList()) {
      if (value - last > 2 * blur(best) + ROUGH_HEIGHT * Math.max(0, value - best.value())) {
        count++;
        last = value;
      }
    }
    return count;
  }

  private double blur(Minimum minimum) {
    return SAME_VALUE * Math.min(minimum.value(), mostGain) + minimum.rounding();
  }
}

package procrustes.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.Prover;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.Remark;
import procrustes.internal.method.RunClock;
import procrustes.internal.wopp.ExpandedForm;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.SparseSpectrum;

/**
 * The method {@code auto}: a closed form if there is one, else trust-region descents from good
 * starts and then from restarts, until the best point is certified or the budget ends.
 */
public final class GlobalSearch {
  public static final MethodKeys KEYS =
      MethodKeys.of(
          "auto",
          Map.of(
              Parameters.MAX_INNER_ITERATIONS, "1000",
              Parameters.RESTARTS, "30",
              Parameters.ROTATION, "false"));

  /** Where no tolerance is given, the search's is this share of a gradient's terms. */
  public static final double ROUNDING_TOLERANCE = 1e-12;

  private final MethodContext context;
  private final ProcrustesSetup setup;
  private final RunClock clock;
  private final ExpandedForm form;
  private final boolean noLinearTerm;
  private final boolean hasClosedForm;
  private final Candidates candidates;
  private final LocalSearch local;
  private final Prover prover;
  private final boolean hasRelaxation;
  private Certificate certificate = Certificate.NONE;
  private @Nullable Status cut;
  private int starts;

  /** The lowest minimum so far, in the form and on the original data. */
  private record Best(Minimum minimum, MethodResult result) {}

  /** Prepares a search. The seed picks its restarts. */
  public GlobalSearch(ProcrustesSetup setup, Prover prover, MethodContext context, long seed) {
    this.setup = setup;
    this.prover = prover;
    this.context = context;
    clock = context.monitor().clock();
    ExpandedForm plain = setup.searchForm(clock);
    noLinearTerm = Matrices.norm(plain.linear()) == 0;
    hasClosedForm = (noLinearTerm && plain.isDiagonal()) || setup.hasConstantQuadraticTerm(clock);
    form = hasClosedForm ? plain : FastDescent.preconditioned(plain, prover);
    hasRelaxation = form != plain;
    candidates = new Candidates(form, context.manifold(), context.config(), seed);
    local = new LocalSearch(setup, form, candidates, context);
  }

  /** Searches. X₀ is one start among others, and is often not needed. */
  public Answer run(Supplier<DMatrixRMaj> x0) {
    Best best = search(goodStarts(x0));
    List<Remark> remarks = new ArrayList<>(best.result.remarks());
    remarks.add(new Remark.GlobalClaim(context.config().get(Parameters.ROTATION), false));
    if (!best.minimum.isResolved() && !certificate.certified()) {
      remarks.add(Remark.Plain.SCALES_TOO_FAR_APART);
    }
    if (cut != null && !isProven(best)) {
      remarks.add(new Remark.SearchCutShort(limitReached()));
    }
    remarks.add(
        hasClosedForm && starts == 1 && cut == null
            ? Remark.Plain.CLOSED_FORM
            : new Remark.Searched(local.distinctMinima(best.minimum), starts));
    return new Answer(
        new MethodResult(best.result.point(), best.result.reason(), remarks), certificate);
  }

  private Best search(List<Supplier<DMatrixRMaj>> good) {
    starts = 1;
    Best best = certified(local.descend(good.get(0).get(), null));
    cut = local.cut();
    if (hasClosedForm && !local.isGraded()) {
      return best;
    }
    for (int i = 1; i < good.size() && goesOn(best); i++) {
      best = bestOf(best, good.get(i).get());
    }
    boolean square = context.manifold().rows() == context.manifold().columns();
    if (square && !context.config().get(Parameters.ROTATION) && goesOn(best)) {
      best = bestOf(best, candidates.mirrored(best.minimum.x()));
    }
    if (goesOn(best)) {
      Optional<DMatrixRMaj> relaxed = strengthen(best);
      if (relaxed.isPresent() && goesOn(best)) {
        best = bestOf(best, candidates.nearest(form.enter(relaxed.get())));
      }
    }
    long restarts = noLinearTerm ? 0 : context.config().get(Parameters.RESTARTS);
    for (long i = 0; i < restarts && goesOn(best); i++) {
      best =
          bestOf(best, i % 2 == 0 ? candidates.random() : candidates.neighbour(best.minimum.x()));
    }
    // Branching makes no iterations of its own, so it outlasts their budget.
    while (!certificate.certified() && !best.minimum.wasCut()) {
      Optional<DMatrixRMaj> relaxed = strengthen(best);
      if (relaxed.isEmpty()) {
        break;
      }
      best = goesOn(best) ? bestOf(best, candidates.nearest(form.enter(relaxed.get()))) : best;
    }
    return best;
  }

  /**
   * Takes the bound's next costly step, if there is one, and returns the start that it suggests.
   */
  private Optional<DMatrixRMaj> strengthen(Best best) {
    List<DMatrixRMaj> start = new ArrayList<>();
    certificate =
        certificate.replacedBy(
            () -> {
              prover.strengthen().ifPresent(start::add);
              return start.isEmpty() ? certificate : prover.examine(best.result.point());
            });
    return start.stream().findFirst();
  }

  /** The starts that come before any restart, the most promising first. */
  private List<Supplier<DMatrixRMaj>> goodStarts(Supplier<DMatrixRMaj> x0) {
    SparseSpectrum sparse = setup.spectra().sparseEigenproblem(clock).orElse(null);
    if (sparse != null) {
      return List.of(
          () -> candidates.nearest(sparse.quadraticMinimiser(context.monitor().budget())));
    }
    List<Supplier<DMatrixRMaj>> good = new ArrayList<>();
    // Without a linear term every local minimum is global, so one descent is enough.
    if (!noLinearTerm) {
      if (hasRelaxation) {
        good.add(() -> candidates.nearest(prover.diagonal().minimiser()));
      }
      good.add(() -> candidates.nearest(form.enter(setup.leastSquares(clock))));
      good.add(hasClosedForm ? 0 : good.size(), candidates::bestForLinearTerm);
    }
    if (form.isDiagonal()) {
      good.add(candidates::bestForQuadraticTerm);
    }
    good.add(() -> candidates.nearest(form.enter(x0.get())));
    return good;
  }

  /** Whether there is reason and room for another start. Notes the budget that forbids one. */
  private boolean goesOn(Best best) {
    if (isProven(best)) {
      return false;
    }
    cut = context.monitor().exhausted();
    return cut == null;
  }

  private boolean isProven(Best best) {
    return certificate.certified() && best.result.reason() == Status.CONVERGED;
  }

  private Best bestOf(Best best, DMatrixRMaj start) {
    starts++;
    Minimum found = local.descend(start, best.minimum);
    cut = local.cut();
    return local.isBetter(found, best.minimum) ? certified(found) : best;
  }

  private Best certified(Minimum minimum) {
    MethodResult result = local.finish(minimum);
    certificate = Certificate.NONE.replacedBy(() -> prover.examine(result.point()));
    return new Best(minimum, result);
  }

  /** Null if the search was stopped on request. */
  private @Nullable Parameter<?> limitReached() {
    if (cut == Status.MAX_ITERATIONS) {
      return context.monitor().wasCapped() ? Parameters.WORK_CAP : Parameters.MAX_ITERATIONS;
    }
    return context.monitor().budget().secondsLeft() <= 0 ? Parameters.MAX_SECONDS : null;
  }
}

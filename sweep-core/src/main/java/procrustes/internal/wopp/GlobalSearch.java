package procrustes.internal.wopp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Ending;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.RunClock;
import procrustes.internal.stiefel.Point;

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
          GlobalSearch::solve,
          1,
          Set.of(MethodType.Trait.GLOBAL, MethodType.Trait.USES_HESSIAN));

  private static final String UNRESOLVED =
      "F may not have reached rounding level: the scales within A and C are too far apart.";

  private final Attempt attempt;
  private final ProcrustesSetup setup;
  private final RunClock clock;
  private final ExpandedForm form;
  private final boolean noLinearTerm;
  private final boolean hasClosedForm;
  private final Candidates candidates;
  private final LocalSearch local;
  private final SearchProof proof;
  private @Nullable Status cut;
  private int starts;

  /** The lowest minimum so far, in the form and on the original data. */
  private record Best(Minimum minimum, Ending ending) {}

  private GlobalSearch(Attempt attempt) {
    this.attempt = attempt;
    setup = (ProcrustesSetup) attempt.problem();
    clock = attempt.monitor().clock();
    // The certificate needs the eigendecomposition, so the diagonal frame comes free.
    ExpandedForm plain =
        setup.problem().shape().allowsFrame() ? setup.sharpFrame(clock) : setup.factoredForm(clock);
    noLinearTerm = Matrices.norm(plain.linear()) == 0;
    hasClosedForm =
        (noLinearTerm && plain instanceof DiagonalFrame) || setup.hasConstantQuadraticTerm(clock);
    form = hasClosedForm ? plain : setup.guided(plain, attempt);
    candidates = new Candidates(form, attempt.manifold(), attempt.config(), attempt.seed());
    local = new LocalSearch(setup, form, candidates, attempt);
    proof = new SearchProof(setup.prover(), attempt);
  }

  private static Ending solve(Attempt attempt) {
    NarrowProblem narrow =
        ((ProcrustesSetup) attempt.problem()).narrowed(attempt.monitor().clock()).orElse(null);
    GlobalSearch search = new GlobalSearch(narrow == null ? attempt : narrow.attempt(attempt));
    Best best = search.run();
    Point point = best.ending.point();
    Certificate certificate = search.proof.certificate();
    if (narrow != null) {
      Point small = point;
      point = narrow.lift(small.x(), attempt);
      certificate = narrow.lift(certificate, small.value(), point.value());
    }
    String message =
        Stream.of(
                best.ending.message(),
                SearchProof.verdict(certificate, point.value(), attempt),
                certificate.notice(),
                search.proof.failure(),
                best.minimum.isResolved() || certificate.certified() ? "" : UNRESOLVED,
                search.account(best))
            .filter(sentence -> !sentence.isEmpty())
            .collect(Collectors.joining(" "));
    return new Ending(point, best.ending.reason(), message, certificate);
  }

  private Best run() {
    List<Supplier<DMatrixRMaj>> good = goodStarts();
    starts = 1;
    Best best = certified(local.descend(good.get(0).get(), null));
    cut = local.cut();
    if (hasClosedForm && !local.isGraded()) {
      return best;
    }
    for (int i = 1; i < good.size() && goesOn(best); i++) {
      best = bestOf(best, good.get(i).get());
    }
    boolean square = attempt.manifold().rows() == attempt.manifold().columns();
    if (square && !attempt.config().get(Parameters.ROTATION) && goesOn(best)) {
      best = bestOf(best, candidates.mirrored(best.minimum.x()));
    }
    if (attempt.certificateLevel() == CertificateLevel.STRONG && goesOn(best)) {
      Optional<DMatrixRMaj> relaxed = proof.strengthen();
      proof.examine(best.ending.point());
      if (relaxed.isPresent() && goesOn(best)) {
        best = bestOf(best, candidates.nearest(form.enter(relaxed.get())));
      }
    }
    long restarts = noLinearTerm ? 0 : attempt.config().get(Parameters.RESTARTS);
    for (long i = 0; i < restarts && goesOn(best); i++) {
      best =
          bestOf(best, i % 2 == 0 ? candidates.random() : candidates.neighbour(best.minimum.x()));
    }
    return best;
  }

  /** The starts that come before any restart, the most promising first. */
  private List<Supplier<DMatrixRMaj>> goodStarts() {
    List<Supplier<DMatrixRMaj>> good = new ArrayList<>();
    // Without a linear term every local minimum is global, so one descent is enough.
    if (!noLinearTerm) {
      if (form instanceof DiagonalFrame frame && !frame.isGraded() && !hasClosedForm) {
        good.add(() -> candidates.nearest(setup.prover().diagonal(attempt).minimiser()));
      }
      good.add(() -> candidates.nearest(form.enter(setup.leastSquares(clock))));
      good.add(hasClosedForm ? 0 : good.size(), candidates::bestForLinearTerm);
    }
    if (form instanceof DiagonalFrame) {
      good.add(candidates::bestForQuadraticTerm);
    }
    good.add(() -> candidates.nearest(form.enter(attempt.start())));
    return good;
  }

  /** Whether there is reason and room for another start. Notes the budget that forbids one. */
  private boolean goesOn(Best best) {
    if (isProven(best)) {
      return false;
    }
    cut = attempt.monitor().exhausted();
    return cut == null;
  }

  private boolean isProven(Best best) {
    return proof.certificate().certified() && best.ending.reason() == Status.CONVERGED;
  }

  private Best bestOf(Best best, DMatrixRMaj start) {
    starts++;
    Minimum found = local.descend(start, best.minimum);
    cut = local.cut();
    return local.isBetter(found, best.minimum) ? certified(found) : best;
  }

  private Best certified(Minimum minimum) {
    Ending ending = local.finish(minimum);
    proof.examine(ending.point());
    return new Best(minimum, ending);
  }

  /** What the search did, and what cut it short. */
  private String account(Best best) {
    if (hasClosedForm && starts == 1 && cut == null) {
      return "Solved in closed form, with no search among minima.";
    }
    int minima = local.distinctMinima(best.minimum);
    return (cut == null || isProven(best) ? "" : "The search was cut short by " + budget() + ". ")
        + ("Saw " + minima + (minima == 1 ? " distinct minimum" : " distinct minima"))
        + (" from " + starts + (starts == 1 ? " start." : " starts."));
  }

  private String budget() {
    if (cut == Status.MAX_ITERATIONS) {
      return attempt.monitor().wasCapped() ? "its cap on work" : Parameters.MAX_ITERATIONS.key();
    }
    return clock.seconds() >= attempt.config().get(Parameters.MAX_SECONDS)
        ? Parameters.MAX_SECONDS.key()
        : "a request to stop";
  }
}

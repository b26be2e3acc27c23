package procrustes.internal.wopp;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.Parameters;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Certificate;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.bound.Prover;

/** What {@code auto} has proven about its best point. A failure here never costs the point. */
final class SearchProof {
  private final Prover prover;
  private final Attempt attempt;
  private Certificate certificate = Certificate.NONE;
  private boolean strengthened;
  private String failure = "";

  SearchProof(Prover prover, Attempt attempt) {
    this.prover = prover;
    this.attempt = attempt;
  }

  Certificate certificate() {
    return certificate;
  }

  /** Certifies a point of the original data, with the bounds computed so far. */
  void examine(Point point) {
    double infeasibility = attempt.manifold().infeasibility(point.x());
    certificate =
        guarded(() -> prover.certifyCheaply(attempt, point, infeasibility))
            .orElse(Certificate.NONE);
    if (strengthened && !certificate.certified()) {
      certificate =
          guarded(() -> prover.certify(attempt, point, infeasibility)).orElse(certificate);
    }
  }

  /** Computes the strong bound, and returns its rounded minimiser in the user's coordinates. */
  Optional<DMatrixRMaj> strengthen() {
    Optional<Optional<DMatrixRMaj>> start = guarded(() -> prover.strongStart(attempt));
    strengthened = start.isPresent();
    return start.orElse(Optional.empty());
  }

  /** Why a bound is missing, or empty. */
  String failure() {
    return failure;
  }

  private <T> Optional<T> guarded(Supplier<T> work) {
    try {
      return Optional.of(work.get());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      failure = "Computing a bound failed: " + e + ".";
      return Optional.empty();
    }
  }

  /** What a certificate means for a point where F has this value, and how to get a better one. */
  static String verdict(Certificate certificate, double value, Attempt attempt) {
    String advice =
        certificate.canNarrow() && !certificate.certified()
            ? " To narrow that, use --certificate strong; in a sweep, record: {certificate: strong}."
            : "";
    return (certificate.certified() ? "Proven global" : "Not proven global")
        + (attempt.config().get(Parameters.ROTATION) ? " among rotations" : "")
        + (Double.isNaN(certificate.gapBound()) ? ". " : ": ")
        + certificate.describe(value)
        + advice;
  }
}

package procrustes.internal.method;

import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.stiefel.Point;
import procrustes.internal.text.Text;

/** Decides every run's status from the X that it returned, whatever its method believes. */
public final class Judge {
  /** The largest ‖XᵀX − I‖ of a point that counts as one of the manifold. */
  public static final double FEASIBLE = 1e-9;

  private Judge() {}

  static Outcome decide(Attempt attempt, Ending ending) {
    Point point = ending.point();
    Monitor monitor = attempt.monitor();
    Iterate last = monitor.snapshot(point);
    Outcome.Times times = monitor.times();
    double infeasibility = attempt.manifold().infeasibility(point.x());
    boolean feasible = infeasibility <= FEASIBLE;

    StringJoiner message = new StringJoiner(" ").add(ending.message());
    Status status = ending.reason();
    boolean stationary =
        Double.isFinite(point.value()) && point.gradientNorm() <= attempt.tolerance();
    if (feasible && stationary && !monitor.wasKilled()) {
      status = Status.CONVERGED;
    } else if (status == Status.CONVERGED) {
      status = Status.STALLED;
      message.add(feasible ? "The method returned a point that does not meet the tolerance." : "");
    }
    if (!feasible) {
      message.add("X is not feasible: ‖XᵀX − I‖ is " + Text.roughly(infeasibility) + ".");
    }
    if (monitor.wasStopped()) {
      message.add("Stopped on request, at the best point so far.");
    }
    Certificate certificate =
        feasible ? certificate(attempt, ending, infeasibility, message) : Certificate.NONE;
    return new Outcome(
        point.x(),
        status,
        message.toString().replace("  ", " ").strip(),
        last,
        attempt.tolerance(),
        infeasibility,
        certificate,
        times,
        monitor.isUncounted());
  }

  /** A result is worth having without its certificate, so a failure here only adds a remark. */
  private static Certificate certificate(
      Attempt attempt, Ending ending, double infeasibility, StringJoiner message) {
    Certificate known = ending.certificate();
    if (known != null) {
      return known;
    }
    if (attempt.certificateLevel() == CertificateLevel.NONE) {
      return Certificate.NONE;
    }
    try {
      return attempt.problem().certify(attempt, ending.point(), infeasibility);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      message.add("There is no certificate, as computing it failed: " + e + ".");
      return Certificate.NONE;
    }
  }
}

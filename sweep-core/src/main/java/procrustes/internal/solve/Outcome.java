package procrustes.internal.solve;

import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.certify.Certificate;
import procrustes.internal.method.Remark;
import procrustes.internal.method.RunClock;

/**
 * The end of a run.
 *
 * @param x the point returned
 * @param status why the run ended
 * @param remarks more on that
 * @param last the totals, with F and ‖g‖ at X from the original data
 * @param tolerance the ‖g‖ that it had to reach
 * @param feasibility ‖XᵀX − I‖
 * @param certificate what is proven about X
 * @param times what it took, without the certificate unless the method relies on it
 * @param uncounted whether a user's solver had the problem's data, or did its own arithmetic
 */
public record Outcome(
    DMatrixRMaj x,
    Status status,
    List<Remark> remarks,
    Iterate last,
    double tolerance,
    double feasibility,
    Certificate certificate,
    Times times,
    boolean uncounted) {

  /** The {@code setup_seconds}, {@code solve_seconds} and {@code cpu_seconds} of a run. */
  public record Times(double setup, double solve, double cpu) {
    public Times(RunClock clock) {
      this(clock.setupSeconds(), clock.solveSeconds(), clock.cpuSeconds());
    }
  }

  /** The remarks in words; it may be empty. */
  public String message() {
    return Wording.message(this);
  }

  /** The same with one more remark. */
  public Outcome with(Remark remark) {
    List<Remark> more = Stream.concat(remarks.stream(), Stream.of(remark)).toList();
    return new Outcome(
        x, status, more, last, tolerance, feasibility, certificate, times, uncounted);
  }

  Outcome with(Certificate proven) {
    return new Outcome(x, status, remarks, last, tolerance, feasibility, proven, times, uncounted);
  }
}

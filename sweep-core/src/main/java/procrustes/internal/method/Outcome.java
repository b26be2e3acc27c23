package procrustes.internal.method;

import org.ejml.data.DMatrixRMaj;
import procrustes.Iterate;
import procrustes.Status;

/**
 * The end of a run.
 *
 * @param x the point returned
 * @param status why the run ended
 * @param message more on that, or empty
 * @param last the totals, with F and ‖g‖ at X from the original data
 * @param tolerance the ‖g‖ that it had to reach
 * @param feasibility ‖XᵀX − I‖
 * @param certificate what is proven about X
 * @param times what it took, without the certificate unless the method relies on it
 * @param uncounted whether the method had the problem's data, and so could work unseen
 */
public record Outcome(
    DMatrixRMaj x,
    Status status,
    String message,
    Iterate last,
    double tolerance,
    double feasibility,
    Certificate certificate,
    Times times,
    boolean uncounted) {

  /** The {@code setup_seconds}, {@code solve_seconds} and {@code cpu_seconds} of a run. */
  public record Times(double setup, double solve, double cpu) {}
}

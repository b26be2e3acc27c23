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
 * @param feasibility ‖XᵀX − I‖
 * @param certificate what is proven about X
 * @param times what it took, without the certificate unless the method relies on it
 */
public record Outcome(
    DMatrixRMaj x,
    Status status,
    String message,
    Iterate last,
    double feasibility,
    Certificate certificate,
    Times times) {

  /** The {@code setup_seconds}, {@code solve_seconds} and {@code cpu_seconds} of a run. */
  public record Times(double setup, double solve, double cpu) {}
}

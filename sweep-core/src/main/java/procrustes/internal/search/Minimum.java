package procrustes.internal.search;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import procrustes.Status;
import procrustes.internal.method.Remark;

/**
 * Where a descent in a fast form ended.
 *
 * @param x in the form's coordinates
 * @param value F there
 * @param rounding how far off that value may be
 * @param reason why it ended
 * @param remarks more on that
 * @param isResolved false if the data's scales may hide a lower F close by
 */
record Minimum(
    DMatrixRMaj x,
    double value,
    double rounding,
    Status reason,
    List<Remark> remarks,
    boolean isResolved) {

  /** Whether a budget of the run ended the descent. */
  boolean wasCut() {
    return reason == Status.MAX_ITERATIONS || reason == Status.TIMEOUT;
  }
}

package procrustes.internal.run;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.method.Remark;
import procrustes.internal.method.RunClock;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.wopp.ProcrustesSetup;

/**
 * A square X has det X = 1 or −1, and no local method can change that. From half of all random
 * starts it would end at the best reflection where a rotation fits, or the other way round.
 */
final class DeterminantSign {

  private DeterminantSign() {}

  /** X₀, with its last column reflected if the data favour the other component. */
  static StartingPoint favoured(DMatrixRMaj x0, ProcrustesSetup setup) {
    DMatrixRMaj start = x0.copy();
    if (isDisfavoured(x0, setup)) {
      CommonOps_DDRM.scaleCol(-1, start, start.numCols - 1);
    }
    return StartingPoint.of(start);
  }

  /** A local method's outcome, with a remark if it is unproven and in the other component. */
  static Outcome explained(Outcome outcome, ProcrustesSetup setup) {
    return outcome.certificate().certified() || !isDisfavoured(outcome.x(), setup)
        ? outcome
        : outcome.with(Remark.Plain.OTHER_DETERMINANT);
  }

  private static boolean isDisfavoured(DMatrixRMaj x, ProcrustesSetup setup) {
    return Orientation.of(x) == -setup.favouredOrientation(new RunClock());
  }
}

package procrustes.internal.solve;

import java.util.ArrayList;
import java.util.List;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.certify.Certificate;
import procrustes.internal.config.Parameters;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Remark;
import procrustes.internal.stiefel.Point;

/** Decides every run's status from the X that it returned, whatever its method believes. */
public final class Judge {
  /** The default {@code feasibility_tolerance}. No point beyond it gets a certificate. */
  public static final double FEASIBLE = 1e-9;

  private Judge() {}

  static boolean isFeasible(double infeasibility) {
    return infeasibility <= FEASIBLE;
  }

  /** The run's outcome, with its clock read and as yet no certificate. */
  static Outcome decide(MethodContext context, MethodResult result) {
    Point point = result.point();
    Monitor monitor = context.monitor();
    monitor.clock().pause();
    Outcome.Times times = new Outcome.Times(monitor.clock());
    double infeasibility = context.manifold().infeasibility(point.x());
    Iterate last = monitor.snapshot(point, infeasibility);
    monitor.clock().resume();
    boolean feasible = infeasibility <= context.config().get(Parameters.FEASIBILITY_TOLERANCE);
    boolean stationary =
        Double.isFinite(point.value()) && point.gradientNorm() <= context.tolerance();
    List<Remark> remarks = new ArrayList<>(result.remarks());
    Status status = result.reason();
    if (feasible && stationary && !monitor.wasKilled()) {
      status = Status.CONVERGED;
    } else if (status == Status.CONVERGED) {
      status = Status.STALLED;
      if (feasible) {
        remarks.add(Remark.Plain.TOLERANCE_UNMET);
      }
    }
    if (!feasible) {
      remarks.add(new Remark.Infeasible(infeasibility));
    }
    if (monitor.budget().wasStopped()) {
      remarks.add(Remark.Plain.STOPPED);
    }
    return new Outcome(
        point.x(),
        status,
        remarks,
        last,
        context.tolerance(),
        infeasibility,
        Certificate.NONE,
        times,
        monitor.isUncounted());
  }
}

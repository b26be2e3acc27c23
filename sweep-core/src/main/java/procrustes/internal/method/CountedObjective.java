package procrustes.internal.method;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.Hessian;
import procrustes.internal.linalg.SinglePrecision;

/** An objective that counts each use, so that no method can forget to. */
public record CountedObjective(SmoothObjective objective, Monitor monitor)
    implements SmoothObjective {

  /** A retraction that fails gives NaN. That costs a trial, but the objective never sees it. */
  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    monitor.countEvaluation();
    return Double.isNaN(x.get(0)) ? Double.NaN : objective.evaluate(x, gradient);
  }

  @Override
  public Optional<Hessian> hessian() {
    return objective
        .hessian()
        .map(
            hessian ->
                (x, z, result) -> {
                  monitor.countHessianProduct();
                  hessian.times(x, z, result);
                });
  }

  @Override
  public Optional<SingleHessian> singleHessian(SinglePrecision precision) {
    return objective
        .singleHessian(precision)
        .map(
            hessian ->
                new SingleHessian(
                    hessian.unit(),
                    hessian.times().andThen((z, result) -> monitor.countHessianProduct())));
  }

  @Override
  public Preconditioner preconditioner() {
    return objective.preconditioner();
  }

  @Override
  public double cancellation() {
    return objective.cancellation();
  }
}

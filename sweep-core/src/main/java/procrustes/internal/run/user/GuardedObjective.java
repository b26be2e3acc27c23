package procrustes.internal.run.user;

import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.internal.config.Fault;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.Size;

/**
 * A user's objective that gets only copies, so that it cannot spoil an iterate or a shared X₀. Its
 * output starts as NaN: a gradient that it forgot to fill must not pass for zero.
 */
final class GuardedObjective implements Objective, Hessian {
  private final String className;
  private final Objective objective;
  private final DMatrixRMaj point;
  private final DMatrixRMaj direction;
  private final DMatrixRMaj output;

  GuardedObjective(String className, Objective objective, Size size) {
    this.className = className;
    this.objective = objective;
    point = new DMatrixRMaj(size.m(), size.n());
    direction = point.createLike();
    output = point.createLike();
  }

  @Override
  public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
    point.setTo(x);
    return call("gradient", gradient, () -> objective.evaluate(point, output));
  }

  /** Only for an objective that is a {@link Hessian}. */
  @Override
  public void times(DMatrixRMaj x, DMatrixRMaj z, DMatrixRMaj result) {
    point.setTo(x);
    direction.setTo(z);
    call(
        "Hessian product",
        result,
        () -> {
          ((Hessian) objective).times(point, direction, output);
          return 0;
        });
  }

  private double call(String what, DMatrixRMaj result, DoubleSupplier function) {
    output.reshape(result.numRows, result.numCols);
    output.fill(Double.NaN);
    double value;
    try {
      value = function.getAsDouble();
    } catch (Exception | Error e) {
      throw ScriptObjective.blamed(
          UserCodeException.thrownBy(Fault.OBJECTIVE, className, e), point);
    }
    if (output.numRows != result.numRows || output.numCols != result.numCols) {
      throw new UserCodeException(
          Fault.OBJECTIVE,
          "the %s of %s must be %s, not %s"
              .formatted(
                  what,
                  className,
                  new Size(result.numRows, result.numCols),
                  new Size(output.numRows, output.numCols)));
    }
    result.setTo(output);
    return value;
  }
}

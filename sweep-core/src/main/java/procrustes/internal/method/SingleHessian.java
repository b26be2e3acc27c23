package procrustes.internal.method;

import java.util.function.BiConsumer;
import org.ejml.data.FMatrixRMaj;

/**
 * A Euclidean Hessian that is the same at every X, in single precision.
 *
 * @param unit about the size of the Hessian and of Λ, which may be beyond the range of a float
 * @param times sets its second argument to the Hessian times its first, divided by the unit
 */
public record SingleHessian(double unit, BiConsumer<FMatrixRMaj, FMatrixRMaj> times) {}

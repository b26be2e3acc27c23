package procrustes.internal.certify;

import java.util.List;
import procrustes.internal.method.Remark;

/**
 * What is proven about a problem, whatever point a solver finds.
 *
 * @param value a number that the global minimum is not below
 * @param provenBelow a feasible point with F at or under this counts as a global minimiser
 * @param bound the name of the argument that gave it
 * @param steps the steps of optimisation that went into it
 * @param remarks what the user should know, such as that a better form did not fit
 */
public record LowerBound(
    double value, double provenBelow, String bound, long steps, List<Remark> remarks) {}

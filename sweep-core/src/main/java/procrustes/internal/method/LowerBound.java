package procrustes.internal.method;

/**
 * What is proven about a problem, whatever point a solver finds.
 *
 * @param value a number that the global minimum is not below
 * @param provenBelow a feasible point with F at or under this counts as a global minimiser
 * @param bound the name of the argument that gave it
 * @param steps the steps of optimisation that went into it
 * @param message what the user should know, such as that a better form did not fit; or empty
 */
public record LowerBound(
    double value, double provenBelow, String bound, long steps, String message) {}

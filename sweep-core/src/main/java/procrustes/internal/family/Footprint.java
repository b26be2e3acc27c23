package procrustes.internal.family;

/**
 * What a problem asks of a core, roughly, before any run of it has been measured.
 *
 * @param evaluationFlops of one evaluation, as flops of a matrix product
 * @param setupFlops of set-up that makes evaluations nearly free; infinite if there is none
 * @param iterations those that a gradient method typically needs
 * @param bytes an upper estimate of the heap that one run needs, its data included
 */
public record Footprint(double evaluationFlops, double setupFlops, double iterations, long bytes) {
  private static final double TYPICAL_ITERATIONS = 1000;

  /** For an objective with no set-up, which holds this many numbers. */
  public static Footprint of(Size size, double evaluationFlops, double numbers) {
    double iterates = 50.0 * size.m() * size.n() + 48.0 * size.n() * size.n();
    return new Footprint(
        evaluationFlops,
        Double.POSITIVE_INFINITY,
        TYPICAL_ITERATIONS,
        (long) (8 * (numbers + iterates)));
  }
}

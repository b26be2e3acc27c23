package procrustes.internal.stats;

/** What a run has spent, at its end or at a point of its trace. NaN where a row has no number. */
public record Effort(
    double iterations, double evaluations, double hessianProducts, double seconds) {
  /** Reads a row of {@code traces}. */
  public static Effort atTracePoint(RowCells point) {
    return new Effort(
        point.number("iteration"),
        point.number("evaluations"),
        point.number("hessian_products"),
        point.number("seconds"));
  }

  public double work() {
    return evaluations + (Double.isNaN(hessianProducts) ? 0 : hessianProducts);
  }
}

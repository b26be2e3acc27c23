package procrustes.internal.stats;

/** What a run has spent, at its end or at a point of its trace. NaN where a row has no number. */
public record Effort(
    double iterations, double evaluations, double hessianProducts, double seconds) {
  public double work() {
    return evaluations + (Double.isNaN(hessianProducts) ? 0 : hessianProducts);
  }
}

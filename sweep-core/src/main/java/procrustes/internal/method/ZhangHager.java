package procrustes.internal.method;

/**
 * Zhang and Hager's reference value Cₖ, a weighted mean of past objectives. It is carried as its
 * distance from F(Xₖ), which keeps its digits when Cₖ itself would not.
 */
final class ZhangHager {
  private final double eta;
  private double weight = 1;
  private double slack;

  ZhangHager(double eta) {
    this.eta = eta;
  }

  /** Cₖ − F(Xₖ). */
  double slack() {
    return slack;
  }

  /** Takes in a step that changed F by this much. */
  void update(double change) {
    slack = eta * weight * (slack - change) / (eta * weight + 1);
    weight = eta * weight + 1;
  }
}

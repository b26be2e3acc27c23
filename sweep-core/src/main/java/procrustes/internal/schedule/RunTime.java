package procrustes.internal.schedule;

import java.io.Serializable;

/**
 * The seconds that a run takes.
 *
 * @param own what it takes on an instance that is ready
 * @param setUp what it takes to make the instance ready, which consecutive runs on it pay once
 */
public record RunTime(double own, double setUp) implements Serializable {
  /** Splits a run's recorded times. Only the run that did the set-up was busy with it. */
  public static RunTime of(double busy, double generate, double prepare, double solve) {
    double setUp = (Double.isNaN(generate) ? 0 : generate) + prepare;
    return new RunTime(busy >= setUp + solve ? busy - setUp : busy, setUp);
  }

  double total() {
    return own + setUp;
  }
}

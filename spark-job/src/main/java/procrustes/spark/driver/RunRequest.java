package procrustes.spark.driver;

import java.util.OptionalLong;

/**
 * A run that a round is to have.
 *
 * @param run its index in the sweep
 * @param workCap the evaluations and Hessian products after which to cut it short, if any
 */
public record RunRequest(int run, OptionalLong workCap) {
  public static RunRequest full(int run) {
    return new RunRequest(run, OptionalLong.empty());
  }

  public static RunRequest capped(int run, long work) {
    return new RunRequest(run, OptionalLong.of(work));
  }
}

package procrustes.internal.stats.rows;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;

/**
 * Counts and means over rows. A mean covers the converged runs, and is NaN without one.
 *
 * @param proven runs that their certificate or their instance's bound proves to be at a minimum
 * @param objectiveError the mean distance of F from a known optimum
 * @param gap the mean of {@link Observation.Reached#gap}; NaN if a run has none, as that may be the
 *     one that is far off
 */
public record Tally(
    long runs,
    long converged,
    long certified,
    long proven,
    Effort effort,
    double gradientNorm,
    double objectiveError,
    double gap) {
  public static Tally of(Runs rows) {
    Runs converged = rows.filter(Observation::converged);
    return new Tally(
        rows.size(),
        converged.size(),
        rows.count(run -> run.judged() && run.reached().certified()),
        rows.count(run -> run.judged() && run.reached().proven()),
        new Effort(
            mean(converged, run -> run.effort().iterations()),
            mean(converged, run -> run.effort().evaluations()),
            mean(converged, run -> run.effort().hessianProducts()),
            mean(converged, run -> run.effort().seconds())),
        mean(converged, run -> run.reached().gradientNorm()),
        mean(converged, run -> Math.abs(run.reached().objective() - run.reached().knownOptimum())),
        converged.stream().anyMatch(run -> Double.isNaN(run.reached().gap()))
            ? Double.NaN
            : mean(converged, run -> run.reached().gap()));
  }

  /** Sorted, so that the order in which files were read does not reach the last bit. */
  private static double mean(Runs rows, ToDoubleFunction<Observation> value) {
    double[] values = rows.stream().mapToDouble(value).toArray();
    Arrays.sort(values);
    return Arrays.stream(values)
        .filter(number -> !Double.isNaN(number))
        .average()
        .orElse(Double.NaN);
  }
}

package procrustes.internal.stats;

import java.util.List;
import java.util.function.Predicate;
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
  public static Tally of(List<Observation> rows) {
    List<Observation> converged = rows.stream().filter(Observation::converged).toList();
    return new Tally(
        rows.size(),
        converged.size(),
        count(rows, run -> run.judged() && run.reached().certified()),
        count(rows, run -> run.judged() && run.reached().proven()),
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

  private static long count(List<Observation> rows, Predicate<Observation> test) {
    return rows.stream().filter(test).count();
  }

  /** Sorted, so that the order in which files were read does not reach the last bit. */
  private static double mean(List<Observation> rows, ToDoubleFunction<Observation> value) {
    return rows.stream()
        .mapToDouble(value)
        .filter(number -> !Double.isNaN(number))
        .sorted()
        .average()
        .orElse(Double.NaN);
  }
}

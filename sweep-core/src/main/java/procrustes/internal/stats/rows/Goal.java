package procrustes.internal.stats.rows;

import java.util.Comparator;

/** What a run had to reach. Only runs with equal goals are compared. NaN is a key not given. */
public record Goal(
    double tolerance, double relativeTolerance, double feasibilityTolerance, boolean rotation) {
  public static final Comparator<Goal> STRICTEST_FIRST =
      Comparator.comparing(Goal::rotation)
          .thenComparingDouble(Goal::tolerance)
          .thenComparingDouble(Goal::relativeTolerance)
          .thenComparingDouble(Goal::feasibilityTolerance);
}

package procrustes.internal.stats.rows;

import java.util.Comparator;

/** When a run had to give up. Without a limit on time, {@code seconds} is infinite. */
public record RunBudget(long iterations, double seconds) {
  public static final Comparator<RunBudget> SMALLEST_FIRST =
      Comparator.comparingLong(RunBudget::iterations).thenComparingDouble(RunBudget::seconds);
}

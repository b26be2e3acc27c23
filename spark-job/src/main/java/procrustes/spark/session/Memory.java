package procrustes.spark.session;

import procrustes.BadInputException;
import procrustes.internal.schedule.HeapDemand;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.text.Units;

/**
 * The heap of one executor, and how many runs share it.
 *
 * @param slotsAdvice how to run fewer at once
 */
public record Memory(HeapLimit heap, int slots, String slotsAdvice) {
  /** What Spark reserves for itself. */
  private static final long RESERVED_BYTES = 300L << 20;

  /** Returns the heap for the largest runs together, and for Spark. */
  public static double needed(HeapDemand runs, int slots) {
    return RESERVED_BYTES + runs.together(slots);
  }

  /** Refuses runs that do not fit, and names the setting to change. */
  public void require(HeapDemand runs) {
    double needed = needed(runs, slots);
    if (runs.count() > 0 && !heap.holds(needed)) {
      String what =
          runs.largest().describe()
              + " takes about "
              + Units.size(runs.together(1))
              + ". Spark with "
              + Units.count(Math.min(slots, runs.count()), "run")
              + " at once";
      throw new BadInputException(
          heap.refusal(needed, what) + (heap.holds(needed(runs, 1)) ? ", or " + slotsAdvice : ""));
    }
  }
}

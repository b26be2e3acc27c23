package procrustes.spark.session;

import procrustes.BadInputException;
import procrustes.internal.schedule.HeapDemand;
import procrustes.internal.text.Units;

/**
 * The heap of one executor, and how many runs share it.
 *
 * @param heapOption the option that sets the heap
 * @param slotsAdvice how to run fewer at once
 */
public record Memory(long heapBytes, int slots, String heapOption, String slotsAdvice) {
  /** What Spark reserves for itself. */
  private static final long RESERVED_BYTES = 300L << 20;

  /** Returns the heap for the largest runs together, and for Spark. */
  public static double needed(HeapDemand runs, int slots) {
    return RESERVED_BYTES + runs.together(slots);
  }

  /** Refuses runs that do not fit, and names the setting to change. */
  public void require(HeapDemand runs) {
    double needed = needed(runs, slots);
    if (runs.count() == 0 || needed <= heapBytes) {
      return;
    }
    // A JVM can use only about nine tenths of the heap that it is given.
    long gigabytes = (long) Math.ceil(needed / 0.9 / (1 << 30));
    throw new BadInputException(
        runs.largest().describe()
            + " needs about "
            + Units.size(runs.together(1))
            + ". With Spark and "
            + Units.count(Math.min(slots, runs.count()), "run")
            + " at once that is "
            + Units.size(needed)
            + ", but the heap is "
            + Units.size((double) heapBytes)
            + ". Give "
            + heapOption
            + " "
            + gigabytes
            + "g"
            + (needed(runs, 1) <= heapBytes ? ", or " + slotsAdvice : ""));
  }
}

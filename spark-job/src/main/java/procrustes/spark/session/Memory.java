package procrustes.spark.session;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import procrustes.BadInputException;
import procrustes.internal.text.Units;
import procrustes.spark.driver.RunCost;

/**
 * The heap of one executor, and how many runs share it.
 *
 * @param heapOption the option that sets the heap
 * @param slotsAdvice how to run fewer at once
 */
public record Memory(long heapBytes, int slots, String heapOption, String slotsAdvice) {
  /** What Spark reserves for itself. */
  private static final long RESERVED_BYTES = 300L << 20;

  /** Returns the heap for the largest runs together, as longest-first packing will start them. */
  public static double needed(List<RunCost> runs, int slots) {
    return RESERVED_BYTES
        + runs.stream().mapToDouble(run -> -run.bytes()).sorted().limit(slots).map(b -> -b).sum();
  }

  /** Refuses runs that do not fit, and names the setting to change. */
  public void require(List<RunCost> runs, IntFunction<String> describe) {
    double needed = needed(runs, slots);
    if (runs.isEmpty() || needed <= heapBytes) {
      return;
    }
    RunCost largest = runs.stream().max(Comparator.comparingLong(RunCost::bytes)).orElseThrow();
    // A JVM can use only about nine tenths of the heap that it is given.
    long gigabytes = (long) Math.ceil(needed / 0.9 / (1 << 30));
    throw new BadInputException(
        describe.apply(largest.run())
            + " needs about "
            + Units.size((double) largest.bytes())
            + ". With Spark and "
            + Units.count(Math.min(slots, runs.size()), "run")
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

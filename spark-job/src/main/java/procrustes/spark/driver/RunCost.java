package procrustes.spark.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;

/**
 * What one run takes.
 *
 * @param run its index in the sweep
 * @param instance a number common to the runs on one instance
 * @param seconds its own time
 * @param instanceSeconds time that a task pays once for all its runs on the instance
 * @param bytes the heap that it needs
 */
public record RunCost(int run, int instance, double seconds, double instanceSeconds, long bytes) {
  /** Estimates some of a sweep's runs, in the sweep's order. */
  public static List<RunCost> estimate(Sweep sweep, Predicate<RunConfig> wanted) {
    List<RunCost> costs = new ArrayList<>();
    int instance = 0;
    for (int index = 0; index < sweep.size(); index++) {
      RunConfig config = sweep.run(index);
      if (index > 0 && index % sweep.solverCount() == 0 && !sharesSetUp(sweep, index)) {
        instance++;
      }
      if (wanted.test(config)) {
        costs.add(
            new RunCost(
                index,
                instance,
                config.estimatedSeconds(),
                config.estimatedInstanceSeconds(),
                config.estimatedBytes()));
      }
    }
    return costs;
  }

  /** Returns the time of runs on one core, in an order that keeps each instance's runs together. */
  public static double total(List<RunCost> runs) {
    double total = 0;
    int instance = -1;
    double paid = 0;
    for (RunCost run : runs) {
      if (run.instance != instance) {
        instance = run.instance;
        paid = 0;
      }
      total += run.seconds + Math.max(0, run.instanceSeconds - paid);
      paid = Math.max(paid, run.instanceSeconds);
    }
    return total;
  }

  /** The seeds of a user's problem pick only the start, so they count as one instance. */
  private static boolean sharesSetUp(Sweep sweep, int index) {
    RunConfig config = sweep.run(index);
    return config.family() instanceof FilesFamily
        && config.problemId().equals(sweep.run(index - 1).problemId());
  }
}

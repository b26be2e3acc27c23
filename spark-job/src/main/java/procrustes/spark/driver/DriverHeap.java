package procrustes.spark.driver;

import procrustes.internal.run.Sweep;
import procrustes.internal.stats.folder.StudyHeap;
import procrustes.internal.text.HeapLimit;
import procrustes.internal.text.Units;
import procrustes.spark.store.RunMap;

/**
 * The heap that commands need on the driver, for a folder of so many runs like those of a sweep.
 * {@code ScaleBenchmark} measures it. Loads no Spark class.
 */
public final class DriverHeap {
  /** Spark refuses to start in less. */
  static final double SPARK_MINIMUM = 450 << 20;

  /** What stays alive whatever the size: with Spark running, and with only Parquet's readers. */
  private static final double SPARK_BYTES = 150 << 20;

  private static final double READER_BYTES = 40 << 20;

  /** A simulation has each run's place in a task, and its end. */
  private static final int SIMULATED_RUN_BYTES = 16;

  /** The cost model and the backlog, for each problem with each solver. */
  private static final int CELL_BYTES = 120;

  /** Room to spare keeps the collector from running all the time. */
  private static final double MARGIN = 1.25;

  private DriverHeap() {}

  /** Returns what all of {@code run} needs. Spark has stopped by the time of the verdict. */
  public static double forRun(Sweep sweep, long runs) {
    return Math.max(forDriving(sweep, runs), forVerdict(sweep, runs) + SPARK_BYTES / 2);
  }

  /** Returns what it takes to start Spark and to know which runs a folder has. */
  static double forDriving(Sweep sweep, long runs) {
    return Math.max(SPARK_MINIMUM, SPARK_BYTES + forIndex(sweep, runs));
  }

  /** Returns what the verdict or the report needs. */
  public static double forVerdict(Sweep sweep, long runs) {
    double growth = Math.max(1, (double) runs / sweep.size());
    int solvers = sweep.solverCount();
    return MARGIN
        * (READER_BYTES
            + StudyHeap.bytes(
                runs, runs / solvers, (long) (growth * sweep.problems().size()), solvers));
  }

  /** Returns what it takes to know which runs a folder has. */
  public static double forIndex(Sweep sweep, long runs) {
    return MARGIN * (READER_BYTES + (double) RunMap.BYTES_A_RUN * runs + cellBytes(sweep));
  }

  /** Returns what {@code plan} needs without a folder. */
  public static double forSimulation(Sweep sweep) {
    return MARGIN * ((double) SIMULATED_RUN_BYTES * sweep.size() + cellBytes(sweep));
  }

  /** Refuses at once what would run out of memory after minutes, or after all its work. */
  public static void require(double needed, long runs) {
    HeapLimit.here().require(needed, "A sweep of " + Units.count(runs, "run"));
  }

  private static double cellBytes(Sweep sweep) {
    return (double) CELL_BYTES * sweep.problems().size() * sweep.solverCount();
  }
}

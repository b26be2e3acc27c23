package procrustes.spark.driver;

import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.internal.text.Units;

/** What the driver holds for each run of a sweep, by what it is to do. Loads no Spark class. */
public enum DriverHeap {
  /** A simulation has each run's place in a task, and its end. */
  SIMULATION(16),

  /** Whatever reads a folder also has each run's id in a hash table. */
  FOLDER(100);

  /** The cost model and the ranking, for each problem with each solver. */
  private static final int BYTES_A_CELL = 64;

  /** The rest is for Spark, and keeps the collector from running all the time. */
  private static final double USABLE = 0.75;

  private final int bytesARun;

  DriverHeap(int bytesARun) {
    this.bytesARun = bytesARun;
  }

  /** Refuses a sweep at once that would run out of memory after minutes. */
  public void require(Sweep sweep) {
    require(sweep, Runtime.getRuntime().maxMemory());
  }

  void require(Sweep sweep, long heapBytes) {
    double cells = (double) sweep.problems().size() * sweep.solverCount();
    double needed = ((double) bytesARun * sweep.size() + BYTES_A_CELL * cells) / USABLE;
    if (needed > heapBytes) {
      throw new BadInputException(
          "Keeping track of "
              + Units.count(sweep.size(), "run")
              + " needs a heap of about "
              + Units.size(needed)
              + ", but it is "
              + Units.size((double) heapBytes)
              + ". Give --driver-memory "
              + (long) Math.ceil(needed / 0.8 / (1 << 30))
              + "g, or split the sweep by its seeds");
    }
  }
}

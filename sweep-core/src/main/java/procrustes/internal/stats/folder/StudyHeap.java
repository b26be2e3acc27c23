package procrustes.internal.stats.folder;

/** What the verdict and the report hold at their peak. {@code ScaleBenchmark} measures it. */
public final class StudyHeap {
  private static final int A_RUN = 115;
  private static final int AN_INSTANCE = 50;
  private static final int A_PROBLEM = 1200;
  private static final int A_SOLVER = 2500;

  private StudyHeap() {}

  /** The live bytes for a folder, where an instance is a problem with a seed. */
  public static double bytes(long runs, long instances, long problems, long solvers) {
    return (double) A_RUN * runs
        + (double) AN_INSTANCE * instances
        + (double) A_PROBLEM * problems
        + (double) A_SOLVER * solvers;
  }
}

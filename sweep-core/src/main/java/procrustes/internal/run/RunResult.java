package procrustes.internal.run;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.Fault;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.solve.Outcome;

/**
 * Everything that is stored of a run.
 *
 * @param config what was run
 * @param outcome how it ended; null if it threw
 * @param message the outcome's message, or what was thrown
 * @param fault who is to blame, if it threw
 * @param dataGiven whether a user's solver asked for A, B or C
 * @param knownOptimum F*, or NaN
 * @param initialObjective F at the instance's X₀, or NaN
 * @param metrics those of a user's objective at X, by name
 * @param trace the thinned iterates, if they are recorded
 * @param solution X, if it is recorded
 * @param execution where and when it ran
 */
public record RunResult(
    RunConfig config,
    @Nullable Outcome outcome,
    String message,
    @Nullable Fault fault,
    boolean dataGiven,
    double knownOptimum,
    double initialObjective,
    SortedMap<String, Double> metrics,
    List<Iterate> trace,
    @Nullable DMatrixRMaj solution,
    Execution execution) {

  /** A result with only its outcome or its error. */
  public static RunResult bare(
      RunConfig config,
      @Nullable Outcome outcome,
      String message,
      @Nullable Fault fault,
      Execution execution) {
    return new RunResult(
        config,
        outcome,
        message,
        fault,
        false,
        Double.NaN,
        Double.NaN,
        Collections.emptySortedMap(),
        List.of(),
        null,
        execution);
  }

  /**
   * The circumstances of a run.
   *
   * @param kernel the matrix products it used
   * @param sparkVersion null outside Spark
   * @param generateSeconds the time its instance took, whichever run generated it
   * @param busySeconds the time for which it held its core
   * @param finishedAt when it ended
   */
  public record Execution(
      Kernel kernel,
      @Nullable String sparkVersion,
      double generateSeconds,
      double busySeconds,
      Instant finishedAt) {}

  /** Whether the run used more of A, B and C than F and its derivatives. */
  public boolean readsData() {
    return dataGiven || Methods.readsData(config);
  }

  public Status status() {
    return outcome == null ? Status.ERROR : outcome.status();
  }
}

package procrustes.internal.run;

import java.time.Instant;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Outcome;

/**
 * Everything that is stored of a run.
 *
 * @param config what was run
 * @param outcome how it ended; null if it threw
 * @param message the outcome's message, or what was thrown
 * @param knownOptimum F*, or NaN
 * @param initialObjective F at the instance's X₀, or NaN
 * @param trace the thinned iterates, if they are recorded
 * @param solution X, if it is recorded
 * @param execution where and when it ran
 */
public record RunResult(
    RunConfig config,
    @Nullable Outcome outcome,
    String message,
    double knownOptimum,
    double initialObjective,
    List<Iterate> trace,
    @Nullable DMatrixRMaj solution,
    Execution execution) {

  /** A result whose F(X₀) is not known. */
  public RunResult(
      RunConfig config,
      @Nullable Outcome outcome,
      String message,
      double knownOptimum,
      List<Iterate> trace,
      @Nullable DMatrixRMaj solution,
      Execution execution) {
    this(config, outcome, message, knownOptimum, Double.NaN, trace, solution, execution);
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

  public Status status() {
    return outcome == null ? Status.ERROR : outcome.status();
  }
}

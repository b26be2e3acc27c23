package procrustes.internal.stats;

import procrustes.Status;

/**
 * A row of {@code runs}, as the statistics see it. {@link ObservationReader} makes them.
 *
 * @param solver the solver's label
 * @param capped whether {@code tune} cut the run short, so that it says nothing of a full one
 * @param uncounted whether the solver could work without being counted
 * @param build the version and kernel that ran it
 */
public record Observation(
    String runId,
    ProblemFacts problem,
    long seed,
    String solver,
    Goal goal,
    RunBudget budget,
    Status status,
    boolean capped,
    boolean uncounted,
    String build,
    Effort effort,
    Reached reached) {
  /**
   * Where a run ended. NaN where a row has no number.
   *
   * @param initialObjective F(X₀)
   * @param feasible whether X lies on the manifold, without which F means nothing
   * @param atStart whether the tolerance held at X₀ itself
   * @param certified as the run's own certificate says
   * @param proven whether that certificate or the instance's bound proves a global minimum
   * @param gap the most that F can lie above the minimum, as a share of |F|; 0 if proven
   */
  public record Reached(
      double objective,
      double gradientNorm,
      double initialObjective,
      double knownOptimum,
      boolean feasible,
      boolean atStart,
      boolean certified,
      boolean proven,
      double gap) {}

  /** Whether the row says how good its solver is. An error may be the machine's fault. */
  public boolean judged() {
    return status != Status.ERROR && !capped;
  }

  public boolean converged() {
    return status == Status.CONVERGED && !capped;
  }

  /**
   * Whether this run ended in a higher minimum than another. F may lie above the minimum that a run
   * was approaching by the gradient norm times the manifold's diameter, plus rounding.
   */
  boolean endedAbove(Observation other) {
    double slack =
        2 * Math.sqrt(problem.n()) * reached.gradientNorm + 1e-10 * Math.abs(reached.objective);
    return reached.objective - slack > other.reached.objective;
  }
}

package procrustes.internal.method;

import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;

/** Holds the counts of one run, over all of its descents, and holds the run to its limits. */
public final class Monitor {
  private final Budget budget;
  private final long maxIterations;

  private final long workCap;
  private final @Nullable Consumer<Iterate> listener;

  private long iterations;
  private long evaluations;
  private long hessianProducts;
  private double step = Double.NaN;
  private double theta = Double.NaN;
  private boolean started;

  private boolean capped;
  private boolean uncounted;
  private boolean dataGiven;
  private boolean killed;

  /** Starts the run's clock. The last two are as for a {@link Budget}. */
  public Monitor(
      SolverConfig config,
      @Nullable Consumer<Iterate> listener,
      BooleanSupplier cancelled,
      @Nullable BooleanSupplier stopRequested) {
    maxIterations = config.get(Parameters.MAX_ITERATIONS);
    budget = new Budget(config.get(Parameters.MAX_SECONDS), cancelled, stopRequested);
    workCap = Objects.requireNonNullElse(config.find(Parameters.WORK_CAP), Long.MAX_VALUE);
    this.listener = listener;
  }

  public Budget budget() {
    return budget;
  }

  public RunClock clock() {
    return budget.clock();
  }

  public long iterations() {
    return iterations;
  }

  /** Takes in the point that opens a descent. Only the run's first is an iterate. */
  public void begin(Point point) {
    begin(point, Double.NaN);
  }

  /** The same, where ‖XᵀX − I‖ has been measured. */
  public void begin(Point point, double infeasibility) {
    if (!started) {
      started = true;
      report(point, infeasibility);
    }
  }

  /** Ends an iteration at a differentiated point. */
  public void countIteration(Point point, double step, double theta) {
    iterations++;
    this.step = step;
    this.theta = theta;
    report(point, Double.NaN);
  }

  /** Ends an iteration of a user's solver, which may be off the manifold by this ‖XᵀX − I‖. */
  public void countIteration(Point point, double infeasibility) {
    iterations++;
    report(point, infeasibility);
  }

  /** The budget that has run out, if any. Throws if the run is cancelled. */
  public @Nullable Status exhausted() {
    boolean late = budget.isOutOfTime();
    if (iterations >= maxIterations) {
      return Status.MAX_ITERATIONS;
    }
    if (work() >= workCap) {
      capped = true;
      return Status.MAX_ITERATIONS;
    }
    return late ? Status.TIMEOUT : null;
  }

  /** Notes that the method hung, so that the point judged is not one that it returned. */
  public void markKilled() {
    killed = true;
  }

  public boolean wasKilled() {
    return killed;
  }

  /** Whether the cap on work had any effect. If not, the run is the one without a cap. */
  public boolean wasCapped() {
    return capped;
  }

  /** Notes that the counts may not be all of the method's work. */
  public void markUncounted() {
    uncounted = true;
  }

  /** Notes that a user's solver has asked for A, B or C. */
  public void markDataGiven() {
    dataGiven = true;
    markUncounted();
  }

  public boolean wasDataGiven() {
    return dataGiven;
  }

  /** The evaluations and Hessian products so far. */
  public long work() {
    return evaluations + hessianProducts;
  }

  public boolean isUncounted() {
    return uncounted;
  }

  void countEvaluation() {
    evaluations++;
  }

  void countHessianProduct() {
    hessianProducts++;
  }

  /** The totals so far, with F, ‖g‖ and ‖XᵀX − I‖ at a point. */
  public Iterate snapshot(Point point, double infeasibility) {
    return new RecordedIterate(
        iterations,
        evaluations,
        hessianProducts,
        point.value(),
        point.gradientNorm(),
        infeasibility,
        step,
        theta,
        clock().seconds());
  }

  private void report(Point point, double infeasibility) {
    if (listener != null) {
      listener.accept(snapshot(point, infeasibility));
    }
  }
}

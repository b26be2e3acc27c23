package procrustes.internal.method;

import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;

/** Holds the counts of one run, over all of its descents, and holds the run to its budgets. */
public final class Monitor {
  private final RunClock clock = new RunClock();
  private final long maxIterations;
  private final double maxSeconds;
  private final long workCap;
  private final @Nullable Consumer<Iterate> listener;
  private final BooleanSupplier cancelled;
  private final @Nullable BooleanSupplier stopRequested;
  private long iterations;
  private long evaluations;
  private long hessianProducts;
  private double step = Double.NaN;
  private double theta = Double.NaN;
  private boolean started;
  private boolean stopped;
  private boolean capped;
  private boolean uncounted;
  private boolean killed;

  /** Starts the clock of a run that nobody will ask to stop early. */
  public Monitor(
      SolverConfig config, @Nullable Consumer<Iterate> listener, BooleanSupplier cancelled) {
    this(config, listener, cancelled, null);
  }

  /**
   * Starts the run's clock.
   *
   * @param cancelled ends the run with an exception and no result
   * @param stopRequested ends it as if its time had run out
   */
  public Monitor(
      SolverConfig config,
      @Nullable Consumer<Iterate> listener,
      BooleanSupplier cancelled,
      @Nullable BooleanSupplier stopRequested) {
    maxIterations = config.get(Parameters.MAX_ITERATIONS);
    maxSeconds = config.get(Parameters.MAX_SECONDS);
    workCap = Objects.requireNonNullElse(config.find(Parameters.WORK_CAP), Long.MAX_VALUE);
    this.listener = listener;
    this.cancelled = cancelled;
    this.stopRequested = stopRequested;
  }

  public RunClock clock() {
    return clock;
  }

  public long iterations() {
    return iterations;
  }

  /** Takes in the point that opens a descent. Only the run's first is an iterate. */
  public void begin(Point point) {
    if (!started) {
      started = true;
      report(point);
    }
  }

  /** Ends an iteration at a differentiated point. */
  public void countIteration(Point point, double step, double theta) {
    iterations++;
    this.step = step;
    this.theta = theta;
    report(point);
  }

  /** The budget that has run out, if any. Throws if the run is cancelled. */
  public @Nullable Status exhausted() {
    boolean late = isOutOfTime();
    if (iterations >= maxIterations) {
      return Status.MAX_ITERATIONS;
    }
    if (evaluations + hessianProducts >= workCap) {
      capped = true;
      return Status.MAX_ITERATIONS;
    }
    return late ? Status.TIMEOUT : null;
  }

  /** The budget that also binds work which is not counted. Throws if the run is cancelled. */
  public boolean isOutOfTime() {
    if (isCancelled()) {
      throw new CancellationException("the run was cancelled");
    }
    stopped = stopped || (stopRequested != null && stopRequested.getAsBoolean());
    return stopped || (Double.isFinite(maxSeconds) && clock.seconds() >= maxSeconds);
  }

  /** Any thread may ask. */
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Notes that the method hung, so that the point judged is not one that it returned. */
  public void markKilled() {
    killed = true;
  }

  boolean wasKilled() {
    return killed;
  }

  /** Whether the cap on work had any effect. If not, the run is the one without a cap. */
  public boolean wasCapped() {
    return capped;
  }

  /** Notes that the method has the problem's data, so that the counts may not be all its work. */
  public void markUncounted() {
    uncounted = true;
  }

  boolean isUncounted() {
    return uncounted;
  }

  boolean mayBeStopped() {
    return stopRequested != null;
  }

  boolean wasStopped() {
    return stopped;
  }

  void countEvaluation() {
    evaluations++;
  }

  void countHessianProduct() {
    hessianProducts++;
  }

  Iterate snapshot(Point point) {
    return new RecordedIterate(
        iterations,
        evaluations,
        hessianProducts,
        point.value(),
        point.gradientNorm(),
        step,
        theta,
        clock.seconds());
  }

  Outcome.Times times() {
    return new Outcome.Times(clock.setupSeconds(), clock.solveSeconds(), clock.cpuSeconds());
  }

  private void report(Point point) {
    if (listener != null) {
      listener.accept(snapshot(point));
    }
  }
}

package procrustes.internal.method;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.stiefel.Point;

/** Counts the work of one run, over all of its searches, and holds it to its budgets. */
public final class Monitor {
  private final RunClock clock = new RunClock();
  private final long maxIterations;
  private final double maxSeconds;
  private final @Nullable Consumer<Iterate> listener;
  private final BooleanSupplier cancelled;
  private long iterations;
  private long evaluations;
  private long hessianProducts;
  private double step = Double.NaN;
  private double theta = Double.NaN;

  /** Starts the run's clock. */
  public Monitor(
      SolverConfig settings, @Nullable Consumer<Iterate> listener, BooleanSupplier cancelled) {
    maxIterations = settings.get(Parameters.MAX_ITERATIONS);
    maxSeconds = settings.get(Parameters.MAX_SECONDS);
    this.listener = listener;
    this.cancelled = cancelled;
  }

  public RunClock clock() {
    return clock;
  }

  long iterations() {
    return iterations;
  }

  void countEvaluation() {
    evaluations++;
  }

  void countHessianProduct() {
    hessianProducts++;
  }

  /** Counts the evaluation that opens a search. Only the run's first is an iterate. */
  void countStart(Point point) {
    if (evaluations++ == 0) {
      report(point);
    }
  }

  void countIteration(Point point, double step, double theta) {
    iterations++;
    this.step = step;
    this.theta = theta;
    report(point);
  }

  /** The budget that has run out, if any. Throws if the run is cancelled. */
  public @Nullable Status exhausted() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException("the run was cancelled");
    }
    if (iterations >= maxIterations) {
      return Status.MAX_ITERATIONS;
    }
    return Double.isFinite(maxSeconds) && clock.seconds() >= maxSeconds ? Status.TIMEOUT : null;
  }

  public Iterate snapshot(Point point) {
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

  public Outcome.Times times() {
    return new Outcome.Times(clock.setupSeconds(), clock.solveSeconds(), clock.cpuSeconds());
  }

  private void report(Point point) {
    if (listener != null) {
      listener.accept(snapshot(point));
    }
  }
}

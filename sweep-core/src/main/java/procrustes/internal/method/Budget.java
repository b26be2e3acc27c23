package procrustes.internal.method;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The time that a run may take, which all its descents and bounds share, and who may end it. */
public final class Budget {
  private final RunClock clock = new RunClock();
  private final double maxSeconds;
  private final BooleanSupplier cancelled;
  private final @Nullable BooleanSupplier stopRequested;
  private boolean stopped;

  /**
   * Starts the run's clock.
   *
   * @param cancelled ends the run with an exception and no result
   * @param stopRequested ends it as if its time had run out
   */
  public Budget(
      double maxSeconds, BooleanSupplier cancelled, @Nullable BooleanSupplier stopRequested) {
    this.maxSeconds = maxSeconds;
    this.cancelled = cancelled;
    this.stopRequested = stopRequested;
  }

  public RunClock clock() {
    return clock;
  }

  public double secondsLeft() {
    return Double.isFinite(maxSeconds) ? maxSeconds - clock.seconds() : maxSeconds;
  }

  /** Throws if the run is cancelled. */
  public boolean isOutOfTime() {
    if (isCancelled()) {
      throw new CancellationException("the run was cancelled");
    }
    stopped = stopped || (stopRequested != null && stopRequested.getAsBoolean());
    return stopped || secondsLeft() <= 0;
  }

  /** Any thread may ask. */
  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /** Whether the run has met a request to stop. */
  public boolean wasStopped() {
    return stopped;
  }

  boolean mayBeStopped() {
    return stopRequested != null;
  }
}

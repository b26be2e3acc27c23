package procrustes.internal.run.user.worker;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Acts for a thread that is blocked on a pipe, where neither a deadline nor an interrupt reaches.
 */
public final class Watchdog {
  /** How often a deadline or a cancellation is looked for. */
  public static final long PERIOD_MILLIS = 25;

  private static final ScheduledThreadPoolExecutor TIMER = newTimer();

  private final BooleanSupplier condition;
  private final Runnable action;
  private final Future<?> checks;
  private boolean armed = true;

  /** Does the action once, as soon as the condition holds. */
  public Watchdog(BooleanSupplier condition, Runnable action) {
    this.condition = condition;
    this.action = action;
    checks =
        TIMER.scheduleWithFixedDelay(
            this::check, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** Does an action later, unless the result is cancelled. */
  static Future<?> after(Duration delay, Runnable action) {
    return TIMER.schedule(action, delay.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** Once this returns, the action is either done or will never be. */
  public synchronized void dismiss() {
    armed = false;
    checks.cancel(false);
  }

  private synchronized void check() {
    if (armed && condition.getAsBoolean()) {
      armed = false;
      action.run();
    }
  }

  private static ScheduledThreadPoolExecutor newTimer() {
    var timer =
        new ScheduledThreadPoolExecutor(
            1,
            work -> {
              Thread thread = new Thread(work, "script-watchdog");
              thread.setDaemon(true);
              return thread;
            });
    timer.setRemoveOnCancelPolicy(true);
    return timer;
  }
}

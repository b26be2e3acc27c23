package procrustes.internal.method;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;

/**
 * The time of one run on one thread. Set-up that runs share is charged in full to each that uses
 * it, so a run's times do not depend on which run came first.
 */
public final class RunClock {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final long start = System.nanoTime();
  private final long cpuStart = cpuNanos();

  private long setup;
  private long setupSpentHere;
  private long cpuSpentElsewhere;
  private long adjustment;
  private boolean paused;
  private long pausedAt;
  private long cpuPausedAt;

  /** Set-up and solving together. */
  public double seconds() {
    return setupSeconds() + solveSeconds();
  }

  public double setupSeconds() {
    return setup * 1e-9;
  }

  public double solveSeconds() {
    return ((paused ? pausedAt : System.nanoTime()) - start - setupSpentHere + adjustment) * 1e-9;
  }

  /** The processor time of {@link #seconds}. */
  public double cpuSeconds() {
    return ((paused ? cpuPausedAt : cpuNanos()) - cpuStart + cpuSpentElsewhere) * 1e-9;
  }

  /** Until {@link #resume}, only what is {@link #charge charged} counts as solving. */
  public void pause() {
    pausedAt = System.nanoTime();
    cpuPausedAt = cpuNanos();
    paused = true;
  }

  public boolean isPaused() {
    return paused;
  }

  public void resume() {
    paused = false;
    cpuSpentElsewhere -= cpuNanos() - cpuPausedAt;
    adjustment -= System.nanoTime() - pausedAt;
  }

  /** Adds solving that was measured apart, perhaps in another thread or process. */
  public void charge(long nanos, long cpuNanos) {
    adjustment += nanos;
    cpuSpentElsewhere += cpuNanos;
  }

  void chargeComputed(long nanos) {
    setup += nanos;
    setupSpentHere += nanos;
  }

  void chargeReused(long nanos, long cpuNanos) {
    setup += nanos;
    cpuSpentElsewhere += cpuNanos;
  }

  static long cpuNanos() {
    return THREADS.getCurrentThreadCpuTime();
  }
}

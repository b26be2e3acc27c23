package procrustes.internal.method;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.HashSet;
import java.util.Set;

/**
 * The time of one run on one thread. Set-up that runs share is charged in full to each that uses
 * it, so a run's times do not depend on which run came first.
 */
public final class RunClock {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final long start = System.nanoTime();
  private final long cpuStart = cpuNanos();
  private final Set<TimedLazy<?>> charged = new HashSet<>();
  private long setup;
  private long setupSpentHere;
  private long cpuSpentElsewhere;

  /** Set-up and solving together. */
  public double seconds() {
    return setupSeconds() + solveSeconds();
  }

  public double setupSeconds() {
    return setup * 1e-9;
  }

  public double solveSeconds() {
    return (System.nanoTime() - start - setupSpentHere) * 1e-9;
  }

  /** The processor time of {@link #seconds}. */
  public double cpuSeconds() {
    return (cpuNanos() - cpuStart + cpuSpentElsewhere) * 1e-9;
  }

  void chargeComputed(TimedLazy<?> work, long nanos) {
    charged.add(work);
    setup += nanos;
    setupSpentHere += nanos;
  }

  void chargeReused(TimedLazy<?> work, long nanos, long cpuNanos) {
    if (charged.add(work)) {
      setup += nanos;
      cpuSpentElsewhere += cpuNanos;
    }
  }

  static long cpuNanos() {
    return THREADS.getCurrentThreadCpuTime();
  }
}

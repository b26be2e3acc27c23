package procrustes.internal.run.user;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import procrustes.internal.method.RunClock;

/** Measures a stretch of one thread's work. Reading its processor time lies outside the stretch. */
final class Stopwatch {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private final long thread;
  private final long cpuStart;
  private final long start;

  @SuppressWarnings("deprecation") // Its successor, threadId, needs Java 19.
  Stopwatch(Thread measured) {
    thread = measured.getId();
    cpuStart = THREADS.getThreadCpuTime(thread);
    start = System.nanoTime();
  }

  void chargeTo(RunClock clock) {
    long nanos = System.nanoTime() - start;
    clock.charge(nanos, Math.max(0, THREADS.getThreadCpuTime(thread) - cpuStart));
  }
}

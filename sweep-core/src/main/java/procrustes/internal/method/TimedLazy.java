package procrustes.internal.method;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A piece of set-up that is computed once and charged to each run, in turn, that asks for it. */
public final class TimedLazy<T> {
  private @Nullable T value;
  private @Nullable RunClock payer;
  private long nanos;
  private long cpuNanos;

  /** The computation must not ask for other shared set-up: fetch that first. */
  public T get(RunClock clock, Supplier<T> computation) {
    T known = value;
    if (known != null) {
      if (!isPaidBy(clock)) {
        clock.chargeReused(nanos, cpuNanos);
        payer = clock;
      }
      return known;
    }
    long start = System.nanoTime();
    long cpuStart = RunClock.cpuNanos();
    T computed = computation.get();
    cpuNanos = RunClock.cpuNanos() - cpuStart;
    nanos = System.nanoTime() - start;
    value = computed;
    payer = clock;
    clock.chargeComputed(nanos);
    return computed;
  }

  /**
   * Whether this run has been charged. Unlike whether the value exists, no other run affects that.
   */
  public boolean isPaidBy(RunClock clock) {
    return payer == clock;
  }
}

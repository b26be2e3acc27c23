package procrustes.internal.method;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A piece of set-up that is computed once and charged to every run that asks for it. */
public final class TimedLazy<T> {
  private @Nullable T value;
  private long nanos;
  private long cpuNanos;

  /** The computation must not ask for other shared set-up: fetch that first. */
  public T get(RunClock clock, Supplier<T> computation) {
    T known = value;
    if (known != null) {
      clock.chargeReused(this, nanos, cpuNanos);
      return known;
    }
    long start = System.nanoTime();
    long cpuStart = RunClock.cpuNanos();
    T computed = computation.get();
    cpuNanos = RunClock.cpuNanos() - cpuStart;
    nanos = System.nanoTime() - start;
    value = computed;
    clock.chargeComputed(this, nanos);
    return computed;
  }
}

package procrustes.internal.run;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.ClassFamily;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.LowerBound;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.internal.run.InstanceCache.Loaded;
import procrustes.internal.run.user.UserObjectives;

/** Runs configurations on one thread. Consecutive runs of an instance share it and its set-up. */
public final class Runner {
  private final Recording recording;
  private final String sparkVersion;
  private final BooleanSupplier cancelled;
  private final Kernel kernel = Kernel.preferred();
  private InstanceCache instances = new InstanceCache(kernel);

  /** {@code cancelled} is asked in every iteration, and from other threads too. */
  public Runner(Recording recording, String sparkVersion, BooleanSupplier cancelled) {
    this.recording = recording;
    this.sparkVersion = sparkVersion;
    this.cancelled = cancelled;
  }

  /**
   * Runs one configuration. Whatever it throws becomes a result with the status {@code error}.
   *
   * @throws CancellationException if it was cancelled
   */
  public RunResult run(RunConfig config) {
    long start = System.nanoTime();
    try {
      return withInstance(config, current -> solve(config, current, start));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new RunResult(
          config.uncapped(),
          null,
          UserCodeException.describe(e),
          Double.NaN,
          List.of(),
          null,
          execution(Double.NaN, start));
    }
  }

  /**
   * Bounds the minimum of a run's instance, within the run's {@code max_seconds}. Whatever that
   * throws becomes a result with the status {@code error}.
   *
   * @throws CancellationException if it was cancelled
   */
  public InstanceBound bound(RunConfig config) {
    long start = System.nanoTime();
    try {
      return withInstance(config, current -> bound(config, current, start));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return new InstanceBound(
          config,
          null,
          Completion.ERROR,
          UserCodeException.describe(e),
          secondsSince(start),
          Instant.now());
    }
  }

  private InstanceBound bound(RunConfig config, Loaded current, long start) {
    Attempt attempt = attempt(config, current, CertificateLevel.STRONG, null);
    LowerBound bound = attempt.problem().lowerBound(attempt).orElse(null);
    Completion status = Completion.NONE;
    String message = "No lower bound is known for the family " + config.family().name() + ".";
    if (bound != null) {
      status = attempt.monitor().isOutOfTime() ? Completion.TIMEOUT : Completion.DONE;
      message = bound.message();
    }
    return new InstanceBound(config, bound, status, message, secondsSince(start), Instant.now());
  }

  private RunResult solve(RunConfig config, Loaded current, long start) {
    TraceRecorder trace = recording.traces() ? new TraceRecorder() : null;
    // The strong bound belongs to the instance, so no row depends on whether it is recorded.
    CertificateLevel level =
        recording.certificate() == CertificateLevel.NONE
            ? CertificateLevel.NONE
            : CertificateLevel.BASIC;
    Attempt attempt = attempt(config, current, level, trace);
    Outcome outcome = attempt.run();
    return new RunResult(
        attempt.monitor().wasCapped() ? config : config.uncapped(),
        outcome,
        outcome.message(),
        current.instance().knownOptimum(),
        current.initialObjective(),
        trace == null ? List.of() : trace.endingWith(outcome.last()),
        recording.solutions() ? outcome.x() : null,
        execution(current.seconds(), start));
  }

  private Attempt attempt(
      RunConfig config, Loaded current, CertificateLevel level, @Nullable TraceRecorder trace) {
    SolverConfig solver = config.settings();
    return new Attempt(
        Methods.of(solver),
        solver,
        current.problem(),
        current.instance().start(),
        config.seed(),
        level,
        new Monitor(solver, trace, cancelled));
  }

  /** Work that fails or is given up may have spoilt its instance, or still be using it. */
  private <T> T withInstance(RunConfig config, Function<Loaded, T> work) {
    InstanceCache own = instances;
    instances = new InstanceCache(kernel);
    Supplier<T> whole = () -> work.apply(own.load(config));
    T result =
        config.family() instanceof ClassFamily family
            ? UserObjectives.confine(family, config.settings(), cancelled, whole)
            : whole.get();
    instances = own;
    return result;
  }

  private RunResult.Execution execution(double generateSeconds, long start) {
    return new RunResult.Execution(
        kernel, sparkVersion, generateSeconds, secondsSince(start), Instant.now());
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) * 1e-9;
  }
}

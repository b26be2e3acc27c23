package procrustes.internal.run;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.LowerBound;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Fault;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.linalg.kernel.ColdStart;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.Monitor;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.internal.run.InstanceCache.Loaded;
import procrustes.internal.run.user.ScriptObjective;
import procrustes.internal.run.user.UserFamily;
import procrustes.internal.run.user.UserObjectives;
import procrustes.internal.solve.Attempt;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.solve.Wording;

/** Runs configurations on one thread. Consecutive runs of an instance share it and its set-up. */
public final class Runner {
  private final Recording recording;
  private final String sparkVersion;
  private final BooleanSupplier cancelled;
  private final Kernel kernel = Kernel.preferred();
  private InstanceCache instances = new InstanceCache(kernel);

  /** {@code cancelled} is asked in every iteration, and from other threads too. */
  public Runner(Recording recording, String sparkVersion, BooleanSupplier cancelled) {
    ColdStart.end();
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
    AtomicBoolean loaded = new AtomicBoolean();
    try {
      return withInstance(
          config,
          current -> {
            loaded.set(true);
            return solve(config, current, start);
          });
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      return RunResult.bare(
          config.uncapped(),
          null,
          UserCodeException.describe(e),
          blame(e, loaded.get()),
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
          boundLevel(),
          null,
          Completion.ERROR,
          UserCodeException.describe(e),
          secondsSince(start),
          Instant.now());
    }
  }

  private InstanceBound bound(RunConfig config, Loaded current, long start) {
    Attempt attempt = attempt(config, current, ProofEffort.of(boundLevel()), null);
    LowerBound bound = attempt.problem().lowerBound(attempt.proof()).orElse(null);
    Completion status = Completion.NONE;
    String message = "No lower bound is known for the family " + config.family().name() + ".";
    if (bound != null) {
      status = attempt.monitor().budget().isOutOfTime() ? Completion.TIMEOUT : Completion.DONE;
      message = Wording.of(bound.remarks());
    }
    return new InstanceBound(
        config, boundLevel(), bound, status, message, secondsSince(start), Instant.now());
  }

  private CertificateLevel boundLevel() {
    return recording.certificate().isStrong() ? recording.certificate() : CertificateLevel.STRONG;
  }

  private RunResult solve(RunConfig config, Loaded current, long start) {
    TraceRecorder trace = recording.traces() ? new TraceRecorder() : null;
    // The strong bound belongs to the instance, so no row depends on whether it is recorded.
    ProofEffort effort =
        recording.certificate() == CertificateLevel.NONE ? ProofEffort.NONE : ProofEffort.BASIC;
    Attempt attempt = attempt(config, current, effort, trace);
    ScriptObjective script = current.instance() instanceof ScriptObjective own ? own : null;
    if (script != null) {
      script.timeWith(attempt.monitor().clock());
    }

    Outcome outcome = Pipeline.run(attempt);
    return new RunResult(
        attempt.monitor().wasCapped() ? config : config.uncapped(),
        outcome,
        outcome.message(),
        null,
        attempt.monitor().wasDataGiven(),
        current.instance().knownOptimum(),
        current.initialObjective(),
        script == null ? Collections.emptySortedMap() : script.metrics(outcome.x()),
        trace == null ? List.of() : trace.endingWith(outcome.last()),
        recording.solutions() ? outcome.x() : null,
        execution(current.seconds(), start));
  }

  private Attempt attempt(
      RunConfig config, Loaded current, ProofEffort effort, @Nullable TraceRecorder trace) {
    SolverConfig solver = config.settings();
    return Pipeline.prepare(
        Methods.of(config),
        solver,
        current.problem(),
        StartingPoint.of(current.instance().start()),
        config.seed(),
        effort,
        new Monitor(solver, trace, cancelled, null));
  }

  /** Work that fails or is given up may have spoilt its instance, or still be using it. */
  private <T> T withInstance(RunConfig config, Function<Loaded, T> work) {
    InstanceCache own = instances;
    instances = new InstanceCache(kernel);
    Supplier<T> whole =
        () -> work.apply(own.load(config, () -> config.family().generate(config.seed())));
    UserFamily user = config.family() instanceof UserFamily family ? family : null;
    if (user != null && user.isScript()) {
      double maxSeconds = config.settings().get(Parameters.MAX_SECONDS);
      try (ScriptObjective script =
          new ScriptObjective(user, config.seed(), maxSeconds, cancelled)) {
        return work.apply(own.load(config, script::load));
      }
    }
    T result =
        user == null
            ? whole.get()
            : UserObjectives.confine(user, config.settings(), cancelled, whole);
    instances = own;
    return result;
  }

  /** What fails before the instance is there is the problem, and what fails later is the method. */
  private static Fault blame(Throwable failure, boolean loaded) {
    if (failure instanceof UserCodeException known) {
      return known.fault();
    }
    if (failure instanceof OutOfMemoryError) {
      return Fault.MACHINE;
    }
    return loaded ? Fault.SOLVER : Fault.OBJECTIVE;
  }

  private RunResult.Execution execution(double generateSeconds, long start) {
    return new RunResult.Execution(
        kernel, sparkVersion, generateSeconds, secondsSince(start), Instant.now());
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) * 1e-9;
  }
}

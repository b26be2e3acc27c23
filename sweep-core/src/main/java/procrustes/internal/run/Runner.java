package procrustes.internal.run;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Instance;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.LowerBound;
import procrustes.internal.method.ManifoldProblem;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.run.InstanceBound.Completion;

/** Runs configurations on one thread. Consecutive runs of an instance share it and its set-up. */
public final class Runner {
  private final Recording recording;
  private final String sparkVersion;
  private final BooleanSupplier cancelled;
  private final Kernel kernel = Kernel.preferred();
  private @Nullable Loaded loaded;

  /** {@code cancelled} is asked in every iteration. */
  public Runner(Recording recording, String sparkVersion, BooleanSupplier cancelled) {
    this.recording = recording;
    this.sparkVersion = sparkVersion;
    this.cancelled = cancelled;
  }

  private record Loaded(
      String id,
      String boundId,
      Instance instance,
      ManifoldProblem problem,
      double initialObjective,
      double seconds) {}

  /**
   * Runs one configuration. Whatever it throws becomes a result with the status {@code error}.
   *
   * @throws CancellationException if it was cancelled
   */
  public RunResult run(RunConfig config) {
    long start = System.nanoTime();
    try {
      return solve(config, start);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      loaded = null;
      return new RunResult(
          config.uncapped(),
          null,
          e.toString(),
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
    LowerBound bound = null;
    Completion status;
    String message;
    try {
      Attempt attempt = attempt(config, load(config), CertificateLevel.STRONG, null);
      bound = attempt.problem().lowerBound(attempt).orElse(null);
      if (bound == null) {
        status = Completion.NONE;
        message = "No lower bound is known for the family " + config.family().name() + ".";
      } else {
        status = attempt.monitor().isOutOfTime() ? Completion.TIMEOUT : Completion.DONE;
        message = bound.message();
      }
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      loaded = null;
      status = Completion.ERROR;
      message = e.toString();
    }
    return new InstanceBound(
        config, bound, status, message, (System.nanoTime() - start) * 1e-9, Instant.now());
  }

  private RunResult solve(RunConfig config, long start) {
    Loaded current = load(config);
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
        current.instance.knownOptimum(),
        current.initialObjective,
        trace == null ? List.of() : trace.endingWith(outcome.last()),
        recording.solutions() ? outcome.x() : null,
        execution(current.seconds, start));
  }

  private Attempt attempt(
      RunConfig config, Loaded current, CertificateLevel level, @Nullable TraceRecorder trace) {
    SolverConfig solver = config.settings();
    return new Attempt(
        Methods.of(solver),
        solver,
        current.problem,
        current.instance.start(),
        config.seed(),
        level,
        new Monitor(solver, trace, cancelled));
  }

  private Loaded load(RunConfig config) {
    String id = config.instanceId();
    if (loaded != null && loaded.id.equals(id)) {
      return loaded;
    }
    // Instances that differ in X₀ alone share their set-up.
    String boundId = config.boundId();
    ManifoldProblem problem =
        loaded != null && loaded.boundId.equals(boundId) ? loaded.problem : null;
    loaded = null;
    long start = System.nanoTime();
    Instance instance = config.family().generate(config.seed());
    double seconds = (System.nanoTime() - start) * 1e-9;
    if (problem == null) {
      problem = instance.prepare(kernel);
    }
    double initial = problem.objective().evaluate(instance.start(), instance.start().createLike());
    loaded = new Loaded(id, boundId, instance, problem, initial, seconds);
    return loaded;
  }

  private RunResult.Execution execution(double generateSeconds, long start) {
    return new RunResult.Execution(
        kernel, sparkVersion, generateSeconds, (System.nanoTime() - start) * 1e-9, Instant.now());
  }
}

package procrustes.internal.run;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.Instance;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.Solver;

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

  private record Loaded(String id, Instance instance, ProcrustesSetup prepared, double seconds) {}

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
          config, null, e.toString(), Double.NaN, List.of(), null, execution(Double.NaN, start));
    }
  }

  private RunResult solve(RunConfig config, long start) {
    Loaded current = load(config);
    TraceRecorder trace = recording.traces() ? new TraceRecorder() : null;
    Monitor monitor = new Monitor(config.settings(), trace, cancelled);
    Outcome outcome =
        new Solver(current.prepared, config.settings(), monitor)
            .solve(current.instance.start(), config.seed());
    return new RunResult(
        config,
        outcome,
        outcome.message(),
        current.instance.knownOptimum(),
        trace == null ? List.of() : trace.endingWith(outcome.last()),
        recording.solutions() ? outcome.x() : null,
        execution(current.seconds, start));
  }

  private Loaded load(RunConfig config) {
    String id = config.instanceId();
    if (loaded != null && loaded.id.equals(id)) {
      return loaded;
    }
    // Instances of one user's problem differ in X₀ alone, so they share its set-up too.
    ProcrustesSetup reusable =
        loaded != null
                && config.family() instanceof FilesFamily files
                && files.problem().equals(loaded.prepared.problem())
            ? loaded.prepared
            : null;
    loaded = null;
    long start = System.nanoTime();
    Instance instance = config.family().generate(config.seed());
    double seconds = (System.nanoTime() - start) * 1e-9;
    loaded =
        new Loaded(
            id,
            instance,
            reusable != null ? reusable : new ProcrustesSetup(instance.problem(), kernel),
            seconds);
    return loaded;
  }

  private RunResult.Execution execution(double generateSeconds, long start) {
    return new RunResult.Execution(
        kernel, sparkVersion, generateSeconds, (System.nanoTime() - start) * 1e-9, Instant.now());
  }
}

package procrustes.internal.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Fault;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.Instance;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.solve.ManifoldProblem;

/** The latest instance, with its set-up, for the runs that follow on it. */
final class InstanceCache {
  private final Kernel kernel;
  private @Nullable Loaded loaded;

  record Loaded(
      String id,
      String boundId,
      Instance instance,
      ManifoldProblem problem,
      double initialObjective,
      double seconds) {}

  InstanceCache(Kernel kernel) {
    this.kernel = kernel;
  }

  /** {@code maker} gives the run's instance, if that is not the latest. */
  Loaded load(RunConfig config, Supplier<Instance> maker) {
    String id = config.instanceId();
    if (loaded != null && loaded.id.equals(id)) {
      return loaded;
    }
    // Instances that differ in X₀ alone share their set-up.
    String boundId = config.boundId(CertificateLevel.STRONG);
    ManifoldProblem problem =
        loaded != null && loaded.boundId.equals(boundId) ? loaded.problem : null;
    loaded = null;
    long start = System.nanoTime();
    Instance instance = maker.get();
    double seconds = (System.nanoTime() - start) * 1e-9;
    if (problem == null) {
      problem = instance.prepare(kernel);
    }
    double initial = problem.objective().evaluate(instance.start(), instance.start().createLike());
    if (!Double.isFinite(initial) && config.family().code().isPresent()) {
      throw new UserCodeException(
          Fault.OBJECTIVE, config.family().describe() + " has F = " + initial + " at the start");
    }
    loaded = new Loaded(id, boundId, instance, problem, initial, seconds);
    return loaded;
  }
}

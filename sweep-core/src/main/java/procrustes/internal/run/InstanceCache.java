package procrustes.internal.run;

import org.jspecify.annotations.Nullable;
import procrustes.internal.family.Instance;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.ManifoldProblem;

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

  Loaded load(RunConfig config) {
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
}

package procrustes.internal.method;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiFunction;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;

/** A value of {@code method}: its keys with their defaults, and how to start it. */
public final class MethodType {
  private static final Map<Parameter<?>, String> SHARED_DEFAULTS =
      Map.of(
          Parameters.START, "random",
          Parameters.TOLERANCE, "1e-6",
          Parameters.MAX_ITERATIONS, "50000",
          Parameters.MAX_SECONDS, Parameter.NONE);

  private final String name;
  private final BiFunction<SolverConfig, Descent, LocalMethod> factory;
  private final double relativeCost;
  private final Map<String, Object> defaults = new HashMap<>();

  /**
   * Declares a method. Defaults are left out of run identities, so they must never change.
   *
   * @param relativeCost its time on a hard problem over Algorithm 1's, roughly, for packing tasks
   */
  MethodType(
      String name,
      BiFunction<SolverConfig, Descent, LocalMethod> factory,
      double relativeCost,
      Map<Parameter<?>, String> ownDefaults) {
    this.name = name;
    this.factory = factory;
    this.relativeCost = relativeCost;
    defaults.put(Parameters.METHOD.key(), name);
    SHARED_DEFAULTS.forEach((key, text) -> defaults.put(key.key(), key.parse(text)));
    ownDefaults.forEach((key, text) -> defaults.put(key.key(), key.parse(text)));
  }

  public String name() {
    return name;
  }

  public double relativeCost() {
    return relativeCost;
  }

  /** Whether the method has this setting. */
  public boolean has(Parameter<?> parameter) {
    return defaults.containsKey(parameter.key());
  }

  public Map<String, Object> defaults() {
    return defaults;
  }

  LocalMethod create(SolverConfig settings, Descent search) {
    return factory.apply(settings, search);
  }
}

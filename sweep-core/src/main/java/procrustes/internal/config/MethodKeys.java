package procrustes.internal.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The name of a method, and its keys. Defaults are left out of run identities, so they must never
 * change.
 *
 * @param name the value of {@code method}
 * @param defaults by key
 * @param withoutDefault the keys that name a user's code
 */
public record MethodKeys(String name, Map<String, Object> defaults, Set<String> withoutDefault)
    implements Serializable {
  private static final Map<Parameter<?>, String> SHARED_DEFAULTS =
      Map.of(
          Parameters.START,
          "random",
          Parameters.TOLERANCE,
          "1e-6",
          Parameters.FEASIBILITY_TOLERANCE,
          "1e-9",
          Parameters.MAX_ITERATIONS,
          "50000",
          Parameters.MAX_SECONDS,
          Parameter.NONE);

  /** Adds the keys that every method has to a method's own, which are given as a user would. */
  public static MethodKeys of(String name, Map<Parameter<?>, String> ownDefaults) {
    Map<String, Object> defaults = new HashMap<>();
    defaults.put(Parameters.METHOD.key(), name);
    SHARED_DEFAULTS.forEach((key, text) -> defaults.put(key.key(), key.parse(text)));
    ownDefaults.forEach((key, text) -> defaults.put(key.key(), key.parse(text)));
    return new MethodKeys(name, Map.copyOf(defaults), Set.of());
  }

  /** The keys of a method that runs the user's code which the key {@code code} names. */
  public static MethodKeys forUserCode(String name, Parameter<?> code) {
    return new MethodKeys(
        name,
        of(name, Map.of()).defaults,
        Set.of(
            code.key(),
            Parameters.OPTIONS.key(),
            Parameters.CODE_HASH.key(),
            Parameters.REVISION.key()));
  }

  /** Whether the method has this key. */
  public boolean has(Parameter<?> parameter) {
    return defaults.containsKey(parameter.key())
        || withoutDefault.contains(parameter.key())
        || Parameters.STOP.contains(parameter);
  }
}

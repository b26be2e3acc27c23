package procrustes.internal.run.user;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import procrustes.internal.config.Parameter;
import procrustes.internal.family.Family;

/**
 * What a user's solver is told about its problem.
 *
 * @param family the value of {@code family}
 * @param keys that family's keys, or a user's options; each a Long, a Double, a Boolean or a String
 */
public record ProblemKeys(String family, Map<String, Object> keys) {
  /** For a run outside a sweep. */
  public static final ProblemKeys NONE = new ProblemKeys("", Map.of());

  public static ProblemKeys of(Family family) {
    Map<String, Object> keys =
        new TreeMap<>(family instanceof UserFamily own ? own.options().values() : family.keys());
    keys.replaceAll((key, value) -> plain(value));
    return new ProblemKeys(family.name(), Collections.unmodifiableMap(keys));
  }

  private static Object plain(Object value) {
    if (value instanceof Integer whole) {
      return whole.longValue();
    }
    return value instanceof Number || value instanceof Boolean ? value : Parameter.text(value);
  }
}

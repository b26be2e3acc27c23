package procrustes.internal.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;

/** A method with a checked value for each of its keys. Immutable. */
public final class SolverConfig implements Serializable {
  private static final long serialVersionUID = 2L;

  private final MethodKeys method;
  private final HashMap<String, Object> values;
  private final String identity;
  private final String label;

  private SolverConfig(MethodKeys method, Map<String, Object> values) {
    this.method = method;
    this.values = new HashMap<>(values);
    StringJoiner changed = new StringJoiner(" ").add(method.name());
    for (String key : new TreeSet<>(values.keySet())) {
      // A script is its bytes, which code_hash stands for, and not its path.
      if (!isDefault(key)
          && !key.equals(Parameters.SCRIPT.key())
          && !key.equals(Parameters.NAME.key())) {
        changed.add(key + "=" + text(key));
      }
    }
    StringJoiner words = new StringJoiner(" ").add(method.name());
    String hash = find(Parameters.CODE_HASH);
    if (hash != null) {
      Object code =
          find(Parameters.SCRIPT) != null ? get(Parameters.SCRIPT) : get(Parameters.CLASS);
      words.add(code + "@" + UserClass.abbreviate(hash) + options().asArguments());
    }
    for (Parameter<?> parameter : Parameters.ALL) {
      String key = parameter.key();
      if (!values.containsKey(key)
          || Parameters.STOP.contains(parameter)
          || (Parameters.USER_CODE.contains(parameter) && !parameter.equals(Parameters.REVISION))) {
        continue;
      }
      if (parameter.equals(Parameters.THETA)) {
        words.add("θ=" + text(key));
      } else if (!isDefault(key)) {
        words.add(key + "=" + text(key));
      }
    }
    identity = changed.toString();
    label = words.toString();
  }

  /** Gives a method parsed values. The caller should {@link #checkSchedules} too. */
  public static SolverConfig resolve(MethodKeys method, Map<Parameter<?>, Object> given) {
    Map<String, Object> values = new HashMap<>(method.defaults());
    if (given.containsKey(Parameters.RELATIVE_TOLERANCE)) {
      values.remove(Parameters.TOLERANCE.key());
    }
    given.forEach(
        (parameter, value) -> {
          if (!method.has(parameter)) {
            throw new BadInputException(
                "the method " + method.name() + " has no " + parameter.key());
          }
          values.put(parameter.key(), value);
        });
    values.put(Parameters.METHOD.key(), method.name());
    if (!(values.get(Parameters.THETA.key()) instanceof ThetaRule.Adaptive)) {
      values.remove(Parameters.MAX_STRETCH.key());
      values.remove(Parameters.MAX_RATE.key());
    }
    SolverConfig config = new SolverConfig(method, values);
    if (method.has(Parameters.MIN_STEP)
        && config.get(Parameters.MIN_STEP) > config.get(Parameters.MAX_STEP)) {
      throw new BadInputException("min_step must be at most max_step");
    }
    return config;
  }

  /** A copy with one value changed. */
  public <T> SolverConfig with(Parameter<T> parameter, T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(parameter.key(), value);
    return new SolverConfig(method, changed);
  }

  /** A copy in which a key has no value. */
  public SolverConfig without(Parameter<?> parameter) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.remove(parameter.key());
    return new SolverConfig(method, changed);
  }

  /** The same code on the same task, with every tunable key and option at its default. */
  public SolverConfig withDefaults() {
    Map<Parameter<?>, Object> kept = new HashMap<>();
    for (Parameter<?> parameter : Parameters.ALL) {
      Object value = find(parameter);
      boolean isCode =
          Parameters.USER_CODE.contains(parameter) && !parameter.equals(Parameters.OPTIONS);
      if (value != null
          && (isCode
              || Parameters.STOP.contains(parameter)
              || parameter.equals(Parameters.ROTATION))) {
        kept.put(parameter, value);
      }
    }
    return resolve(method, kept);
  }

  /**
   * The values as text, without the stopping rule. An option stands under its own name, or as
   * {@code options.name} if that is one of the method's keys.
   */
  public Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    for (Parameter<?> parameter : Parameters.ALL) {
      if (find(parameter) != null
          && !Parameters.STOP.contains(parameter)
          && !parameter.equals(Parameters.OPTIONS)) {
        keys.put(parameter.key(), text(parameter.key()));
      }
    }
    options()
        .values()
        .forEach(
            (name, value) ->
                keys.put(
                    keys.containsKey(name) ? "options." + name : name, UserOptions.brief(value)));
    return keys;
  }

  /** Whether a key has a value that is not the method's default. */
  public boolean changes(Parameter<?> parameter) {
    return find(parameter) != null && !isDefault(parameter.key());
  }

  /** Refuses a θ or μ that leaves [0, 1] within the iteration budget. */
  public void checkSchedules() {
    long iterations = get(Parameters.MAX_ITERATIONS);
    if (find(Parameters.THETA) instanceof ThetaRule.Scheduled theta) {
      theta.schedule().checkBelow(iterations);
    }
    Schedule mu = find(Parameters.MU);
    if (mu != null) {
      mu.checkBelow(iterations + 1);
    }
  }

  /** The values on which {@link #checkSchedules} depends, so that equal checks can be skipped. */
  public String schedules() {
    return find(Parameters.THETA)
        + " "
        + find(Parameters.MU)
        + " "
        + get(Parameters.MAX_ITERATIONS);
  }

  public MethodKeys method() {
    return method;
  }

  /** Those of a user's solver; no other has any. */
  public UserOptions options() {
    return Objects.requireNonNullElse(find(Parameters.OPTIONS), UserOptions.NONE);
  }

  /** The script or class of a user's solver. */
  public Optional<UserCode> code() {
    Script script = find(Parameters.SCRIPT);
    return Optional.ofNullable(find(Parameters.CODE_HASH))
        .map(
            hash ->
                new UserCode(
                    script,
                    script == null ? get(Parameters.CLASS) : script.toString(),
                    hash,
                    find(Parameters.REVISION)));
  }

  /** The class of a solver whose method is {@code class}. */
  public Optional<UserClass> userClass() {
    return Optional.ofNullable(find(Parameters.CLASS))
        .map(name -> new UserClass(name, get(Parameters.CODE_HASH)));
  }

  /** The value of a key that the method has. */
  public <T> T get(Parameter<T> parameter) {
    return Objects.requireNonNull(find(parameter), parameter.key());
  }

  /** The value of a key, or null if it does not apply. */
  public <T> @Nullable T find(Parameter<T> parameter) {
    return parameter.type().cast(values.get(parameter.key()));
  }

  /**
   * The method and the values that are not its defaults, by key. Adding a key in a later release
   * therefore leaves every identity as it was.
   */
  public String identity() {
    return identity;
  }

  /** The {@code solver} column: the method, θ, and other changed keys but for the stopping rule. */
  public String label() {
    return label;
  }

  /** What people call it: its {@code name}, or else its label. */
  public String name() {
    return Objects.requireNonNullElse(find(Parameters.NAME), label);
  }

  /** Beside a relative tolerance, the absolute one has no default. */
  private boolean isDefault(String key) {
    return Objects.equals(values.get(key), method.defaults().get(key))
        && !(key.equals(Parameters.TOLERANCE.key())
            && values.containsKey(Parameters.RELATIVE_TOLERANCE.key()));
  }

  private String text(String key) {
    return Parameter.text(Objects.requireNonNull(values.get(key)));
  }

  /** Whether X is to be kept at determinant +1. Most methods have no such key. */
  public boolean isAmongRotations() {
    return Boolean.TRUE.equals(find(Parameters.ROTATION));
  }

  /** Whether the user left the tolerance to us. */
  public boolean leavesToleranceOpen() {
    return find(Parameters.TOLERANCE) == null && find(Parameters.RELATIVE_TOLERANCE) == null;
  }
}

package procrustes.internal.config;

import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.Methods;
import procrustes.internal.wopp.Shape;

/** A method with a checked value for each of its keys. Immutable. */
public final class SolverConfig implements Serializable {
  private static final long serialVersionUID = 1L;

  private final HashMap<String, Object> values;
  private final String identity;
  private final String label;

  private SolverConfig(Map<String, Object> values) {
    this.values = new HashMap<>(values);
    MethodType method = method();
    TreeMap<String, String> changed = new TreeMap<>();
    StringJoiner words = new StringJoiner(" ").add(method.name());
    for (Parameter<?> parameter : Parameters.ALL) {
      Object value = values.get(parameter.key());
      if (value == null) {
        continue;
      }
      boolean isDefault = value.equals(method.defaults().get(parameter.key()));
      if (!isDefault) {
        changed.put(parameter.key(), Parameter.text(value));
      }
      if (parameter.equals(Parameters.THETA)) {
        words.add("θ=" + value);
      } else if (!isDefault && !Parameters.STOP.contains(parameter)) {
        words.add(parameter.key() + "=" + Parameter.text(value));
      }
    }
    StringBuilder text = new StringBuilder(method.name());
    changed.forEach((key, value) -> text.append(' ').append(key).append('=').append(value));
    identity = text.toString();
    label = words.toString();
  }

  /** Reads a user's keys; {@code fallback} is the method if they name none. */
  public static SolverConfig of(MethodType fallback, Map<String, String> keys) {
    Map<Parameter<?>, Object> given = new LinkedHashMap<>();
    keys.forEach(
        (key, text) -> given.put(Parameters.named(key), Parameters.named(key).parse(text)));
    Object method = given.get(Parameters.METHOD);
    SolverConfig settings =
        resolve(method == null ? fallback : Methods.named(method.toString()), given);
    settings.checkSchedules();
    return settings;
  }

  /** Gives a method parsed values. The caller should {@link #checkSchedules} too. */
  public static SolverConfig resolve(MethodType method, Map<Parameter<?>, Object> given) {
    Map<String, Object> values = new HashMap<>(method.defaults());
    given.forEach(
        (parameter, value) -> {
          if (!method.has(parameter)) {
            throw new BadInputException(
                "the method " + method.name() + " has no " + parameter.key());
          }
          values.put(parameter.key(), value);
        });
    if (!(values.get(Parameters.THETA.key()) instanceof ThetaRule.Adaptive)) {
      values.remove(Parameters.MAX_STRETCH.key());
      values.remove(Parameters.MAX_RATE.key());
    }
    SolverConfig settings = new SolverConfig(values);
    if (method.has(Parameters.MIN_STEP)
        && settings.get(Parameters.MIN_STEP) > settings.get(Parameters.MAX_STEP)) {
      throw new BadInputException("min_step must be at most max_step");
    }
    return settings;
  }

  /**
   * Reads the keys for a single solve. The method is {@code auto} unless they name another or hold
   * a key that it lacks, and its tolerance is left open unless they give one.
   */
  public static SolverConfig forOneProblem(Map<String, String> keys) {
    boolean fitsAuto = keys.keySet().stream().map(Parameters::named).allMatch(Methods.AUTO::has);
    SolverConfig settings = of(fitsAuto ? Methods.AUTO : Methods.PROJECTED_GRADIENT, keys);
    if (settings.method().equals(Methods.AUTO)
        && keys.keySet().stream().map(Parameters::named).noneMatch(Parameters.TOLERANCE::equals)) {
      Map<String, Object> values = new HashMap<>(settings.values);
      values.remove(Parameters.TOLERANCE.key());
      return new SolverConfig(values);
    }
    return settings;
  }

  /** A copy with one value changed. */
  public <T> SolverConfig with(Parameter<T> parameter, T value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(parameter.key(), value);
    return new SolverConfig(changed);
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

  /** The settings on which {@link #checkSchedules} depends, so that equal checks can be skipped. */
  public String schedules() {
    return find(Parameters.THETA)
        + " "
        + find(Parameters.MU)
        + " "
        + get(Parameters.MAX_ITERATIONS);
  }

  /** Refuses a problem that these settings cannot solve. */
  public void checkFits(Shape shape) {
    if (Boolean.TRUE.equals(find(Parameters.ROTATION)) && shape.m() != shape.n()) {
      throw new BadInputException(
          "rotation needs a square X, but X is " + shape.m() + "x" + shape.n());
    }
  }

  public MethodType method() {
    return Methods.named(get(Parameters.METHOD));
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
}

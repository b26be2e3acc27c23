package procrustes;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.run.Methods;
import procrustes.internal.run.SingleSolve;

/**
 * How to solve. Immutable: each {@code with} method returns a changed copy, and throws {@link
 * BadInputException} for a value that is out of range.
 */
public final class Options {
  private static final Options DEFAULTS = new Options(Map.of(), 1, null, null);

  final Map<String, String> keys;
  final long seed;
  final @Nullable DMatrixRMaj start;
  final @Nullable Consumer<Iterate> listener;

  private Options(
      Map<String, String> keys,
      long seed,
      @Nullable DMatrixRMaj start,
      @Nullable Consumer<Iterate> listener) {
    this.keys = keys;
    this.seed = seed;
    this.start = start;
    this.listener = listener;
  }

  /** {@return options that leave every choice to the solver} */
  public static Options defaults() {
    return DEFAULTS;
  }

  /**
   * Sets a key of a sweep file's {@code solvers} or {@code stop} section, such as {@code method},
   * {@code theta} or {@code secant}. Without a {@code method}, a key that only the gradient methods
   * have selects {@code projected-gradient}.
   *
   * @param key the key
   * @param value its value, as a sweep file would spell it
   * @return the changed copy
   */
  public Options with(String key, String value) {
    Parameter<?> parameter = Parameters.named(key);
    if (parameter.equals(Parameters.METHOD)) {
      Methods.named(value);
    }
    parameter.parse(value);
    Map<String, String> changed = new LinkedHashMap<>(keys);
    changed.put(key, value);
    return new Options(changed, seed, start, listener);
  }

  /**
   * Sets a numeric key, such as {@code tolerance}, {@code max_iterations} or {@code eta}.
   *
   * @param key the key
   * @param value its value
   * @return the changed copy
   */
  public Options with(String key, double value) {
    return with(key, Double.toString(value));
  }

  /**
   * Chooses the random start and restarts.
   *
   * @param seed any number; the default is 1
   * @return the changed copy
   */
  public Options withSeed(long seed) {
    return new Options(keys, seed, start, listener);
  }

  /**
   * Starts from a given matrix instead of a random one.
   *
   * @param start m×n; it is copied, and projected onto the manifold
   * @return the changed copy
   */
  public Options withStart(DMatrixRMaj start) {
    return new Options(keys, seed, start.copy(), listener);
  }

  /**
   * Follows the run.
   *
   * @param listener called on the solver's thread, at the start and after each iteration
   * @return the changed copy
   */
  public Options withListener(Consumer<Iterate> listener) {
    return new Options(keys, seed, start, listener);
  }

  SingleSolve request() {
    return new SingleSolve(keys, seed, start, null, listener, null);
  }
}

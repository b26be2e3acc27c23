package procrustes;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.run.Methods;
import procrustes.internal.run.SingleSolve;
import procrustes.internal.text.Text;

/**
 * How to solve. Immutable: each {@code with} method returns a changed copy, and throws {@link
 * BadInputException} for a value that is out of range.
 */
public final class Options {
  private static final Options DEFAULTS = new Options(Map.of(), 1, null, null, null);

  final Map<String, String> keys;
  final long seed;
  final @Nullable DMatrixRMaj start;
  final @Nullable ProofEffort certificate;
  final @Nullable Consumer<Iterate> listener;

  private Options(
      Map<String, String> keys,
      long seed,
      @Nullable DMatrixRMaj start,
      @Nullable ProofEffort certificate,
      @Nullable Consumer<Iterate> listener) {
    this.keys = keys;
    this.seed = seed;
    this.start = start;
    this.certificate = certificate;
    this.listener = listener;
  }

  /** {@return options that leave every choice to the solver} */
  public static Options defaults() {
    return DEFAULTS;
  }

  /**
   * Sets a key of a sweep file's {@code solvers} or {@code stop} section, such as {@code method},
   * {@code theta} or {@code secant}. Without a {@code method}, a key that only the gradient methods
   * have selects {@code projected-gradient}. The key {@code certificate} takes {@code basic},
   * {@code strong} or {@code exact}.
   *
   * @param key the key
   * @param value its value, as a sweep file would spell it
   * @return the changed copy
   */
  public Options with(String key, String value) {
    if (key.equals("certificate")) {
      return new Options(
          keys, seed, start, ProofEffort.of(CertificateLevel.parse(value)), listener);
    }
    Parameter<?> parameter = Parameters.named(key);
    if (parameter.equals(Parameters.METHOD)) {
      Methods.named(value);
    }
    parameter.parse(value);
    Map<String, String> changed = new LinkedHashMap<>(keys);
    changed.put(parameter.key(), value);
    return new Options(changed, seed, start, certificate, listener);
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
   * Chooses the method.
   *
   * @param method the method
   * @return the changed copy
   */
  public Options withMethod(Method method) {
    return with("method", Text.word(method));
  }

  /**
   * Sets a constant θ, and so selects {@link Method#PROJECTED_GRADIENT}.
   *
   * @param theta the weight of the Riemannian gradient, from 0 to 1
   * @return the changed copy
   */
  public Options withTheta(double theta) {
    return with("theta", theta);
  }

  /**
   * Sets the ‖G − XGᵀX‖ to reach. By default it follows the units of the data.
   *
   * @param tolerance zero or more
   * @return the changed copy
   */
  public Options withTolerance(double tolerance) {
    return with("tolerance", tolerance);
  }

  /**
   * Sets the ‖G − XGᵀX‖ to reach, as a share of the size of a gradient's terms.
   *
   * @param share zero or more, and less than 1
   * @return the changed copy
   */
  public Options withRelativeTolerance(double share) {
    return with("relative_tolerance", share);
  }

  /**
   * Limits the iterations.
   *
   * @param iterations zero or more; the default is 50,000
   * @return the changed copy
   */
  public Options withMaxIterations(long iterations) {
    return with("max_iterations", Long.toString(iterations));
  }

  /**
   * Limits the time, which by default is not limited.
   *
   * @param time a positive duration
   * @return the changed copy
   */
  public Options withMaxTime(Duration time) {
    return with("max_seconds", time.getSeconds() + time.getNano() * 1e-9);
  }

  /**
   * Limits the restarts that {@link Method#AUTO} makes while its answer is not proven.
   *
   * @param restarts zero or more; the default is 30
   * @return the changed copy
   */
  public Options withRestarts(int restarts) {
    return with("restarts", Integer.toString(restarts));
  }

  /**
   * Says whether {@link Method#AUTO} is to keep a square X at determinant +1.
   *
   * @param rotation by default false, which allows reflections
   * @return the changed copy
   */
  public Options withRotation(boolean rotation) {
    return with("rotation", Boolean.toString(rotation));
  }

  /**
   * Says whether to compute the semidefinite lower bound, if the cheap ones prove nothing. By
   * default that is done, with a few seconds of branching, when X has at most 400 entries.
   *
   * @param strong true may take far longer than the solve
   * @return the changed copy
   */
  public Options withStrongCertificate(boolean strong) {
    return with("certificate", strong ? "strong" : "basic");
  }

  /**
   * Branches until the minimum is proven, or the nodes or the time run out. The result then has the
   * best valid bound.
   *
   * @param maxNodes one or more; {@code with("certificate", "exact")} allows 5,000
   * @return the changed copy
   */
  public Options withExactCertificate(long maxNodes) {
    return new Options(keys, seed, start, ProofEffort.exact(maxNodes), listener);
  }

  /**
   * Chooses the random start and restarts.
   *
   * @param seed any number; the default is 1
   * @return the changed copy
   */
  public Options withSeed(long seed) {
    return new Options(keys, seed, start, certificate, listener);
  }

  /**
   * Starts from a given matrix instead of a random one.
   *
   * @param start m×n; it is copied, and projected onto the manifold
   * @return the changed copy
   */
  public Options withStart(DMatrixRMaj start) {
    return new Options(keys, seed, start.copy(), certificate, listener);
  }

  /**
   * Follows the run.
   *
   * @param listener called on the solver's thread, at the start and after each iteration
   * @return the changed copy
   */
  public Options withListener(Consumer<Iterate> listener) {
    return new Options(keys, seed, start, certificate, listener);
  }

  SingleSolve request() {
    return new SingleSolve(keys, seed, start, certificate, listener, null);
  }
}

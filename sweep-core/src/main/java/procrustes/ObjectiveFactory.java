package procrustes;

import java.util.Map;

/**
 * Your own family of problems, for {@code family: class} in a sweep file. The class is public, with
 * a public constructor that takes no arguments.
 */
@FunctionalInterface
public interface ObjectiveFactory {
  /**
   * Makes one instance, which must depend on the arguments alone.
   *
   * @param m the rows of X
   * @param n the columns of X
   * @param seed the source of any random data; the sweep draws X₀ from it too
   * @param options the entry's {@code options}: each a Long, a Double, a Boolean or a String
   * @return F, for one thread at a time. If it is also a {@link Hessian}, methods use that. The
   *     built-in methods stay on the manifold, but a user's solver may evaluate it anywhere.
   * @throws Exception to make the instance's runs an {@code error}, with the exception's message
   */
  Objective create(int m, int n, long seed, Map<String, Object> options) throws Exception;
}

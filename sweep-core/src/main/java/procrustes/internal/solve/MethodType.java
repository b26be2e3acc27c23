package procrustes.internal.solve;

import java.util.Set;
import java.util.function.Function;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameter;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.method.MethodResult;
import procrustes.internal.search.Answer;

/**
 * A value of {@code method}.
 *
 * @param keys its name, and its keys with their defaults
 * @param procedure how it gets from X₀ to its answer
 * @param relativeCost its time on a hard problem over Algorithm 1's, roughly, until one is measured
 * @param traits what sets it apart
 */
public record MethodType(
    MethodKeys keys, Function<Attempt, Answer> procedure, double relativeCost, Set<Trait> traits) {

  /** What the rest of the product has to know about a method. */
  public enum Trait {
    /** It makes many Hessian products an iteration, so set-up that makes them cheap pays. */
    USES_HESSIAN,
    /** It needs A, B and C, and unless it is given a tolerance it goes on to rounding level. */
    GLOBAL,
    /** It runs a user's script or class, which only a sweep can name and keep track of. */
    USER_CODE
  }

  /** Declares a local method, which the problem runs in whichever form of F suits it. */
  public static MethodType local(
      MethodKeys keys, LocalMethod.Factory factory, double relativeCost, Trait... traits) {
    return new MethodType(
        keys,
        attempt -> new Answer(attempt.problem().descend(attempt, factory), null),
        relativeCost,
        Set.of(traits));
  }

  /** Declares a method that runs a user's code. */
  public static MethodType userCode(
      MethodKeys keys, Function<Attempt, MethodResult> procedure, double relativeCost) {
    return new MethodType(
        keys,
        attempt -> new Answer(procedure.apply(attempt), null),
        relativeCost,
        Set.of(Trait.USER_CODE));
  }

  public String name() {
    return keys.name();
  }

  public boolean is(Trait trait) {
    return traits.contains(trait);
  }

  /** Whether the method has this key. */
  public boolean has(Parameter<?> parameter) {
    return keys.has(parameter);
  }
}

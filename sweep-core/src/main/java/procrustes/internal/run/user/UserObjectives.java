package procrustes.internal.run.user;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import procrustes.internal.config.Fault;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCodeException;

/** Keeps a class's objective that hangs from taking its task with it. */
public final class UserObjectives {
  /** For making the instance, which is not on the run's clock. */
  private static final double SPARE_SECONDS = 5;

  /** A user's solver may also have to start an interpreter, and to load. */
  private static final double SPARE_SECONDS_WITH_USER_SOLVER = 60;

  private UserObjectives() {}

  /** Does a whole run on another thread, and gives that up well after its own budget should. */
  public static <T> T confine(
      UserFamily family, SolverConfig solver, BooleanSupplier cancelled, Supplier<T> run) {
    double limit =
        2 * solver.get(Parameters.MAX_SECONDS)
            + (solver.find(Parameters.CODE_HASH) == null
                ? SPARE_SECONDS
                : SPARE_SECONDS_WITH_USER_SOLVER);
    long start = System.nanoTime();
    UserThread<T> thread = new UserThread<>(family.describe(), run::get);
    Optional<T> result;
    try {
      result =
          thread.await(
              () -> cancelled.getAsBoolean() || (System.nanoTime() - start) * 1e-9 > limit);
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException ours
          ? ours
          : UserCodeException.thrownBy(
              Fault.OBJECTIVE, family.source().name(), Objects.requireNonNull(e.getCause()));
    } finally {
      thread.end();
    }
    if (result.isEmpty() && cancelled.getAsBoolean()) {
      throw new CancellationException("the run was cancelled");
    }
    return result.orElseThrow(() -> overdue(family));
  }

  static UserCodeException overdue(UserFamily family) {
    return new UserCodeException(
        Fault.OBJECTIVE,
        family.source().name()
            + " did not return, long after max_seconds; if it is only slow, raise that");
  }
}

package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import procrustes.Status;
import procrustes.UserSolver;
import procrustes.internal.run.RunResult;

/** Hangs in a user's class that take seconds to give up on. */
class HungClassIT {
  private static final Semaphore RELEASE = new Semaphore(0);

  /** Survives both an interrupt and {@code Thread.stop}. */
  public static final class Stubborn implements UserSolver {
    @Override
    public DMatrixRMaj solve(Problem problem, Map<String, Object> options) {
      while (true) {
        try {
          RELEASE.acquireUninterruptibly();
          return problem.x0();
        } catch (Error stopped) {
          Thread.yield();
        }
      }
    }
  }

  @Test
  void aHungObjectiveCostsItsRunsAlone() {
    List<RunResult> results =
        UserSweeps.run(
            sweep(
                UserClassTest.weighted("3x1", "fault: [hang, none]"),
                "{max_seconds: 0.1, max_iterations: 0}",
                "1"));

    assertThat(results.get(0).status()).isEqualTo(Status.ERROR);
    assertThat(results.get(0).message()).contains("Weighted did not return", "max_seconds");
    assertThat(results.get(1).status()).isEqualTo(Status.MAX_ITERATIONS);
  }

  @Test
  void threadsThatCannotBeEndedDoNotPileUp() {
    String solver = UserClassTest.solver(Stubborn.class, "max_seconds: 0.01");
    try {
      List<RunResult> results = UserSweeps.run(sweep(UserSweeps.PROBLEM, solver, "1, 2, 3"));

      assertThat(results)
          .extracting(RunResult::status)
          .containsExactly(Status.TIMEOUT, Status.TIMEOUT, Status.ERROR);
      assertThat(results.get(2).message()).contains("cannot be ended");
    } finally {
      RELEASE.release(3);
    }
  }
}

package procrustes.internal.run;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Family;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.family.WoppFamily;

/** Runs a sweep's solvers on small problems until the JIT is done, so that no timed run is cold. */
public final class WarmUp {
  private static final long ROUND_MILLIS = 250;
  private static final int MAX_ROUNDS = 24;

  /** A round with less compilation than this ends the warm-up. */
  private static final long QUIET_MILLIS = 25;

  private static final long ITERATIONS = 60;
  private static final int MAX_SOLVERS = 40;

  /** Between them these use every tile and each form of F. */
  private static final List<Family> PROBLEMS =
      List.of(
          new WoppFamily(2, 40, 33, WoppFamily.GAUSSIAN),
          new WoppFamily(3, 30, 3, WoppFamily.PLANTED),
          new WoppFamily(1, 140, 18, WoppFamily.GAUSSIAN),
          new LaplacianFamily(60));

  private static boolean done;

  private WarmUp() {}

  /** Warms this JVM on the first call. Other threads wait for that. */
  public static synchronized void once(Sweep sweep) {
    if (done) {
      return;
    }
    List<RunConfig> runs = new ArrayList<>();
    List<SolverConfig> solvers = sweep.solvers();
    // Each run changes the problem, so that set-up gets as warm as the iterations.
    for (int i = 0; i < solvers.size(); i += 1 + solvers.size() / MAX_SOLVERS) {
      for (Family problem : PROBLEMS) {
        runs.add(
            new RunConfig(problem, 0, solvers.get(i).with(Parameters.MAX_ITERATIONS, ITERATIONS)));
      }
    }
    Runner runner = new Runner(sweep.recording(), "", Thread.currentThread()::isInterrupted);
    int next = 0;
    for (int round = 0; round < MAX_ROUNDS; round++) {
      long compiled = compilationMillis();
      long end = System.nanoTime() + ROUND_MILLIS * 1_000_000;
      while (System.nanoTime() - end < 0) {
        runner.run(runs.get(next++ % runs.size()));
      }
      if (next >= runs.size() && compilationMillis() - compiled < QUIET_MILLIS) {
        break;
      }
    }
    done = true;
  }

  private static long compilationMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }
}

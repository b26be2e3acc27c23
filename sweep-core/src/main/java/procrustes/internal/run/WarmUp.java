package procrustes.internal.run;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import procrustes.Status;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.ThetaRule;
import procrustes.internal.family.Family;
import procrustes.internal.family.LaplacianFamily;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.run.user.UserFamily;

/** Runs a sweep's solvers on small problems until the JIT is done, so that no timed run is cold. */
public final class WarmUp {
  private static final long ROUND_MILLIS = 250;
  private static final int MAX_ROUNDS = 24;

  /** A sweep of small problems is warmed on those alone, which leaves less to compile. */
  private static final int MAX_OWN_ROUNDS = 16;

  private static final int MAX_OWN_PROBLEMS = 24;

  /** A round with less compilation than this ends the warm-up. */
  private static final long QUIET_MILLIS = 25;

  private static final long ITERATIONS = 60;
  private static final double TOLERANCE = 1e-6;
  private static final double USER_CODE_SECONDS = 1;

  /** A sweep's own problem serves for warming if a run on it is estimated to take no longer. */
  private static final double MOST_SECONDS = 0.01;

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
    List<RunConfig> runs = runs(sweep);
    Runner runner = new Runner(sweep.recording(), "", Thread.currentThread()::isInterrupted);
    int rounds = hasOnlySmallProblems(sweep) ? MAX_OWN_ROUNDS : MAX_ROUNDS;
    int next = 0;
    for (int round = 0; round < rounds || next < runs.size(); round++) {
      long compiled = compilationMillis();
      long end = System.nanoTime() + ROUND_MILLIS * 1_000_000;
      while (System.nanoTime() - end < 0 && !runs.isEmpty()) {
        RunConfig run = runs.get(next++ % runs.size());
        Status status = runner.run(run).status();
        if (status == Status.ERROR || status == Status.TIMEOUT) {
          // A user's class that fails or is slow here is left cold.
          runs.removeIf(other -> !Collections.disjoint(other.userClasses(), run.userClasses()));
        }
      }
      if (next >= runs.size() && compilationMillis() - compiled < QUIET_MILLIS) {
        break;
      }
    }
    done = true;
  }

  /** Each run changes the instance, so that set-up gets as warm as the iterations. */
  static List<RunConfig> runs(Sweep sweep) {
    Map<String, SolverConfig> solvers = new LinkedHashMap<>();
    for (SolverConfig given : sweep.solvers()) {
      // A script has nothing to compile, but the objective that it calls has.
      SolverConfig solver =
          given.find(Parameters.SCRIPT) == null
              ? given
              : Methods.configure(Methods.DEFAULT, Map.of());
      solvers.computeIfAbsent(codePath(solver), unused -> brief(solver));
    }
    List<RunConfig> runs = new ArrayList<>();
    boolean own = hasOnlySmallProblems(sweep);
    for (SolverConfig solver : solvers.values()) {
      for (Family problem : own ? sweep.problems() : PROBLEMS) {
        runs.add(warming(problem, runs.size(), solver));
      }
      Set<String> covered = new HashSet<>();
      for (Family problem : sweep.problems()) {
        RunConfig run = warming(problem, 0, solver);
        if (!(problem instanceof ProcrustesFamily)
            && !(problem instanceof UserFamily user && user.isScript())
            && run.estimatedSeconds() <= MOST_SECONDS
            && covered.add(problem.name() + run.userClasses())) {
          runs.add(run);
        }
      }
    }
    return runs;
  }

  private static boolean hasOnlySmallProblems(Sweep sweep) {
    SolverConfig solver = brief(Methods.configure(Methods.DEFAULT, Map.of()));
    return sweep.problems().size() <= MAX_OWN_PROBLEMS
        && sweep.problems().stream()
            .allMatch(
                problem ->
                    problem instanceof WoppFamily
                        && warming(problem, 0, solver).estimatedSeconds() <= MOST_SECONDS);
  }

  /** Only a time limit lets us give up on a user's class. */
  private static RunConfig warming(Family problem, long seed, SolverConfig solver) {
    RunConfig run = new RunConfig(problem, seed, solver);
    return !run.code().isEmpty()
        ? new RunConfig(problem, seed, solver.with(Parameters.MAX_SECONDS, USER_CODE_SECONDS))
        : run;
  }

  /** Solvers that differ in numbers alone run the same code. */
  private static String codePath(SolverConfig solver) {
    StringJoiner path = new StringJoiner(" ").add(solver.method().name());
    for (Parameter<?> parameter : Parameters.ALL) {
      Object value = solver.find(parameter);
      if (value instanceof Enum<?> choice) {
        path.add(choice.name());
      } else if (value instanceof ThetaRule rule) {
        path.add(rule.getClass().getName());
      }
    }
    solver.userClass().ifPresent(type -> path.add(type.toString()));
    solver.options().values().values().stream()
        .filter(value -> !(value instanceof Number))
        .forEach(value -> path.add(value.toString()));
    return path.toString();
  }

  /** The solver with a stopping rule under which it iterates, but not for long. */
  private static SolverConfig brief(SolverConfig solver) {
    SolverConfig brief =
        solver
            .without(Parameters.RELATIVE_TOLERANCE)
            .with(Parameters.TOLERANCE, TOLERANCE)
            .with(Parameters.MAX_ITERATIONS, ITERATIONS)
            .with(Parameters.MAX_SECONDS, Double.POSITIVE_INFINITY);
    return solver.method().has(Parameters.ROTATION)
        ? brief.with(Parameters.ROTATION, false)
        : brief;
  }

  private static long compilationMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler != null && compiler.isCompilationTimeMonitoringSupported()
        ? compiler.getTotalCompilationTime()
        : 0;
  }
}

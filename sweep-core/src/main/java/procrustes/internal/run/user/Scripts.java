package procrustes.internal.run.user;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import procrustes.BadInputException;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Script;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCodeException;
import procrustes.internal.family.Family;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.method.DerivativeErrors;
import procrustes.internal.run.user.worker.Interpreters;
import procrustes.internal.solve.ManifoldProblem;
import procrustes.internal.solve.MethodType;

/** {@code method: script}, and what a sweep has to do for its scripts before the work. */
public final class Scripts {

  private static final MethodKeys KEYS = MethodKeys.forUserCode("script", Parameters.SCRIPT);

  /** Far above what single precision or a gradient from differences gives. */
  private static final double CLEARLY_WRONG = 1e-2;

  /** In local mode the driver and its executor are one JVM, and both ask. */
  private static final Set<String> CHECKED = ConcurrentHashMap.newKeySet();

  private Scripts() {}

  /** The method, for the runs on a problem. */
  public static MethodType on(ProblemKeys problem) {
    return MethodType.userCode(KEYS, attempt -> ScriptRun.run(attempt, problem), 10);
  }

  /**
   * Makes sure that this JVM can run a sweep's scripts, and checks the gradients of its objectives.
   *
   * @throws BadInputException if an interpreter is missing, or a gradient is clearly wrong
   */
  public static void check(List<Family> problems, List<SolverConfig> solvers, long seed) {
    Stream.concat(problems.stream().map(Family::code), solvers.stream().map(SolverConfig::code))
        .flatMap(Optional::stream)
        .map(code -> KeptCode.requireRead(code).script())
        .filter(Objects::nonNull)
        .map(Script::language)
        .distinct()
        .forEach(Interpreters::require);
    double maxSeconds =
        solvers.stream().mapToDouble(solver -> solver.get(Parameters.MAX_SECONDS)).max().orElse(0);
    for (Family problem : problems) {
      if (problem instanceof UserFamily own && own.checksGradient()) {
        checkGradient(own, seed, maxSeconds);
      }
    }
  }

  private static void checkGradient(UserFamily family, long seed, double maxSeconds) {
    String id = family.identity() + "\n" + seed;
    if (CHECKED.contains(id)) {
      return;
    }
    double error = Double.NaN;
    try (ScriptObjective objective = new ScriptObjective(family, seed, maxSeconds, () -> false)) {
      ManifoldProblem problem = objective.load().prepare(Kernel.preferred());
      error =
          new DerivativeErrors(problem.objective(), problem.products(), objective.start(), seed)
              .ofGradient();
    } catch (UserCodeException e) {
      // An objective that fails costs only its own runs, whose rows will say why.
    }
    if (error > CLEARLY_WRONG) {
      throw new BadInputException(
          "the gradient of %s does not agree with differences of its F: at the start of seed %s, its slopes have a relative error of %s. evaluate must return ∂F/∂X. If F is not smooth there, add check_gradient: false to the problem."
              .formatted(family.describe(), seed, String.format(Locale.ROOT, "%.2g", error)));
    }
    CHECKED.add(id);
  }
}

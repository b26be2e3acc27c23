package procrustes.internal.run.user;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import procrustes.BadInputException;
import procrustes.internal.config.MethodKeys;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.Script;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserClass;
import procrustes.internal.method.MethodType;

/** {@code method: script}, and what a sweep has to do for its scripts before the work. */
public final class Scripts {
  public static final MethodType TYPE =
      new MethodType(
          MethodKeys.forUserCode("script", Parameters.SCRIPT),
          ScriptRun::run,
          10,
          Set.of(MethodType.Trait.USER_CODE));

  private Scripts() {}

  /**
   * Makes sure that this JVM can run the scripts among these solvers. It runs none of them.
   *
   * @throws BadInputException if Python or NumPy is missing
   */
  public static void check(List<SolverConfig> solvers) {
    if (!files(solvers).isEmpty()) {
      Interpreters.giveBack(Interpreters.borrow(Thread.currentThread()::isInterrupted));
    }
  }

  /** The scripts among these solvers, by the names under which a results folder keeps them. */
  public static Map<String, byte[]> files(List<SolverConfig> solvers) {
    Map<String, byte[]> files = new TreeMap<>();
    for (SolverConfig solver : solvers) {
      if (solver.find(Parameters.SCRIPT) != null) {
        files.put(keptName(solver), source(solver));
      }
    }
    return files;
  }

  /** The name under which a results folder keeps a solver's script. */
  public static String keptName(SolverConfig solver) {
    return "script-" + solver.get(Parameters.CODE_HASH) + ".py";
  }

  /** Passes on what scripts print, which is otherwise dropped. */
  public static void echoTo(Consumer<String> reader) {
    Interpreters.echoTo(reader);
  }

  /**
   * Ends the idle interpreters, so that all that they printed has been passed on, and no more is.
   */
  public static void stopEcho() {
    Interpreters.retireIdle();
    Interpreters.echoTo(printed -> {});
  }

  static byte[] source(SolverConfig solver) {
    Script script = solver.get(Parameters.SCRIPT);
    byte[] source = script.source();
    if (source == null) {
      throw new BadInputException(
          "%s is gone, or is no longer version %s. Its results folder keeps that as specs/%s: give that file as script, or remove code_hash."
              .formatted(
                  script.location(),
                  UserClass.abbreviate(solver.get(Parameters.CODE_HASH)),
                  keptName(solver)));
    }
    return source;
  }
}

package procrustes.internal.run.user;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;
import procrustes.testing.Python;

/**
 * What a call between the JVM and a script adds, at 100×10: the real time of a loop that does
 * nothing else, with a cheap F, over its calls. The argument is the number of calls, 20,000 by
 * default.
 */
public final class ScriptCallBenchmark {
  private static final String PYTHON =
      """
      def solve(p, calls):
          for _ in range(calls):
              p.evaluate(p.x0)
          return p.x0
      class Problem:
          def __init__(self, m, n, seed): pass
          def evaluate(self, x): return 0.0, x
      """;
  private static final String OCTAVE =
      """
      function X = caller(p, o)
        X = p.x0;
        for k = 1:o.calls
          [f, G] = p.evaluate(X);
        end
      end
      """;
  private static final String OCTAVE_OBJECTIVE =
      "function p = flat(m, n, seed)\n  p.evaluate = @(X) deal(0, X);\nend";

  private ScriptCallBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Python.require();
    int calls = arguments.length == 0 ? 20_000 : Integer.parseInt(arguments[0]);
    Path folder = Files.createTempDirectory("script-calls");
    Path python = UserSweeps.write(folder, "both.py", PYTHON);
    Path caller = UserSweeps.write(folder, "caller.m", OCTAVE);
    Path flat = UserSweeps.write(folder, "flat.m", OCTAVE_OBJECTIVE);
    report("Python solver", calls, () -> solverSeconds(python, calls));
    report("Python objective", calls, () -> objectiveSeconds(python, calls));
    report("Octave solver", calls, () -> solverSeconds(caller, calls));
    report("Octave objective", calls, () -> objectiveSeconds(flat, calls));
    for (Path file : List.of(python, caller, flat, folder)) {
      Files.delete(file);
    }
  }

  /** The first round starts the worker and warms the JVM. */
  private static void report(String what, int calls, DoubleSupplier seconds) {
    seconds.getAsDouble();
    System.out.printf(
        Locale.ROOT, "%-18s %.3f ms a call%n", what, 1e3 * seconds.getAsDouble() / calls);
  }

  private static double solverSeconds(Path script, int calls) {
    String solver = "{method: script, script: '%s', options: {calls: %d}}".formatted(script, calls);
    RunResult result =
        UserSweeps.run(UserSweeps.sweep("{family: kohn-sham, size: 100x10}", solver, "1")).get(0);
    return result.execution().busySeconds();
  }

  /** The objective does no work, so all of the time is the call's. */
  private static double objectiveSeconds(Path script, int calls) {
    Sweep sweep =
        UserSweeps.sweep(
            "{family: script, script: '%s', size: 100x10}".formatted(script), "{}", "1");
    try (var objective =
        new ScriptObjective((UserFamily) sweep.problems().get(0), 1, 60, () -> false)) {
      DMatrixRMaj gradient = objective.load().start().createLike();
      long start = System.nanoTime();
      for (int call = 0; call < calls; call++) {
        objective.evaluate(objective.start(), gradient);
      }
      return (System.nanoTime() - start) * 1e-9;
    }
  }
}

package procrustes.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Specs;

/**
 * What running a solver as a script adds at 100×10: a run's real time, less that of the script and
 * the objective. Set PYSPARK_PYTHON if python3 has no NumPy.
 */
public final class ScriptBenchmark {
  private static final int CALLS = 5000;
  private static final String SCRIPT =
      """
      def solve(problem, calls):
          for _ in range(calls):
              problem.evaluate(problem.x0)
          return problem.x0
      """;

  private ScriptBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Path script = Files.writeString(Files.createTempFile("calls", ".py"), SCRIPT);
    Sweep sweep =
        Specs.read(
            """
            problems: {family: wopp, structure: 1, size: 100x10}
            solvers: {method: script, script: '%s', options: {calls: [%d, 0]}}
            """
                .formatted(script, CALLS));
    Files.delete(script);
    Runner runner = new Runner(new Recording(true, false, CertificateLevel.NONE), "", () -> false);
    System.out.printf(
        Locale.ROOT,
        "a call of evaluate adds %.4f ms%na further run adds %.3f ms%n",
        medianOverhead(runner, sweep, 0, 11) / CALLS,
        medianOverhead(runner, sweep, 1, 1001));
  }

  private static double medianOverhead(Runner runner, Sweep sweep, int index, int repeats) {
    double[] milliseconds = new double[repeats];
    for (int i = 0; i < repeats; i++) {
      RunResult result = runner.run(sweep.run(index));
      if (result.outcome() == null) {
        throw new IllegalStateException(result.message());
      }
      milliseconds[i] = 1e3 * (result.execution().busySeconds() - result.outcome().times().solve());
    }
    Arrays.sort(milliseconds);
    return milliseconds[repeats / 2];
  }
}

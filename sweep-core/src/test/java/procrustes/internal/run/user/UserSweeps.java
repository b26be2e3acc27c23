package procrustes.internal.run.user;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import procrustes.internal.run.Columns;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Specs;

/** Small sweeps of users' code. */
final class UserSweeps {
  static final String PROBLEM = "{family: wopp, structure: 1, size: 6x2}";

  /** Converges on {@link #PROBLEM}. */
  static final String DESCENT =
      """
      import numpy as np
      def descend(problem):
          x = problem.x0
          while np.linalg.norm((g := problem.evaluate(x)[1]) - x @ g.T @ x) > problem.tolerance:
              u, _, vt = np.linalg.svd(x - 2e-3 * (g - x @ g.T @ x), full_matrices=False)
              problem.iterate(x := u @ vt)
          return x
      """;

  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private UserSweeps() {}

  static Sweep sweep(String problem, String solver, String seeds) {
    return Specs.read(
        "{problems: [%s], solvers: [%s], seeds: [%s]}".formatted(problem, solver, seeds));
  }

  /** Writes a script, and returns its entry under {@code solvers}. */
  static String script(Path folder, String source, String moreKeys) {
    return "{method: script, script: '%s', %s}"
        .formatted(write(folder, "mine.py", source), moreKeys);
  }

  static Path write(Path folder, String name, String content) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.writeString(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Runner runner(BooleanSupplier cancelled) {
    return new Runner(new Recording(true, true), "", cancelled);
  }

  static List<RunResult> run(Sweep sweep) {
    Runner runner = runner(() -> false);
    return IntStream.range(0, sweep.size()).mapToObj(i -> runner.run(sweep.run(i))).toList();
  }

  static Object cell(RunResult result, String name) {
    return Columns.RUNS.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value()
        .apply(result);
  }

  /** Whether a process runs. One that has died may wait as a zombie, which has no command. */
  static boolean isRunning(long pid) {
    return ProcessHandle.of(pid).flatMap(process -> process.info().command()).isPresent();
  }

  static void await(String what, BooleanSupplier condition) throws InterruptedException {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - end > 0) {
        throw new AssertionError("waited in vain until " + what);
      }
      Thread.sleep(10);
    }
  }
}

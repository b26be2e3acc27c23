package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.await;
import static procrustes.internal.run.user.UserSweeps.isRunning;
import static procrustes.internal.run.user.UserSweeps.script;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.Status;
import procrustes.testing.Octave;
import procrustes.testing.Python;

/** The ends of an interpreter that take a JVM, or a long wait, to see. */
class ScriptProcessesIT {
  @TempDir private Path folder;

  /** Stands for an executor. */
  public static void main(String[] arguments) {
    UserSweeps.run(sweep(PROBLEM, arguments[0], "1"));
  }

  @Test
  void noProcessOutlivesAnExecutorThatIsKilled() throws Exception {
    Path log = folder.resolve("pids");
    Process executor =
        executor(
            script(
                folder, ScriptFailuresTest.HANGING, "options: {detach: false, log: " + log + "}"));
    List<Long> pids;
    try {
      await("the script hung", () -> Files.exists(log));
      pids = Files.readAllLines(log).stream().map(Long::valueOf).toList();
      assertThat(pids).hasSize(3).allMatch(UserSweeps::isRunning);
    } finally {
      executor.destroyForcibly();
    }

    for (long pid : pids) {
      await("process " + pid + " ended", () -> !isRunning(pid));
    }
  }

  @Test
  void aHungOctaveAndItsFolderDoNotOutliveAnExecutorThatIsKilled() throws Exception {
    Octave.require();
    Path log = folder.resolve("log");
    String source =
        """
        function X = mine(p, o)
          file = fopen([o.log, '.new'], 'w');
          fprintf(file, '%d\\n%s\\n', getpid(), mfilename('fullpath'));
          fclose(file);
          rename([o.log, '.new'], o.log);
          while true, end
        end
        """;
    Process executor =
        executor(
            "{method: script, script: %s, options: {log: %s}}"
                .formatted(UserSweeps.write(folder, "mine.m", source), log));
    try {
      await("the script hung", () -> Files.exists(log));
    } finally {
      executor.destroyForcibly();
    }
    List<String> lines = Files.readAllLines(log);
    await("Octave ended", () -> !isRunning(Long.parseLong(lines.get(0))));
    await("its folder went", () -> !Files.exists(Path.of(lines.get(1)).getParent()));
  }

  private Process executor(String solver) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-D" + Python.PROPERTY + "=" + Python.require(),
            "-cp",
            System.getProperty("java.class.path"),
            getClass().getName(),
            solver)
        .redirectErrorStream(true)
        .redirectOutput(Redirect.DISCARD)
        .start();
  }

  @Test
  void aHangOnImportIsATimeout() {
    Python.require();
    String solver = script(folder, "import time\ntime.sleep(600)", "max_seconds: 0.1");

    assertThat(UserSweeps.run(sweep(PROBLEM, solver, "1")).get(0).status())
        .isEqualTo(Status.TIMEOUT);
  }
}

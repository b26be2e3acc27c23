package procrustes.internal.run.user;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.internal.run.user.UserSweeps.DESCENT;
import static procrustes.internal.run.user.UserSweeps.PROBLEM;
import static procrustes.internal.run.user.UserSweeps.await;
import static procrustes.internal.run.user.UserSweeps.cell;
import static procrustes.internal.run.user.UserSweeps.isRunning;
import static procrustes.internal.run.user.UserSweeps.script;
import static procrustes.internal.run.user.UserSweeps.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.BadInputException;
import procrustes.Status;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Sweep;
import procrustes.testing.Python;

/** Each way in which a script can fail costs that run alone. */
class ScriptFailuresTest {
  /** Starts children in and out of its process group, names them, and hangs holding the lock. */
  static final String HANGING =
      DESCENT
          + """
          import os, subprocess
          def solve(p, log, detach):
              descend(p)
              child = subprocess.Popen(["sleep", "600"], start_new_session=detach)
              orphan = subprocess.check_output("sleep 600 >/dev/null & echo $!", shell=True)
              with open(log + ".new", "w") as names:
                  print(os.getpid(), child.pid, int(orphan), sep="\\n", file=names)
              os.rename(log + ".new", log)
              sum(range(10 ** 13))
          """;

  @TempDir private Path folder;
  private String python;

  @BeforeEach
  void findPython() {
    python = Python.require();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          raise ValueError("no luck") | ValueError: no luck (mine.py, line 4)
          sys.exit(3)                 | SystemExit: 3 (mine.py, line 4)
          return solve(p)             | RecursionError
          return p.x0.T               | solve's result must be a real array of shape (6, 2), not (2, 6)
          return None                 | solve's result must be a real array of shape (6, 2), not NoneType
          return p.x0, 1.0            | not tuple
          return p.x0 * 1j            | not one of complex128
          return p.x0 * np.nan        | solve returned an X with entries that are NaN or infinite
          p.evaluate(p.x0[0])         | evaluate's x must be a real array of shape (6, 2), not (2,) (mine.py, line 4)
          print("bye"); os._exit(3)   | Python ended with exit code 3, after printing: bye (mine.py)
          os.fork() and os.kill(os.getpid(), 9); time.sleep(600) | Python was ended by signal 9
          """)
  void aFailureIsAnErrorRowAndTheNextRunIsWell(String statement, String message) {
    String source =
        "import os, sys, time, numpy as np\ndef solve(p):\n  if p.seed == 1:\n    "
            + statement
            + "\n  return descend(p)\n"
            + DESCENT;

    List<RunResult> results = UserSweeps.run(sweep(PROBLEM, script(folder, source, ""), "1, 2"));

    assertThat(results.get(0).status()).isEqualTo(Status.ERROR);
    assertThat(cell(results.get(0), "fault"))
        .isEqualTo(message.endsWith("signal 9") ? "machine" : "solver");
    assertThat(results.get(0).message()).contains(message).doesNotContain("procrustes.internal");
    assertThat(results.get(1).status()).as(results.get(1).message()).isEqualTo(Status.CONVERGED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          def solve(p) return 1 | (mine.py, line 1)
          import no_such_module | No module named 'no_such_module' (mine.py, line 1)
          def main(p): pass     | the script must define solve(problem)
          def solve(p): pass    | unexpected keyword argument 'step'
          """)
  void aScriptThatCannotBeCalledSaysWhy(String source, String message) {
    RunResult result = run(source, "options: {step: 1}");

    assertThat(result.status()).isEqualTo(Status.ERROR);
    assertThat(result.message()).contains(message);
    assertThat(cell(result, "fault")).isEqualTo(source.startsWith("import") ? "machine" : "solver");
  }

  @Test
  void aHangIsKilledAtMaxSecondsAndIsATimeoutWhateverItsLastIterate() {
    // X₀ meets this tolerance, but a solver that never returns has not solved anything.
    RunResult result =
        run("def solve(p): sum(range(10 ** 13))", "max_seconds: 0.2, tolerance: 1e9");

    assertThat(result.status()).isEqualTo(Status.TIMEOUT);
    assertThat(result.message()).contains("killed at max_seconds");
    assertThat(result.outcome().times().solve()).isGreaterThanOrEqualTo(0.2);
    assertThat(run(DESCENT + "solve = descend", "").status()).isEqualTo(Status.CONVERGED);
  }

  @Test
  void aScriptThatKeepsCallingTimesOutToo() {
    String endless = "def solve(p):\n  while True: p.hessian(p.x0, p.x0)";

    assertThat(run(endless, "max_seconds: 0.05").status()).isEqualTo(Status.TIMEOUT);
  }

  @Test
  void aScriptThatSwallowsTheStopIsKilledWithItsResultKept() {
    RunResult result =
        run(
            "def solve(p):\n  while True:\n    try: p.iterate(p.x0)\n    except: pass",
            "max_iterations: 3");

    assertThat(result.status()).isEqualTo(Status.MAX_ITERATIONS);
    assertThat(result.outcome().last().iteration()).isEqualTo(3);
  }

  @Test
  void cancellingKillsAHungScriptWithItsChildren() throws Exception {
    Path log = folder.resolve("pids");
    Sweep sweep =
        sweep(PROBLEM, script(folder, HANGING, "options: {detach: true, log: " + log + "}"), "1");

    assertThatThrownBy(() -> UserSweeps.runner(() -> Files.exists(log)).run(sweep.run(0)))
        .isInstanceOf(CancellationException.class);

    assertThat(Files.readAllLines(log)).hasSize(3);
    for (String pid : Files.readAllLines(log)) {
      await("process " + pid + " ended", () -> !isRunning(Long.parseLong(pid)));
    }
  }

  @Test
  void aMissingPythonOrNumPyIsSaidBeforeTheWork() throws IOException {
    Sweep sweep = sweep(PROBLEM, script(folder, "raise Exception", ""), "1");
    Path bare = folder.resolve("bare-python");
    Files.writeString(bare, "#!/bin/sh\necho welcome\nexec " + python + " -I -S \"$@\"\n");
    assertThat(bare.toFile().setExecutable(true)).isTrue();
    try {
      sweep.checkScripts();
      System.setProperty(Python.PROPERTY, folder.resolve("absent").toString());
      sweep(PROBLEM, "{}", "1").checkScripts();
      assertThatThrownBy(() -> sweep.checkScripts())
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("absent' cannot be run", "PYSPARK_PYTHON");
      System.setProperty(Python.PROPERTY, bare.toString());
      assertThatThrownBy(() -> sweep.checkScripts())
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("No module named 'numpy'");
    } finally {
      Python.require();
    }
  }

  private RunResult run(String source, String moreKeys) {
    return UserSweeps.run(sweep(PROBLEM, script(folder, source, moreKeys), "1")).get(0);
  }
}

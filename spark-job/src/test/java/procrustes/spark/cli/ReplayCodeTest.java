package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.BadInputException;
import procrustes.UserSolver;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.user.Scripts;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.Specs;

/** Opening a folder runs none of its code, and a replay does so only when it is allowed to. */
class ReplayCodeTest {
  private static final String PYTHON = "procrustes.python";
  private static final AtomicInteger MADE = new AtomicInteger();
  private static final String SCRIPT =
      """
      open('%s', 'w').close()
      def solve(problem):
          print('from the script')
          return -problem.x0
      """;

  /** Counts its objects. */
  public static final class Idle implements UserSolver {
    public Idle() {
      MADE.incrementAndGet();
    }

    @Override
    public DMatrixRMaj solve(Problem problem, Map<String, Object> options) {
      return problem.x0();
    }
  }

  @AfterEach
  void restore() {
    System.clearProperty(PYTHON);
  }

  @Test
  void onlyAnAllowedReplayRunsCode(@TempDir Path temporary) throws IOException {
    Path ran = temporary.resolve("ran");
    Path script = Files.writeString(temporary.resolve("mine.py"), SCRIPT.formatted(ran));
    Path spec =
        Specs.write(
            temporary,
            """
            problems: {family: wopp, structure: 1, size: 6x2}
            solvers: [{method: script, script: mine.py}, {method: class, class: %s}, {}]
            """
                .formatted(Idle.class.getName()));
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    requirePython(sweep);
    String scripted = sweep.run(0).runId();
    Path out = temporary.resolve("out");
    succeed("run", spec, "--out", out);
    Files.delete(ran);
    Files.delete(script);
    MADE.set(0);

    succeed("status", out, "--cores", 2);
    succeed("report", out);
    succeed("replay", out, sweep.run(2).runId());
    assertThat(refuse("replay", out, scripted)).contains("specs/script-", "--allow-code");
    assertThat(refuse("replay", out, sweep.run(1).runId())).contains("Idle", "--allow-code");
    assertThat(ran).doesNotExist();
    assertThat(MADE).hasValue(0);

    Command replay = succeed("replay", out, scripted, "--allow-code");
    assertThat(replay.out()).contains("is identical to its row");
    assertThat(replay.err()).contains("from the script");
    succeed("replay", out, sweep.run(1).runId(), "--allow-code");
    assertThat(MADE).hasValue(1);

    Path kept = out.resolve("specs").resolve(Scripts.keptName(sweep.run(0).settings()));
    assertThat(kept).hasContent(SCRIPT.formatted(ran));
    Files.writeString(kept, "raise Exception");
    Files.deleteIfExists(kept.resolveSibling("." + kept.getFileName() + ".crc"));
    assertThat(refuse("replay", out, scripted, "--allow-code")).contains("has been changed");
  }

  private static void requirePython(Sweep sweep) {
    System.setProperty(
        PYTHON, Objects.requireNonNullElse(System.getenv("PYSPARK_PYTHON"), "/usr/bin/python3"));
    try {
      Scripts.check(sweep.solvers());
    } catch (BadInputException e) {
      assumeTrue("true".equalsIgnoreCase(System.getenv("CI")), e.getMessage());
      throw e;
    }
  }
}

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
import java.util.zip.ZipFile;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.BadInputException;
import procrustes.UserSolver;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.user.KeptCode;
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
      import helper
      def solve(problem):
          print('from the script')
          return helper.SIGN * problem.x0
      class Problem:
          def __init__(self, m, n, seed): pass
          def evaluate(self, x): return x.sum(), 1 + 0 * x
          def metrics(self, x): return {"corner": x[0, 0]}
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
    Path helper = Files.writeString(temporary.resolve("helper.py"), "SIGN = -1");
    Path spec =
        Specs.write(
            temporary,
            """
            problems: [{family: wopp, structure: 1, size: 6x2}, {family: script, script: mine.py, size: 3x1}]
            solvers: [{method: script, script: mine.py}, {method: class, class: %s}, {}]
            """
                .formatted(Idle.class.getName()));
    Sweep sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    requirePython(sweep);
    String objective = sweep.run(5).runId();
    String scripted = sweep.run(0).runId();
    Path out = temporary.resolve("out");
    succeed("run", spec, "--out", out);
    Files.delete(ran);
    Files.delete(script);
    Files.delete(helper);
    MADE.set(0);

    succeed("status", out, "--cores", 2);
    succeed("report", out);
    succeed("replay", out, sweep.run(2).runId());
    assertThat(refuse("replay", out, scripted)).contains("specs/script-", "--allow-code");
    assertThat(refuse("replay", out, sweep.run(1).runId())).contains("Idle", "--allow-code");
    assertThat(refuse("replay", out, objective)).contains("specs/script-", "--allow-code");
    succeed("export", out, objective, "--instance", "--out", temporary.resolve("start.mat"));
    assertThat(ran).doesNotExist();
    assertThat(MADE).hasValue(0);

    Command replay = succeed("replay", out, scripted, "--allow-code");
    assertThat(replay.out()).contains("is identical to its row");
    assertThat(replay.err()).contains("from the script");
    succeed("replay", out, sweep.run(1).runId(), "--allow-code");
    assertThat(MADE).hasValue(1);
    assertThat(succeed("replay", out, objective, "--allow-code").out()).contains("corner=");
    try (ZipFile jar =
        new ZipFile(
            out.resolve("specs").resolve(KeptCode.keptName(sweep.run(1).code().get(0))).toFile())) {
      assertThat(jar.getEntry(Idle.class.getName().replace('.', '/') + ".class")).isNotNull();
    }

    Path kept =
        out.resolve("specs")
            .resolve(KeptCode.keptName(sweep.run(0).settings().code().orElseThrow()));
    assertThat(kept).hasContent(SCRIPT.formatted(ran));
    Files.writeString(kept, "raise Exception");
    Files.deleteIfExists(kept.resolveSibling("." + kept.getFileName() + ".crc"));
    assertThat(refuse("replay", out, scripted, "--allow-code")).contains("has been changed");
  }

  private static void requirePython(Sweep sweep) {
    System.setProperty(
        PYTHON, Objects.requireNonNullElse(System.getenv("PYSPARK_PYTHON"), "/usr/bin/python3"));
    try {
      sweep.checkScripts();
    } catch (BadInputException e) {
      assumeTrue("true".equalsIgnoreCase(System.getenv("CI")), e.getMessage());
      throw e;
    }
  }
}

package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

/** Real drivers that are killed or cannot write. CrashIT covers every step between these. */
@ExtendWith(LocalSpark.class)
@Timeout(600)
class DriverFaultsIT {
  private static final String FIRST_SEED = Specs.SMALL.replace("[1, 2, 3]", "1");

  private static List<String> undisturbed;

  @TempDir Path temporary;
  private Path results;
  private Path spec;

  @BeforeAll
  static void runUndisturbed(@TempDir Path directory) throws IOException {
    succeed("run", Specs.write(directory, Specs.SMALL), "--out", directory.resolve("results"));
    undisturbed = DuckDb.reproducible(directory.resolve("results"));
  }

  /** Starts from a folder with some runs, so that the sweep ends in a compaction. */
  @BeforeEach
  void begin() throws IOException {
    results = temporary.resolve("results");
    spec = Specs.write(temporary, Specs.SMALL);
    succeed("run", Specs.write(temporary, FIRST_SEED), "--out", results);
  }

  @AfterEach
  void reset() {
    FaultyFileSystem.reset();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rename .*\\.runs .*\\.ready",
        "rename .*\\.solutions .*",
        "rename .*\\.traces .*",
        "rename .*\\.ready .*",
        "create .*/merged-.*\\.traces",
        "rename .*/journal",
        "delete .*/runs/.*",
        "delete .*/traces/.*",
        "rename .*/new/runs/.*",
        "delete .*/journal",
        "delete .*/swap"
      })
  void aDriverKilledBeforeAnyStepIsResumed(String step) throws Exception {
    try (DriverProcess driver = new DriverProcess(spec, results, step)) {
      driver.awaitStep();
      assertThat(refuse("run", spec, "--out", results)).contains("another driver");
    }
    assertThat(DuckDb.select("run_id", results, "runs")).doesNotHaveDuplicates();
    assertThat(succeed("status", results).out()).containsPattern(": (4|12) done");

    assertResumes();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "create .*\\.traces",
        "rename .*\\.ready .*",
        "create .*/merged-.*",
        "rename .*/new/traces/.*"
      })
  void aFailingWriteIsReportedAndResumed(String failing) {
    FaultyFileSystem.inject(
        step -> {
          if (step.matches(failing)) {
            throw new IOException("No space left on device");
          }
        });

    Command failed = Command.run("run", spec, "--out", FaultyFileSystem.at(results)).exitsWith(1);

    assertThat(failed.err())
        .contains("No space left", "run the same command")
        .doesNotContain("\tat");
    assertThat(DuckDb.select("run_id", results, "runs")).doesNotHaveDuplicates();
    assertResumes();
  }

  @Test
  void aDriverKilledInMidSweepKeepsWhatItHadFinished() throws Exception {
    Path larger =
        Specs.write(
            temporary,
            Specs.SMALL.replace("8x3", "200x30").replace("[1, 2, 3]", "{from: 1, to: 40}"));
    Path killed = temporary.resolve("killed");
    try (DriverProcess driver = new DriverProcess(larger, killed, DriverProcess.NEVER)) {
      driver.await(() -> hasRows(killed));
    }
    List<String> finished = DuckDb.select("run_id, epoch_us(finished_at)", killed, "runs");
    assertThat(finished).hasSizeBetween(1, 159);

    succeed("run", larger, "--out", killed);

    Path whole = temporary.resolve("whole");
    succeed("run", larger, "--out", whole);
    assertThat(DuckDb.reproducible(killed)).isEqualTo(DuckDb.reproducible(whole));
    assertThat(DuckDb.select("run_id, epoch_us(finished_at)", killed, "runs"))
        .containsAll(finished);
  }

  @Test
  void aRunningSweepCanBeReadAndCtrlCSaysHowToGoOn() throws Exception {
    Path endless = Specs.write(temporary, Specs.QUICK_THEN_ENDLESS);
    Path stopped = temporary.resolve("stopped");
    try (DriverProcess driver = new DriverProcess(endless, stopped, DriverProcess.NEVER)) {
      driver.await(() -> hasRows(stopped));
      assertThat(succeed("sql", stopped, "SELECT m FROM runs").err()).contains("partial");
      assertThat(succeed("report", stopped).err()).contains("partial");

      driver.interrupt();

      assertThat(driver.output().strip())
          .endsWith("run the same command again to go on.")
          .doesNotContain("Exception", "ERROR");
    }
    assertThat(succeed("status", stopped).out()).contains("1 done, 1 missing, 0 failed (partial)");
  }

  private static boolean hasRows(Path folder) {
    return !DuckDb.files(folder, "runs").isEmpty();
  }

  private void assertResumes() {
    succeed("run", spec, "--out", results);
    assertThat(DuckDb.reproducible(results)).isEqualTo(undisturbed);
    assertThat(DuckDb.files(results, "runs")).hasSize(1);
  }
}

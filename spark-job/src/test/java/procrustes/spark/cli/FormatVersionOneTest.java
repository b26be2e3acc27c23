package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Folders;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

/** Every release must open this folder, which the first one wrote. Never write it again. */
@ExtendWith(LocalSpark.class)
class FormatVersionOneTest {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1");
  private static final Path SPEC = FIXTURE.resolve("spec.yaml");

  @TempDir Path temporary;
  private Path results;

  @BeforeEach
  void copy() throws IOException {
    results = Folders.copy(FIXTURE.resolve("folder"), temporary.resolve("results"));
  }

  @Test
  void everyCommandReadsItAndNoneChangesIt() throws IOException {
    String query =
        "SELECT count(DISTINCT run_id) AS n, max(size(x)) AS entries, min(iteration) AS first"
            + " FROM runs JOIN traces USING (run_id) JOIN solutions USING (run_id)";
    String run = DuckDb.select("run_id", results, "runs").get(0);

    assertThat(succeed("status", results).out()).contains("21 done, 0 missing, 0 failed");
    assertThat(succeed("sql", results, query, "--format=csv").out()).endsWith("\n21,12,0\n");
    succeed("status", results, "--cores", 4);
    succeed("export", results, run, "--out", temporary.resolve("X.mtx"));
    // Its verdict depends on the processor's kernel, but the run must be found and rebuilt.
    Command replay = Command.run("replay", results, run);
    assertThat(replay.out()).as(replay.err()).contains("Run " + run);
    assertThat(Folders.contents(results)).isEqualTo(Folders.contents(FIXTURE.resolve("folder")));
    assertThat(results.resolve("procrustes-sweep.json")).content().contains("1");
    succeed("report", results);
  }

  @Test
  void replayLeavesOutWhatTheReleaseLackedOrBoundedOtherwise() throws IOException {
    Path old = temporary.resolve("old");
    succeed("run", FIXTURE.resolve("spec.yaml"), "--out", old);
    String run = DuckDb.select("min(run_id)", old, "runs").get(0);

    DuckDb.editRuns(
        old, "* REPLACE (gap_bound + 1 AS gap_bound, NULL::DOUBLE AS initial_objective)");
    assertThat(Command.run("replay", old, run).exitsWith(3).out())
        .contains("differs in initial_objective, gap_bound");
    DuckDb.editRuns(old, "* REPLACE ('0.1.0' AS version)");
    assertThat(succeed("replay", old, run).out()).contains("gradient_norm", "is identical");
  }

  @Test
  void itsStoredSpecStillGivesItsRuns() {
    String ids = DuckDb.files(results, "specs").get(0).toString();
    Sweep sweep = SpecReader.read(ids.replace(".parquet", ".yaml"), FileSource.LOCAL, notice -> {});

    assertThat(IntStream.range(0, sweep.size()).mapToObj(index -> sweep.run(index).runId()))
        .containsExactlyInAnyOrderElementsOf(DuckDb.select("run_id", results, "runs"));
  }

  @Test
  void itsNextRunMigratesItAndItCanGrow() throws IOException {
    List<String> before = DuckDb.select("run_id, objective, host", results, "runs");

    assertThat(succeed("run", SPEC, "--out", results).err())
        .contains("from format 1 to 2", "nothing to run");
    Path solutions = DuckDb.files(results, "solutions").get(0);
    assertThat(DuckDb.query("SELECT path_in_schema FROM parquet_metadata('" + solutions + "')"))
        .contains("x, list, element");
    succeed("run", Specs.write(temporary, Specs.SMALL), "--out", results);

    assertThat(DuckDb.select("run_id, objective, host", results, "runs"))
        .hasSize(33)
        .containsAll(before);
  }
}

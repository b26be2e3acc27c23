package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.Folders;

/** Copies the folder before every single file operation, and resumes from each copy. */
class CrashIT {
  @TempDir Path temporary;

  private record Crash(String step, Path folder) {}

  @AfterEach
  void reset() {
    FaultyFileSystem.reset();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rename is atomic", "rename copies"})
  void noStepOfCommitRetryOrCompactionLosesOrDoublesARun(String fileSystem) throws IOException {
    Staged staged = Staged.small(temporary);
    Path undisturbed = temporary.resolve("undisturbed");
    staged.complete(HadoopFiles.folder(undisturbed.toString()));
    List<String> expected = DuckDb.reproducible(undisturbed);

    List<Crash> crashes = record(staged, fileSystem);

    assertThat(crashes)
        .extracting(Crash::step)
        .anyMatch(step -> step.matches("delete .*/live/runs/.*"));
    FaultyFileSystem.inject(step -> {});
    Configuration configuration =
        HadoopFiles.folder(FaultyFileSystem.at(temporary)).configuration();
    int visible = 0;
    List<String> visibleBounds = List.of();
    for (Crash crash : crashes) {
      Folder folder = Folder.at(FaultyFileSystem.at(crash.folder), configuration);
      List<String> runs = DuckDb.select("run_id", crash.folder, "runs");
      assertThat(runs).as(crash.step).doesNotHaveDuplicates();
      assertThat(DuckDb.select("run_id", crash.folder, "solutions"))
          .as(crash.step)
          .doesNotHaveDuplicates()
          .containsAll(runs);
      if (!Store.isVacant(folder)) {
        List<String> seen = Snapshot.read(folder, CrashIT::runsWithSolutions);
        assertThat(seen)
            .as(crash.step)
            .doesNotHaveDuplicates()
            .hasSizeGreaterThanOrEqualTo(visible);
        visible = seen.size();
      }

      assertThat(DuckDb.select("bound_id", crash.folder, "bounds")).doesNotHaveDuplicates();
      List<String> bounds =
          Store.isVacant(folder) ? List.of() : Snapshot.read(folder, CrashIT::bounds);
      assertThat(bounds).as(crash.step).doesNotHaveDuplicates().containsAll(visibleBounds);
      visibleBounds = bounds;

      assertThat(staged.complete(folder)).as(crash.step).isEmpty();

      assertThat(DuckDb.select("bound_id", crash.folder, "bounds"))
          .as(crash.step)
          .doesNotHaveDuplicates()
          .containsAll(bounds);
      assertThat(DuckDb.reproducible(crash.folder)).as(crash.step).isEqualTo(expected);
      assertThat(DuckDb.files(crash.folder, "runs")).as(crash.step).hasSize(1);
    }
    assertThat(visible).isEqualTo(10);
    assertThat(visibleBounds).hasSize(1);
  }

  /**
   * A first driver leaves two error rows. A second gets their retries, and a speculative duplicate.
   */
  private List<Crash> record(Staged staged, String fileSystem) throws IOException {
    Path live = temporary.resolve("live");
    Folder folder = HadoopFiles.folder(FaultyFileSystem.at(live));
    List<Crash> crashes = new ArrayList<>();
    if (fileSystem.equals("rename copies")) {
      FaultyFileSystem.imitateObjectStore();
    }
    FaultyFileSystem.inject(
        step -> {
          // Until it is ready, what an executor stages is the same litter at every step.
          if (!step.matches("create .*/staging/.*(traces|solutions)")) {
            crashes.add(
                new Crash(step, Folders.copy(live, temporary.resolve("crash" + crashes.size()))));
          }
        });
    try (Store store = Store.open(folder, notice -> {})) {
      store.register(staged.sweep());
      staged.stage(folder, 0, 4);
      staged.stageBound(folder, 0, Completion.ERROR);
      Staged.publish(store);
    }
    DuckDb.editRuns(live, "* REPLACE (if(seed = 2, 'error', status) AS status)");
    try (Store store = Store.open(folder, notice -> {})) {
      staged.stage(folder, 2, 8);
      Staged.publish(store);
      staged.stage(folder, 6, 10);
      staged.stageBound(folder, 0, Completion.DONE);
      Staged.publish(store);
      Staged.compact(store);
    }
    return crashes;
  }

  private static List<String> bounds(Snapshot snapshot) throws IOException {
    List<String> bounds = new ArrayList<>();
    snapshot.forEachBound(List.of(), row -> bounds.add((String) row.get("bound_id")));
    return bounds;
  }

  private static List<String> runsWithSolutions(Snapshot snapshot) throws IOException {
    assertThat(snapshot.files(Table.SOLUTIONS)).hasSameSizeAs(snapshot.files(Table.RUNS));
    List<String> runs = new ArrayList<>();
    snapshot.forEachRun(List.of(), row -> runs.add(row.runId()));
    return runs;
  }
}

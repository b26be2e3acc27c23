package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;

class StoreTest {
  @TempDir Path temporary;
  private Path results;
  private Folder folder;
  private Staged staged;

  @BeforeEach
  void prepare() throws IOException {
    results = temporary.resolve("results");
    folder = HadoopFiles.folder(FaultyFileSystem.at(results));
    staged = Staged.small(temporary);
  }

  @AfterEach
  void reset() {
    FaultyFileSystem.reset();
  }

  @Test
  void overlappingAttemptsCountAndStoreEachRunOnce() throws IOException {
    AtomicInteger counted = new AtomicInteger();
    try (Store store = Store.open(folder, notice -> {})) {
      staged.stage(folder, 0, 5);
      staged.stage(folder, 0, 5);
      staged.stage(folder, 3, 12);
      store.publish((task, runs) -> counted.addAndGet(runs));
      assertThat(DuckDb.select("run_id", results, "runs")).isNotEmpty().doesNotHaveDuplicates();
      Staged.compact(store);
    }
    assertThat(counted).hasValue(12);
    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(12).doesNotHaveDuplicates();
    assertThat(DuckDb.select("run_id, iteration", results, "traces")).doesNotHaveDuplicates();
  }

  @Test
  void runsStagedAfterTheDriverDiedAreKept() throws IOException {
    Store.open(folder, notice -> {}).close();
    staged.stage(folder, 0, 5);

    Store.open(folder, notice -> {}).close();

    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(5);
  }

  @Test
  void aPartThatLostItsTracesIsNotPublished() throws IOException {
    try (Store store = Store.open(folder, notice -> {})) {
      staged.stage(folder, 0, 5);
      folder.delete(folder.list(folder.staging(), ".traces").values().iterator().next().getPath());
      store.publish((task, runs) -> {});
    }
    assertThat(DuckDb.files(results, "runs")).isEmpty();
  }

  @Test
  void aWriterThatFailedNeverCommits() throws IOException {
    PartWriter writer = new PartWriter(folder, staged.sweep().recording(), 0);
    FaultyFileSystem.inject(
        step -> {
          if (step.endsWith(".solutions")) {
            throw new IOException("disk full");
          }
        });
    assertThatThrownBy(() -> writer.add(staged.results().get(0))).hasMessage("disk full");
    FaultyFileSystem.reset();

    assertThatThrownBy(writer::commit).isInstanceOf(IOException.class);
    assertThat(folder.list(folder.staging(), ".ready")).isEmpty();
  }

  @Test
  void compactionKeepsColumnsOfOtherReleasesAndFilesOfUsers() throws IOException {
    try (Store store = Store.open(folder, notice -> {})) {
      staged.stage(folder, 0, 5);
      store.publish((task, runs) -> {});
    }
    DuckDb.editRuns(results, "* EXCLUDE (gap_bound), 7 AS later_column");
    Files.writeString(results.resolve("runs/_notes"), "mine");

    staged.complete(folder);

    assertThat(DuckDb.select("count(*), sum(later_column), count(gap_bound)", results, "runs"))
        .containsExactly("12|35|7");
    assertThat(results.resolve("runs/_notes")).hasContent("mine");
  }

  @Test
  void aReaderStartsAgainWhenACompactionTakesItsFiles() throws IOException {
    try (Store store = Store.open(folder, notice -> {})) {
      staged.stage(folder, 0, 5);
      staged.stage(folder, 5, 12);
      store.publish((task, runs) -> {});
      AtomicInteger attempts = new AtomicInteger();

      Census census =
          Snapshot.read(
              folder,
              snapshot -> {
                if (attempts.incrementAndGet() == 1) {
                  Staged.compact(store);
                }
                return Census.of(snapshot);
              });

      assertThat(attempts).hasValue(2);
      assertThat(census.done()).isEqualTo(12);
    }
  }

  @Test
  void aProbeIsInvisibleFromAnotherDiskAndTheFolderIsLeftAsFound() throws IOException {
    try (Store store = Store.open(folder, notice -> {})) {
      VisibilityProbe probe = VisibilityProbe.leave(folder);
      probe.requireWritable();
      store.abandon();
      assertThatThrownBy(probe::requireWritable).hasMessageContaining("does not see");
    }
    assertThat(results).doesNotExist();
  }
}

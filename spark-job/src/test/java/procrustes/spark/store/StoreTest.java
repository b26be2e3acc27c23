package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.DuckDb;

class StoreTest extends StoreFixture {
  @Test
  void overlappingAttemptsCountAndStoreEachRunOnce() throws IOException {
    AtomicInteger counted = new AtomicInteger();
    try (Store store = open()) {
      staged.stage(folder, 0, 5);
      staged.stage(folder, 0, 5);
      staged.stage(folder, 3, 12);
      store.publish(List.of(), row -> counted.incrementAndGet());
      assertThat(DuckDb.select("run_id", results, "runs")).isNotEmpty().doesNotHaveDuplicates();
      Staged.compact(store);
    }
    assertThat(counted).hasValue(12);
    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(12).doesNotHaveDuplicates();
    assertThat(DuckDb.select("run_id, iteration", results, "traces")).doesNotHaveDuplicates();
  }

  @Test
  void runsStagedAfterTheDriverDiedAreKept() throws IOException {
    open().close();
    staged.stage(folder, 0, 5);

    open().close();

    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(5);
  }

  @Test
  void aPartThatLostItsTracesIsNotPublished() throws IOException {
    try (Store store = open()) {
      staged.stage(folder, 0, 5);
      folder.delete(Staging.ready(folder, Set.of()).get(0).file(Table.TRACES).path());
      Staged.publish(store);
    }
    assertThat(DuckDb.files(results, "runs")).isEmpty();
  }

  @Test
  void compactionKeepsColumnsOfOtherReleasesAndFilesOfUsers() throws IOException {
    try (Store store = open()) {
      staged.stage(folder, 0, 5);
      Staged.publish(store);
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
    try (Store store = open()) {
      staged.stage(folder, 0, 5);
      staged.stage(folder, 5, 12);
      Staged.publish(store);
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
    try (Store store = open()) {
      VisibilityProbe probe = VisibilityProbe.leave(folder);
      probe.requireWritable();
      store.abandon();
      assertThatThrownBy(probe::requireWritable).hasMessageContaining("does not see");
    }
    assertThat(results).doesNotExist();
  }
}

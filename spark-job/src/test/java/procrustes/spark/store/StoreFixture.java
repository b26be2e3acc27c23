package procrustes.spark.store;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;

/** A folder that does not exist yet, on a file system that a test can break, and runs for it. */
abstract class StoreFixture {
  @TempDir Path temporary;
  Path results;
  Folder folder;
  Staged staged;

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

  Store open() throws IOException {
    return Store.open(folder, notice -> {});
  }

  /** Leaves the first five runs in one published part. */
  void publishFive() throws IOException {
    try (Store store = open()) {
      store.register(staged.sweep());
      staged.stage(folder, 0, 5);
      Staged.publish(store);
    }
  }

  Snapshot snapshot() throws IOException {
    return Snapshot.read(folder, snapshot -> snapshot);
  }

  Path firstFile(String table) {
    return DuckDb.files(results, table).get(0);
  }
}

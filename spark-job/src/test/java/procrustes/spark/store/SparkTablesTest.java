package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import procrustes.internal.run.InstanceBound.Completion;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.session.SparkTables;
import procrustes.spark.store.read.Census;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Folders;
import procrustes.spark.testing.LocalSpark;

/** What Spark SQL sees of a folder. */
@ExtendWith(LocalSpark.class)
class SparkTablesTest extends StoreFixture {
  private List<String> warnings;

  @Test
  void bothLayoutsOfSolutionsAndTheBoundsAreReadUnderAnyFolderName() throws IOException {
    Path odd = temporary.resolve("[v2] 04:05 {a,b} k=%20#?*\\");
    Folders.copy(Path.of("src/test/resources/format-1/folder"), odd);
    folder = HadoopFiles.folder(odd.toString());
    try (Store store = open()) {
      staged.stage(folder, 0, 12);
      staged.stageBound(folder, 0, Completion.DONE);
      Staged.publish(store);
    }
    Files.copy(DuckDb.files(odd, "solutions").get(0), odd.resolve("solutions/copy.parquet"));

    // Each X has n columns of length 1.
    Row solutions =
        query(
            "SELECT count(*), count_if(size(x) = m * n),"
                + " count_if(abs(aggregate(x, 0D, (sum, entry) -> sum + entry * entry) - n) < 1e-9)"
                + " FROM solutions");

    assertThat(solutions.mkString(" ")).isEqualTo("33 33 33");
    assertThat(query("SELECT status FROM bounds").getString(0)).isEqualTo("done");
  }

  @Test
  void aPageThatSparkFindsDamagedIsNamedAndLeftOut() throws IOException {
    folder = HadoopFiles.folder(results.toString());
    publishFive();
    Path damaged = Folders.corrupt(firstFile("traces"));
    try (Store store = open()) {
      staged.stage(folder, 5, 12);
      Staged.publish(store);
    }

    assertThat(query("SELECT count(DISTINCT run_id) FROM traces").getLong(0)).isEqualTo(7);
    assertThat(warnings).singleElement().asString().contains(damaged + " is damaged", "Delete it");
  }

  private Row query(String sql) throws IOException {
    return Snapshot.read(
        folder,
        snapshot -> {
          SparkTables.register(SparkSession.active(), snapshot);
          warnings = Census.of(snapshot).warnings();
          return SparkSession.active().sql(sql).first();
        });
  }
}

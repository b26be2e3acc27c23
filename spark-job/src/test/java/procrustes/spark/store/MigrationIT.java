package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.Folders;

/** Stops the migration of a format 1 folder at every step, and reads and resumes what is left. */
class MigrationIT {
  private static final Path FIXTURE = Path.of("src/test/resources/format-1/folder");

  private static Map<String, String> expectedSolutions;
  private static List<String> expectedRows;

  @TempDir Path temporary;

  @BeforeAll
  static void readTheFixture() throws IOException {
    expectedSolutions = solutions(FIXTURE);
    expectedRows = rows(FIXTURE);
  }

  @AfterEach
  void reset() {
    FaultyFileSystem.reset();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rename is atomic", "rename copies"})
  void aKillAtAnyStepLosesNothing(String fileSystem) throws IOException {
    Path live = Folders.copy(FIXTURE, temporary.resolve("live"));
    Map<Path, String> crashes = new LinkedHashMap<>();
    if (fileSystem.equals("rename copies")) {
      FaultyFileSystem.imitateObjectStore();
    }
    FaultyFileSystem.inject(
        step -> crashes.put(Folders.copy(live, temporary.resolve("at" + crashes.size())), step));
    migrate(live);
    FaultyFileSystem.inject(step -> {});

    assertThat(crashes.values()).anyMatch(step -> step.matches("delete .*/live/solutions/.*"));
    for (var crash : crashes.entrySet()) {
      assertWholeAndResumable(crash.getKey(), crash.getValue());
    }
  }

  @Test
  void aDiskThatFillsAtAnyFileLosesNothingAndKeepsNoLitter() throws IOException {
    int room = 0;
    while (true) {
      Path results = Folders.copy(FIXTURE, temporary.resolve("room" + room));
      AtomicInteger files = new AtomicInteger(room);
      FaultyFileSystem.fillUp(file -> files.getAndDecrement() <= 0);
      Throwable failure = catchThrowable(() -> migrate(results));
      FaultyFileSystem.reset();
      if (failure == null) {
        break;
      }
      assertThat(failure).isInstanceOf(IOException.class).hasMessageContaining("No space left");
      Map<String, Long> left = Folders.contents(results);
      left.remove("work/lock");
      assertThat(left).isEqualTo(Folders.contents(FIXTURE));
      assertWholeAndResumable(results, "room for " + room++ + " files");
    }
    assertThat(room).as("the marker, three tables and the journal").isEqualTo(5);
  }

  private static void assertWholeAndResumable(Path results, String when) throws IOException {
    assertThat(Staged.census(folder(results)).warnings()).as(when).isEmpty();
    assertThat(solutions(results)).as(when).hasSize(21).isEqualTo(expectedSolutions);
    assertThat(DuckDb.select("run_id", results, "runs")).as(when).doesNotHaveDuplicates();

    migrate(results);

    assertThat(rows(results)).as(when).isEqualTo(expectedRows);
    assertThat(results.resolve("procrustes-sweep.json")).content().contains("2");
    Path file = DuckDb.files(results, "solutions").get(0);
    assertThat(DuckDb.query("SELECT path_in_schema FROM parquet_metadata('" + file + "')"))
        .as(when)
        .contains("x, list, element");
  }

  private static void migrate(Path results) throws IOException {
    try (Store store = Store.open(folder(results), notice -> {})) {
      Staged.compact(store);
    }
  }

  /** Returns every value in the columns of format 1. */
  private static List<String> rows(Path results) {
    List<String> rows = new ArrayList<>();
    for (String table : List.of("runs", "traces")) {
      List<String> columns =
          DuckDb.query(
              "SELECT column_name FROM (DESCRIBE FROM " + DuckDb.table(FIXTURE, table) + ")");
      String texts = '"' + String.join("\"::VARCHAR, \"", columns) + "\"::VARCHAR";
      rows.addAll(DuckDb.select(texts, results, table));
    }
    rows.addAll(DuckDb.select("run_id, m, n, x::VARCHAR", results, "solutions"));
    return rows;
  }

  private static Map<String, String> solutions(Path results) throws IOException {
    return Snapshot.read(
        folder(results),
        snapshot -> {
          List<StoredRow> runs = new ArrayList<>();
          snapshot.forEachRun(List.of(), runs::add);
          Map<String, String> solutions = new TreeMap<>();
          for (StoredRow run : runs) {
            solutions.put(run.runId(), Arrays.toString(snapshot.solution(run).data));
          }
          return solutions;
        });
  }

  private static Folder folder(Path results) throws IOException {
    return HadoopFiles.folder(FaultyFileSystem.at(results));
  }
}

package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.Folders;

class DamagedPartsTest extends StoreFixture {
  @ParameterizedTest
  @CsvSource({"runs, 0", "traces, 12", "solutions, 12", "specs, 12"})
  void aTruncatedFileIsNamedSetAsideAndMadeAgain(String table, int done) throws IOException {
    staged.complete(folder);
    List<String> expected = DuckDb.reproducible(results);
    Path file = Folders.truncate(firstFile(table));
    String name = results.relativize(file).toString();
    Map<String, Long> before = Folders.contents(results);

    Command status = succeed("status", results);
    assertThat(status.out()).contains(": " + done + " done");
    assertThat(status.err().lines()).singleElement().asString().contains(name + " is damaged");
    assertThat(Folders.contents(results)).isEqualTo(before);

    assertThat(staged.complete(folder)).singleElement().asString().contains(name + " is damaged");

    assertThat(results.resolve("damaged").resolve(name)).hasSize(before.get(name));
    assertThat(DuckDb.reproducible(results)).isEqualTo(expected);
    assertThat(Staged.census(folder).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"runs", "traces", "solutions"})
  void aMissingFileIsNamedAndMadeAgain(String table) throws IOException {
    staged.complete(folder);
    List<String> expected = DuckDb.reproducible(results);
    Path file = firstFile(table);
    Files.delete(file);

    assertThat(staged.complete(folder))
        .singleElement()
        .asString()
        .contains(results.relativize(file) + " is missing");

    assertThat(DuckDb.reproducible(results)).isEqualTo(expected);
  }

  @Test
  void runsOutliveTheirSolutionsAndStopClaimingThem() throws IOException {
    publishFive();
    Path file = firstFile("solutions");
    Files.delete(file);
    assertThat(refuse("export", results, staged.runId(0), "--out", temporary.resolve("X.csv")))
        .contains("has lost its X", file + " is missing");

    try (Store store = open()) {
      Staged.compact(store);
    }

    assertThat(DuckDb.select("trace_recorded, solution_recorded", results, "runs"))
        .hasSize(5)
        .containsOnly("true|false");
    assertThat(Staged.census(folder).warnings()).isEmpty();
  }

  @Test
  void aChangedByteInRunsIsFoundByItsChecksum() throws IOException {
    publishFive();
    Path file = Folders.corrupt(firstFile("runs"));

    Command status = succeed("status", results);
    assertThat(status.out()).contains("0 done, 12 missing");
    assertThat(status.err()).contains(file + " is damaged");

    assertThat(staged.complete(folder)).hasSize(1);
    assertThat(Staged.census(folder).done()).isEqualTo(12);
  }

  @Test
  void aChangedByteInTracesStopsOneCompactionAndNotTheNext() throws IOException {
    publishFive();
    Path file = Folders.corrupt(firstFile("traces"));

    assertThatThrownBy(() -> staged.complete(folder)).hasMessageEndingWith(file + " is damaged");
    staged.complete(folder);

    assertThat(DuckDb.select("DISTINCT run_id", results, "traces")).hasSize(12);
  }

  @Test
  void aDamagedPartInStagingIsSetAside() throws IOException {
    open().close();
    staged.stage(folder, 0, 5);
    try (var files = Files.newDirectoryStream(results.resolve("work/staging"), "*.traces")) {
      Folders.truncate(files.iterator().next());
    }

    assertThat(staged.complete(folder)).singleElement().asString().contains(".traces is damaged");

    assertThat(DuckDb.select("DISTINCT run_id", results, "traces")).hasSize(12);
  }

  @Test
  void aFileThatCannotBeFetchedIsNotTakenForDamaged() throws IOException {
    publishFive();
    FaultyFileSystem.failReads(file -> file.contains("/traces/"));

    assertThatThrownBy(this::open).hasMessageContainingAll("cannot read", "/traces/");
    assertThatThrownBy(() -> Staged.census(folder)).hasMessageContaining("cannot read");

    assertThat(results.resolve("damaged")).doesNotExist();
  }
}

package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.read.Snapshot;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.Folders;

/** The product touches only files that it wrote. */
class ForeignFilesTest extends StoreFixture {
  @Test
  void noFileOfAnothersIsEverMovedOrDeleted() throws IOException {
    publishFive();
    List<Path> strays = new ArrayList<>();
    for (String name :
        List.of(
            "runs/" + firstFile("runs").getFileName() + ":Zone.Identifier",
            "runs/._" + firstFile("runs").getFileName(),
            "runs/.ipynb_checkpoints/" + firstFile("runs").getFileName(),
            "traces/mine.parquet",
            "solutions/.DS_Store",
            "specs/mine.parquet",
            "specs/mine.yaml",
            "work/staging/mine.ready",
            "work/staging/mine.traces",
            "work/swap/a:b")) {
      Files.createDirectories(results.resolve(name).getParent());
      strays.add(Files.writeString(results.resolve(name), "mine"));
    }
    List<String> steps = new ArrayList<>();
    FaultyFileSystem.inject(steps::add);

    staged.complete(folder);

    assertThat(strays).allSatisfy(stray -> assertThat(stray).hasContent("mine"));
    assertThat(steps).noneMatch(step -> step.matches(".*(mine|Zone|DS_|/\\._|ipynb|a:b).*"));
    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(12);
    assertThat(Staged.census(folder).specs()).hasSize(1);
  }

  @Test
  void aCopyOfAPartIsNamedAndLeftOut() throws IOException {
    staged.complete(folder);
    Files.copy(firstFile("runs"), results.resolve("runs/copy.parquet"));

    Command status = succeed("status", results);

    assertThat(status.out()).contains("12 done");
    assertThat(status.err()).contains(results + "/runs/copy.parquet is left out");
    List<?> queried = Snapshot.read(folder, snapshot -> snapshot.files(Table.RUNS));
    assertThat(queried).hasSize(1);
  }

  @Test
  void partsFromAnotherFolderAreWarnedOfUntilTheirDoublesAreMerged() throws IOException {
    staged.complete(folder);
    Path other = temporary.resolve("other");
    staged.complete(HadoopFiles.folder(FaultyFileSystem.at(other)));
    for (String table : List.of("runs", "traces", "solutions")) {
      Path file = DuckDb.files(other, table).get(0);
      Files.copy(file, results.resolve(other.relativize(file)));
    }
    assertThat(Staged.census(folder).warnings()).singleElement().asString().contains("twice");

    staged.complete(folder);

    assertThat(Staged.census(folder).warnings()).isEmpty();
    assertThat(DuckDb.reproducible(results)).isEqualTo(DuckDb.reproducible(other));
  }

  @Test
  void aFolderWithOnlyWhatSystemsLeaveIsEmptyAndIsLeftAsFound() throws IOException {
    Files.createDirectories(results.resolve("lost+found"));
    Files.writeString(results.resolve(".DS_Store"), "");

    try (Store store = open()) {
      store.abandon();
    }

    assertThat(results.toFile().list()).containsExactlyInAnyOrder("lost+found", ".DS_Store");
  }

  @Test
  void aSwapOfTheFirstReleaseThatAStrayFileStoppedIsFinished() throws IOException {
    publishFive();
    Path replaced = Folders.copy(results, temporary.resolve("replaced"));
    staged.complete(folder);
    List<String> expected = DuckDb.reproducible(results);
    String merged = firstFile("runs").getFileName().toString().replace(".parquet", "");
    Path swap = Files.createDirectories(results.resolve("work/swap/new")).getParent();
    Files.createDirectory(swap.resolve("old"));
    for (String table : List.of("runs", "traces", "solutions")) {
      Files.move(results.resolve(table), swap.resolve("new/" + table));
      Files.move(replaced.resolve(table), swap.resolve("old/" + table));
    }
    Files.writeString(swap.resolve("journal"), merged + "\n");
    Files.writeString(swap.resolve("old/runs/x.parquet:Zone.Identifier"), "mine");
    assertThat(Staged.census(folder).done()).isEqualTo(12);

    open().close();

    assertThat(DuckDb.reproducible(results)).isEqualTo(expected);
    assertThat(results.resolve("runs/x.parquet:Zone.Identifier")).hasContent("mine");
    assertThat(swap).doesNotExist();
  }
}

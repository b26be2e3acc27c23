package procrustes.spark.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.PrivilegedExceptionAction;
import java.util.Map;
import org.apache.hadoop.security.UserGroupInformation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.BadInputException;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.fs.Folder;
import procrustes.spark.store.fs.PartNames;
import procrustes.spark.store.fs.Table;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.FaultyFileSystem;
import procrustes.spark.testing.Folders;

/** The ways in which file systems differ and fail. */
class FileSystemsTest extends StoreFixture {
  @Test
  void aFileIsReplacedWhereARenameOntoItThrows() throws IOException {
    FaultyFileSystem.imitateObjectStore();

    folder.replace("report.html", "first");
    folder.replace("report.html", "second");

    assertThat(Folders.contents(results)).containsOnlyKeys("report.html");
    assertThat(results.resolve("report.html")).hasContent("second");
  }

  @Test
  void aFolderIsNeverReplacedByAFile() throws IOException {
    Path mine = Files.createDirectories(results.resolve("report.html"));

    assertThatThrownBy(() -> folder.replace("report.html", "page")).hasMessageContaining("folder");

    assertThat(mine).isEmptyDirectory();
  }

  @Test
  void aFullDiskIsNamedForANewFolder() throws IOException {
    FaultyFileSystem.fillUp(file -> true);

    assertThatThrownBy(this::open)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("cannot be written", "No space left");
    assertThatThrownBy(folder::requireWritable).hasMessageContaining("No space left");

    assertThat(Folders.contents(results)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {".*/merged-.*solutions", ".*journal.*"})
  void aCompactionOnAFullDiskGivesBackWhatItTook(String failing) throws IOException {
    publishFive();
    try (Store store = open()) {
      staged.stage(folder, 3, 12);
      Staged.publish(store);
      Map<String, Long> before = Folders.contents(results);
      FaultyFileSystem.fillUp(file -> file.matches(failing));

      assertThatThrownBy(() -> Staged.compact(store)).hasMessageContaining("No space left");

      assertThat(Folders.contents(results)).isEqualTo(before);
    }
  }

  @Test
  void whatAKilledDriverLeftUnfinishedIsClearedBeforeAnyNewWrite() throws IOException {
    publishFive();
    Map<String, Long> before = Folders.contents(results);
    VisibilityProbe.leave(folder);
    Files.writeString(
        results.resolve("work/staging/" + PartNames.merged(Table.RUNS) + ".runs"), "");
    FaultyFileSystem.fillUp(file -> true);

    open().close();

    assertThat(Folders.contents(results)).isEqualTo(before);
  }

  @Test
  void aTornCopyNeverReplacesTheFileThatItWasMadeFrom() throws IOException {
    publishFive();
    Path good = firstFile("runs");
    Path swap = results.resolve("work/swap");
    Path torn = Files.createDirectories(swap.resolve("old/runs")).resolve(good.getFileName());
    Folders.truncate(Files.copy(good, torn));
    Files.writeString(
        swap.resolve("journal"), good.getFileName().toString().replace(".parquet", ""));
    assertThat(Staged.census(folder).done()).isEqualTo(5);

    open().close();

    assertThat(DuckDb.select("run_id", results, "runs")).hasSize(5);
  }

  @Test
  void aLocalRenameThatFailsDoesNotFallBackToACopy() throws IOException {
    Folder local = HadoopFiles.folder(temporary.toString());
    Path inTheWay = Files.createDirectories(temporary.resolve("to/mine"));
    Files.writeString(temporary.resolve("from"), "data");

    assertThatThrownBy(
            () ->
                local.rename(Folder.child(local.root(), "from"), Folder.child(local.root(), "to")))
        .isInstanceOf(IOException.class);

    assertThat(temporary.resolve("from")).hasContent("data");
    assertThat(inTheWay.getParent().toFile().list()).containsExactly("mine");
  }

  @Test
  void workCanBeOnAnotherDisk() throws IOException {
    Path memory = Path.of("/dev/shm");
    assumeTrue(
        Files.isWritable(memory)
            && !Files.getFileStore(memory).equals(Files.getFileStore(temporary)));
    publishFive();
    Path work = Files.createTempDirectory(memory, "procrustes");
    try {
      Files.move(results.resolve("work"), temporary.resolve("former"));
      Files.createSymbolicLink(results.resolve("work"), work);

      staged.complete(HadoopFiles.folder(results.toString()));

      assertThat(DuckDb.select("run_id", results, "solutions")).hasSize(12);
      assertThat(results.resolve("runs").toFile().list()).hasSize(1);
    } finally {
      folder.fileSystem().delete(new org.apache.hadoop.fs.Path(work.toString()), true);
    }
  }

  @Test
  void everyThreadWorksAsTheUserWhoNamedTheFolder() throws Exception {
    Folder named =
        UserGroupInformation.createRemoteUser("submitter")
            .doAs(
                (PrivilegedExceptionAction<Folder>)
                    () -> HadoopFiles.folder(FaultyFileSystem.at(results)));

    assertThat(((FaultyFileSystem) named.fileSystem()).user()).isEqualTo("submitter");
    assertThat(((FaultyFileSystem) folder.fileSystem()).user()).isNotEqualTo("submitter");
  }

  @Test
  void aColonInARelativeNameIsNoScheme() throws IOException {
    Folder odd = HadoopFiles.folder("[v2] 04:05/out");

    assertThat(odd.root().toUri().getPath())
        .isEqualTo(Path.of("[v2] 04:05/out").toAbsolutePath().toString());
  }
}

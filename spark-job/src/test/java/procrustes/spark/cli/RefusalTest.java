package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import procrustes.spark.session.HadoopFiles;
import procrustes.spark.store.Store;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

/** What must be settled without Spark. Starting it here would fail, on a master that is no URL. */
class RefusalTest {
  @TempDir Path temporary;
  private Path results;
  private Path spec;

  @BeforeEach
  void prepare() throws IOException {
    LocalSpark.stop();
    System.setProperty("spark.master", "none");
    results = temporary.resolve("results");
    spec = Specs.write(temporary, Specs.SMALL);
  }

  @AfterEach
  void restore() {
    System.clearProperty("spark.master");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "seeds:;seds:;6;seeds",
        "stop: {max_iterations: 200};seeds: 4;7;seeds",
        "8x3;3x8;3;at most",
        "theta: [1,;theta: [1.5,;5;1.5",
        "[1, 2, 3];[];6;empty"
      })
  void aWrongSpecGetsOneMessageWithItsLine(String right, String wrong, int line, String cause)
      throws IOException {
    Path bad = Specs.write(temporary, Specs.SMALL.replace(right, wrong));

    assertThat(refuse("run", bad, "--out", results))
        .startsWith(bad + ":" + line + ":")
        .contains(cause)
        .hasLineCount(1)
        .isEqualTo(refuse("plan", bad));
    assertThat(results).doesNotExist();
  }

  @Test
  void aWrongMatrixIsNamedWithItsLine() throws IOException {
    Files.writeString(
        temporary.resolve("A.mtx"), "%%MatrixMarket matrix array real general\n2 1\n1\nNaN\n");
    Path bad = Specs.write(temporary, "name: x\nproblems: [{family: files, a: A.mtx, columns: 1}]");

    assertThat(refuse("run", bad, "--out", results)).contains("A.mtx:4:");
    assertThat(results).doesNotExist();
  }

  @Test
  void aForeignFolderIsNotTouched() throws IOException {
    Path thesis = Files.writeString(Files.createDirectory(results).resolve("thesis.tex"), "mine");

    assertThat(refuse("run", spec, "--out", results)).contains("not a results folder");
    assertThat(refuse("run", spec, "--out", thesis)).contains("is a file");
    assertThat(refuse("report", results)).contains("not a results folder");
    assertThat(results.toFile().list()).containsExactly("thesis.tex");
    assertThat(thesis).hasContent("mine");
  }

  @Test
  void aNewerFormatIsRefusedByEveryCommand() throws IOException {
    Files.writeString(
        Files.createDirectory(results).resolve("procrustes-sweep.json"), "{\"format_version\":99}");

    assertThat(refuse("run", spec, "--out", results))
        .contains("format version 99")
        .isEqualTo(refuse("status", results))
        .isEqualTo(refuse("sql", results, "SELECT 1"))
        .isEqualTo(refuse("report", results))
        .isEqualTo(refuse("replay", results, "0"))
        .isEqualTo(refuse("export", results, "--out", temporary.resolve("X.mtx")));
    assertThat(results.toFile().list()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "[]", "{", "{\"format_version\": \"one\"}"})
  void aDamagedMarkerIsRefused(String marker) throws IOException {
    Files.writeString(Files.createDirectory(results).resolve("procrustes-sweep.json"), marker);

    assertThat(refuse("status", results)).contains("damaged");
  }

  @Test
  void aSecondDriverIsRefused() throws IOException {
    try (Store first = Store.open(HadoopFiles.folder(results.toString()), notice -> {})) {
      assertThat(refuse("run", spec, "--out", first.folder())).contains("another driver");
    }
  }

  @Test
  void aRunThatCannotFitIsRefusedWithTheSettingToChange() throws IOException {
    Path large = Specs.write(temporary, Specs.SMALL.replace("8x3", "15000x10"));

    assertThat(refuse("run", large, "--out", results)).contains("--executor-memory");
    System.setProperty("spark.master", "local[2]");
    assertThat(refuse("run", large, "--out", results)).contains("--driver-memory");
    assertThat(results).doesNotExist();
  }

  @Test
  void wrongArgumentsAreExplained() {
    assertThat(refuse()).contains("--help");
    assertThat(refuse("stats", results)).contains("status");
    assertThat(refuse("plan", spec, "--cores", "0")).contains("positive");
    assertThat(refuse("sql", results)).contains("either a QUERY or -f FILE");
    assertThat(refuse("status", results)).contains("no such folder");
    assertThat(refuse("run", spec, "--out", "nonesuch:/results")).contains("nonesuch");
  }

  @Test
  void planHelpAndVersionNeedNoSpark() {
    assertThat(succeed("plan", spec, "--cores", "3").out())
        .contains("12 runs", "Estimated memory", "on 3 cores");
    assertThat(succeed("--help").out()).contains("run", "export");
    assertThat(succeed("run", "--help").out()).contains("--out");
    assertThat(succeed("--version").out()).matches("procrustes-sweep \\d\\S*\\s");
  }
}

package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.refuse;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.ejml.data.DMatrix;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.run.KeptData;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.SpecReader;
import procrustes.spark.testing.Folders;
import procrustes.spark.testing.Specs;

/** A folder replays and exports its runs far from the files that it was made of. */
class MovedFolderTest {
  @TempDir private static Path temporary;
  private static Path moved;
  private static Path data;
  private static Sweep sweep;

  @BeforeAll
  static void runAndMove() throws IOException {
    Path project = Files.createDirectories(temporary.resolve("project"));
    Files.writeString(project.resolve("a.csv"), "2,1,0\n1,3,1\n0,1,4\n5,1,1\n");
    Files.writeString(project.resolve("b.csv"), "1.5,0\n0,2\n1,1\n3,0.1\n");
    Files.writeString(
        project.resolve("s.mtx"),
        "%%MatrixMarket matrix coordinate real general\n40 40 3\n1 1 2\n2 2 0.3\n40 2 1\n");
    Path spec =
        Specs.write(
            project,
            """
            problems:
              - {family: files, a: a.csv, b: b.csv, center: true}
              - {family: files, a: s.mtx, columns: 2}
              - {family: wopp, structure: 2, size: 5x2}
            stop: {max_iterations: 20}
            """);
    sweep = SpecReader.read(spec.toString(), FileSource.LOCAL, notice -> {});
    succeed("run", spec, "--out", project.resolve("out"));
    moved = Files.move(project.resolve("out"), temporary.resolve("moved"));
    data = Files.move(project, temporary.resolve("data"));
  }

  @Test
  void everyRunReplaysWithItsFilesGone() {
    for (int run = 0; run < 3; run++) {
      assertThat(succeed("replay", moved, sweep.run(run).runId()).out()).contains("is identical");
    }
  }

  @Test
  void dataThatItLacksIsFoundByTheOptionAndCheckedByItsHash(@TempDir Path own) throws IOException {
    Path lacking = own.resolve("lacking");
    Folders.copy(moved, lacking);
    RunConfig run = sweep.run(0);
    Files.delete(lacking.resolve("specs").resolve(KeptData.name(run.problemId())));
    Files.copy(data.resolve("b.csv"), own.resolve("b.csv"));
    Files.writeString(own.resolve("a.csv"), "9,1,0\n1,3,1\n0,1,4\n5,1,1\n");

    assertThat(refuse("replay", lacking, run.runId())).contains("a.csv", "--data");
    assertThat(refuse("replay", lacking, run.runId(), "--data", own)).contains("have changed");
    succeed("replay", lacking, run.runId(), "--data", data);
  }

  @ParameterizedTest
  @CsvSource({"2, instance.mat", "2, instance.npz", "1, sparse.mat", "1, sparse.npz"})
  void anInstanceGoesToOtherTools(int index, String name) {
    RunConfig run = sweep.run(index);
    Path file = temporary.resolve(name);
    succeed("export", moved, run.runId(), "--instance", "--out", file);

    ProcrustesInstance instance = (ProcrustesInstance) run.family().generate(run.seed());
    Map<String, DMatrix> expected = new TreeMap<>(KeptData.variables(instance.problem()));
    expected.put("X0", instance.start());
    ProblemReader reader = new ProblemReader(FileSource.LOCAL, notice -> {});
    expected.forEach(
        (variable, matrix) -> {
          DMatrix read =
              reader.single(FileRole.A, file + ":" + variable, ReadOptions.forSpec()).values();
          assertThat(read.getNumRows()).isEqualTo(matrix.getNumRows());
          assertThat(MatrixFiles.dense(read, variable).data)
              .containsExactly(MatrixFiles.dense(matrix, variable).data);
        });
  }

  @Test
  void anInstanceNeedsARunAndAFormatWithNames() {
    assertThat(refuse("export", moved, "--instance", "--out", temporary.resolve("x.mat")))
        .contains("RUN_ID");
    assertThat(
            refuse(
                "export",
                moved,
                sweep.run(0).runId(),
                "--instance",
                "--out",
                temporary.resolve("x.csv")))
        .contains(".mat or a .npz");
  }
}

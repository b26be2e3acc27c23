package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.cli.Main;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.OwnJvm;
import procrustes.spark.testing.Specs;
import procrustes.spark.testing.SyntheticFolder;

@ExtendWith(LocalSpark.class)
class DriverHeapIT {
  @TempDir Path temporary;

  @Test
  void aFolderIsJudgedInThePredictedHeapAndInLessRunSaysHowToGetItsVerdict() throws Exception {
    SyntheticFolder folder = SyntheticFolder.write(temporary, 10, 30_000);
    int runs = folder.sweep().size();
    Object[] run = {"run", folder.spec(), "--out", folder.results()};
    OwnJvm enough = new OwnJvm(temporary, Main.class, DriverHeap.forVerdict(folder.sweep(), runs));
    OwnJvm tooSmall = new OwnJvm(temporary, Main.class, DriverHeap.forIndex(folder.sweep(), runs));
    Command.succeed(run);

    assertThat(enough.run(run).exitsWith(0).out()).contains("wopp 4x2");
    enough.run("report", folder.results()).exitsWith(0);
    assertThat(tooSmall.run(run).exitsWith(0).err())
        .contains("all done", "--driver-memory", "no verdict", "`report ");
  }

  @Test
  void aSweepWhoseVerdictWouldNotFitIsRefusedBeforeAnyRun() throws Exception {
    Path spec = Specs.write(temporary, Specs.SMALL.replace("[1, 2, 3]", "{from: 1, to: 2500000}"));

    assertThat(
            new OwnJvm(temporary, Main.class, 800 << 20)
                .run("run", spec, "--out", "out")
                .exitsWith(2)
                .err())
        .contains("10,000,000 runs", "--driver-memory");
    assertThat(temporary.resolve("out")).doesNotExist();
  }
}

package procrustes.spark.cli.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.spark.cli.Main;

/** A long solve in a JVM of its own shows progress, and gives its best X when it is ended. */
class SolveInterruptIT {
  @Test
  void aSignalGivesTheBestXSoFar(@TempDir Path folder) throws Exception {
    DMatrixRMaj a = RandomMatrices_DDRM.rectangle(60, 40, new Random(1));
    DMatrixRMaj b = RandomMatrices_DDRM.rectangle(60, 10, new Random(2));
    MatrixFiles.write(folder.resolve("a.npy"), a);
    MatrixFiles.write(folder.resolve("b.npy"), b);
    Path out = folder.resolve("out.txt");
    Path err = folder.resolve("err.txt");
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
    // Steps this short would never get there.
    command.addAll(
        List.of(
            ("solve --a a.npy --b b.npy --out x.npy --json --theta 1 --set max_step=1e-9 --set initial_step=1e-9"
                    + " --max-iterations 1e9")
                .split(" ")));
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("PROCRUSTES_TERMINAL", "true");
    Process process = builder.start();
    try {
      Instant limit = Instant.now().plusSeconds(120);
      while (!Files.readString(err).contains("best F")) {
        assertThat(process.waitFor(100, TimeUnit.MILLISECONDS)).as(Files.readString(err)).isFalse();
        assertThat(Instant.now()).isBefore(limit);
      }
      process.destroy(); // The JVM treats SIGTERM as it does Ctrl-C.
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }

    JsonObject row = JsonParser.parseString(Files.readString(out)).getAsJsonObject();
    assertThat(row.get("message").getAsString()).contains("Stopped on request");
    DMatrix x =
        MatrixFiles.read(
            folder.resolve("x.npy").toString(),
            FileSource.LOCAL,
            ReadOptions.defaults(),
            notice -> {});
    DMatrixRMaj residual = b.copy();
    CommonOps_DDRM.multAdd(-1, a, MatrixFiles.dense(x, "X"), residual);
    assertThat(Math.pow(NormOps_DDRM.normF(residual), 2) / 2)
        .isCloseTo(row.get("objective").getAsDouble(), offset(1e-9));
    assertThat(process.exitValue()).isNotZero();
  }
}

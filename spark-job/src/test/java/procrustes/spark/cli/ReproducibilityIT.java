package procrustes.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.LocalSpark;
import procrustes.spark.testing.Specs;

class ReproducibilityIT {
  private static final String SPEC =
      """
      name: bits
      problems:
        - {family: wopp, structure: [1, 2, 3], size: [9x4, 40x11]}
        - {family: laplacian, size: 100}
      solvers:
        - theta: [1, "k/(k+1)"]
        - method: [optst, trust-region]
      seeds: [1, 2]
      stop: {max_iterations: 60}
      record: {traces: true, solutions: true}
      """;

  @AfterEach
  void restore() {
    System.clearProperty("spark.master");
    System.clearProperty("spark.serializer");
  }

  @Test
  void oneThreadAndTwoUnderKryoGiveTheSameBits(@TempDir Path temporary) throws IOException {
    Path spec = Specs.write(temporary, SPEC);
    Path one = temporary.resolve("one");
    Path two = temporary.resolve("two");

    LocalSpark.stop();
    System.setProperty("spark.master", "local[1]");
    succeed("run", spec, "--out", one);
    System.setProperty("spark.master", "local[2]");
    System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    // In two steps, so that the runs also meet other neighbours in their tasks.
    succeed("run", Specs.write(temporary, SPEC.replace("[1, \"k/(k+1)\"]", "1")), "--out", two);
    succeed("run", spec, "--out", two);

    assertThat(DuckDb.select("run_id", one, "runs")).hasSize(56);
    assertThat(DuckDb.reproducible(two)).isEqualTo(DuckDb.reproducible(one));
  }
}

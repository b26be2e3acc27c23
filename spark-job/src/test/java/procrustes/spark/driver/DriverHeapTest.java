package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.BadInputException;
import procrustes.internal.run.Sweep;
import procrustes.spark.testing.Specs;

class DriverHeapTest {
  @Test
  void aMillionRunsFitInAGigabyteButNotInATenthOfOne(@TempDir Path temporary) throws IOException {
    Sweep sweep =
        Assignments.sweep(temporary, Specs.SMALL.replace("[1, 2, 3]", "{from: 1, to: 250000}"));

    DriverHeap.FOLDER.require(sweep, 900L << 20);
    DriverHeap.SIMULATION.require(sweep, 100L << 20);
    assertThatThrownBy(() -> DriverHeap.FOLDER.require(sweep, 100L << 20))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("1,000,000 runs", "--driver-memory 1g");
  }
}

package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;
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
  void theVerdictCountsAndTenMillionRunsFitInTwoGigabytes(@TempDir Path temporary)
      throws IOException {
    Sweep sweep =
        Assignments.sweep(temporary, Specs.SMALL.replace("[1, 2, 3]", "{from: 1, to: 250000}"));
    int runs = 10_000_000;

    assertThat(DriverHeap.forRun(sweep, runs))
        .isGreaterThan(DriverHeap.forVerdict(sweep, runs))
        .isLessThan(2L << 30);
    assertThatThrownBy(() -> DriverHeap.require(DriverHeap.forRun(sweep, 1L << 40), runs))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("10,000,000 runs", "--driver-memory");
  }
}

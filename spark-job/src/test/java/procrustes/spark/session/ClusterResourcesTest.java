package procrustes.spark.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.internal.io.FileSource;
import procrustes.internal.run.Sweep;
import procrustes.internal.schedule.HeapDemand;
import procrustes.internal.schedule.SweepGrid;
import procrustes.internal.spec.SpecReader;
import procrustes.internal.text.Units;
import procrustes.spark.testing.Specs;

class ClusterResourcesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"local;true;1", "local[3];true;3", "local[4, 2];true;4", "yarn;false;7"})
  void theMasterGivesTheSlots(String master, boolean local, int slots) {
    ClusterResources settings = new ClusterResources(new SparkConf(false).setMaster(master));

    assertThat(settings.isLocal()).isEqualTo(local);
    assertThat(settings.slots(7)).isEqualTo(slots);
  }

  @Test
  void executorsThatAreYetToComeCount() {
    SparkConf conf = cluster().set("spark.dynamicAllocation.maxExecutors", "250");

    assertThat(new ClusterResources(conf).slots(2)).as("without dynamic allocation").isEqualTo(2);
    conf.set("spark.dynamicAllocation.enabled", "true");
    assertThat(new ClusterResources(conf).slots(2)).isEqualTo(1000);
  }

  @Test
  void runsThatFitAloneButNotTogetherAreRefusedWithBothRemedies(@TempDir Path temporary)
      throws IOException {
    Memory memory = new ClusterResources(cluster().set("spark.executor.memory", "2g")).memory();
    Sweep sweep =
        SpecReader.read(
            Specs.write(temporary, Specs.SMALL.replace("8x3", "3500x10")).toString(),
            FileSource.LOCAL,
            notice -> {});
    long bytes = sweep.run(0).estimatedBytes();
    assertThat(bytes).isBetween(500L << 20, 1500L << 20);
    BitSet one = new BitSet();
    one.set(0);
    double together = (300 << 20) + 4.0 * bytes;

    memory.require(new HeapDemand(sweep, one));
    assertThatThrownBy(() -> memory.require(new HeapDemand(sweep, SweepGrid.of(sweep).allRuns())))
        .hasMessageContaining("4 runs at once that is " + Units.size(together))
        .hasMessageEndingWith("Give --executor-memory 5g, or fewer --executor-cores");
  }

  private static SparkConf cluster() {
    return new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "4");
  }
}

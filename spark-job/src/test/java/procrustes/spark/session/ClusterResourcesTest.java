package procrustes.spark.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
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
    Memory memory = new ClusterResources(cluster().set("spark.executor.memory", "2g")).memory(0);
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
        .hasMessageContaining("4 runs at once needs a heap of about " + Units.size(together))
        .hasMessageEndingWith("give --executor-memory 6g, or fewer --executor-cores");
  }

  @Test
  void anExecutorThatGotAllItsWorkersCoresSharesItsHeapAmongThem() {
    ClusterResources standalone =
        new ClusterResources(new SparkConf(false).setMaster("spark://m:1"));
    assertThat(standalone.memory(0).slots()).isOne();
    assertThat(standalone.memory(48).slots()).isEqualTo(48);
  }

  @Test
  void aWaitForExecutorsIsExplainedSoonAndThenLessOften() {
    String shortage = new ClusterResources(cluster().set("spark.executor.memory", "8g")).shortage();
    List<String> notices = new ArrayList<>();
    try (ExecutorWatch watch = new ExecutorWatch(notices::add)) {
      for (int look = 0; look < 60; look++) {
        watch.look(look % 3 != 0, shortage);
      }
      assertThat(notices).isEmpty();
      for (int look = 0; look < 60; look++) {
        watch.look(true, shortage);
      }
    }
    assertThat(notices).hasSize(3);
    assertThat(notices.get(0))
        .contains("No executor has come in 15", "yarn", "8g", "4 cores", "queue");
  }

  private static SparkConf cluster() {
    return new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "4");
  }
}

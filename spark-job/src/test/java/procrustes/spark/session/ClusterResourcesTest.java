package procrustes.spark.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import procrustes.spark.driver.RunCost;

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

    assertThat(new ClusterResources(conf).slots(2)).isEqualTo(1000);
  }

  @Test
  void runsThatFitAloneButNotTogetherAreRefusedWithBothRemedies() {
    Memory memory = new ClusterResources(cluster().set("spark.executor.memory", "2g")).memory();
    RunCost gigabyte = new RunCost(0, 0, 1, 0, 1L << 30);

    memory.require(List.of(gigabyte), run -> "the run");
    assertThatThrownBy(() -> memory.require(Collections.nCopies(9, gigabyte), run -> "the run"))
        .hasMessageContaining("4 runs at once that is 4.3 GB")
        .hasMessageEndingWith("Give --executor-memory 5g, or fewer --executor-cores");
  }

  private static SparkConf cluster() {
    return new SparkConf(false).setMaster("yarn").set("spark.executor.cores", "4");
  }
}

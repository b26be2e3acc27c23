package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.DuckDb;

/** Tests that share one standalone cluster of a given release of Spark. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnCluster {
  /** Kryo, and speculation so eager that it duplicates tasks of a short sweep. */
  static final Object[] KRYO_AND_SPECULATION = {
    "--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer",
    "--conf", "spark.speculation=true",
    "--conf", "spark.speculation.quantile=0.01",
    "--conf", "spark.speculation.multiplier=0.01",
    "--conf", "spark.speculation.efficiency.enabled=false",
    "--conf", "spark.speculation.task.duration.threshold=1s",
  };

  static final Object[] CLUSTER_DEPLOY_MODE = {
    "--deploy-mode", "cluster", "--conf", "spark.standalone.submit.waitAppCompletion=true"
  };

  final String version;
  Path sparkHome;
  StandaloneCluster cluster;

  OnCluster(String version) {
    this.version = version;
  }

  @BeforeAll
  void startCluster(@TempDir Path folder) throws Exception {
    sparkHome = Installation.get().layOutSpark(version, folder);
    cluster = new StandaloneCluster(sparkHome);
    cluster.start();
  }

  @AfterAll
  void stopCluster() throws Exception {
    if (cluster != null) {
      cluster.close();
    }
  }

  /** Returns submit.sh in local mode on this release, for a command that solves nothing. */
  Command local(Path folder) throws Exception {
    return Command.in(folder, Installation.get().launcher())
        .environment("SPARK_HOME", sparkHome)
        .environment("SPARK_SUBMIT_OPTS", Command.QUICK_START);
  }

  /** Runs a sweep that ends only if Spark copies a task, and checks that it kills the original. */
  void assertSpeculates(Command submission, Path folder) throws Exception {
    UserCode mine = new UserCode(folder);
    Path spec = Installation.writeSweep(folder, mine.straggler());
    Path events = Files.createDirectory(folder.resolve("events"));
    submission
        .with(KRYO_AND_SPECULATION)
        .with("--jars", mine.jar(), "--conf", "spark.eventLog.dir=" + events)
        .with("--conf", "spark.eventLog.enabled=true", "--conf", "spark.eventLog.compress=false")
        .with("--conf", "spark.eventLog.rolling.enabled=false")
        .with("--conf", "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector")
        .with(Installation.get().jar(), "run", spec, "--out", "out")
        .succeed();

    assertThat(Command.in(events, "sh", "-c", "grep -h SparkListenerTask *").succeed().out())
        .contains("\"Speculative\":true", "\"Reason\":\"TaskKilled\"")
        .doesNotContain("ExceptionFailure");
    assertThat(folder.resolve("interrupted")).exists();
    Rows.assertHoldsLocalMode(folder.resolve("out"), version, UserCode.RUNS);
    assertThat(DuckDb.select("count(fault)", folder.resolve("out"), "runs")).containsExactly("0");
  }

  void assertDriverFinished() throws Exception {
    assertThat(cluster.lastDriverState()).as("%s", cluster.driverLogs()).isEqualTo("FINISHED");
  }
}

package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shaded jar on the oldest supported Spark, which does not add the vector module itself. */
class Spark3ClusterIT extends OnCluster {
  Spark3ClusterIT() {
    super("3.5.10");
  }

  @Test
  void launcherInClusterDeployModeKeepsTheUsersJavaOptions(@TempDir Path folder) throws Exception {
    Path logs = Files.createDirectory(folder.resolve("logs"));
    Files.writeString(
        folder.resolve("spark-defaults.conf"),
        "spark.executor.extraJavaOptions -Xlog:gc:file=%s/executor-%%p\n".formatted(logs));

    cluster
        .launcher(folder)
        .environment("SPARK_CONF_DIR", folder)
        .with("run", Installation.writeSweep(folder), "--out", folder.resolve("out"))
        .with(CLUSTER_DEPLOY_MODE)
        .with("--driver-java-options")
        .with(Command.QUICK_START + " -Xlog:gc:file=" + logs.resolve("driver"))
        .succeed();

    assertDriverFinished();
    Rows.assertSameAsLocalMode(folder.resolve("out"), version);
    assertThat(logs).isDirectoryContaining("glob:**/executor-*");
    assertThat(logs.resolve("driver")).exists();
  }

  @Test
  void sparkSubmitWithKryoAndSpeculationThenSqlAndReport(@TempDir Path folder) throws Exception {
    assertSpeculates(cluster.sparkSubmit(folder), folder);

    String query =
        "SELECT count(DISTINCT run_id) AS runs FROM runs JOIN traces USING (run_id) WHERE class IS NULL";
    Command.Result counted = local(folder).with("sql", "out", query, "--format", "csv").succeed();
    assertThat(counted.out().lines()).containsExactly("runs", "24");
    assertThat(counted.err()).isEmpty();

    String pairs =
        "SELECT count(ratio) FROM comparisons WHERE problem = 'all' AND measure = 'work' AND solver_a LIKE 'projected%'";
    assertThat(local(folder).with("sql", "out", pairs, "--format=csv").succeed().out())
        .endsWith("\n1\n");
    local(folder).with("report", "out").succeed();
    assertThat(folder.resolve("out/report.html"))
        .content()
        .contains("projected-gradient", "echarts");
  }
}

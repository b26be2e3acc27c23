package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shaded jar on the release of Spark that it is compiled against. */
class Spark4ClusterIT extends OnCluster {
  Spark4ClusterIT() {
    super(System.getProperty("sparkVersion"));
  }

  @Test
  void killedExecutorLosesAndDoublesNoRow(@TempDir Path folder) throws Exception {
    Command run =
        cluster
            .launcher(folder)
            .with("run", Installation.writeSweep(folder), "--out", "out")
            .with(KRYO_AND_SPECULATION);
    Instant killed;
    try (Command.Running driver = run.start()) {
      Path runs = folder.resolve("out/runs");
      cluster.await("the first rows", () -> !parts(runs).isEmpty() || !driver.process().isAlive());
      assertThat(cluster.executors()).as("%s", driver.errors()).isNotEmpty();
      assertThat(cluster.executors().get(0).destroyForcibly()).isTrue();
      killed = Instant.now();
      assertThat(driver.await().assertExit(0).err()).contains("Lost executor");
    }
    Rows.assertSameAsLocalMode(folder.resolve("out"), version);
    assertThat(Rows.read(folder.resolve("out")).lastFinish()).isAfter(killed);
  }

  @Test
  void sparkSubmitInClusterDeployModeReadsAndWritesHdfs(@TempDir Path folder) throws Exception {
    Path input = Files.createDirectory(folder.resolve("input"));
    Installation.writeSweep(input);
    try (MiniDFSCluster hdfs =
        new MiniDFSCluster.Builder(new Configuration(), folder.resolve("hdfs").toFile()).build()) {
      FileSystem files = hdfs.getFileSystem();
      files.moveFromLocalFile(hadoopPath(input.toUri()), hadoopPath("/input"));
      String spec = hdfs.getURI() + "/input/sweep.yaml";

      assertThat(Command.in(folder, Installation.get().launcher(), "plan", spec).succeed().out())
          .containsPattern("\\b24\\b");
      cluster
          .sparkSubmit(folder)
          .with(CLUSTER_DEPLOY_MODE)
          .with("--driver-java-options", Command.QUICK_START)
          .with(Installation.get().jar(), "run", spec, "--out", hdfs.getURI() + "/out")
          .succeed();

      assertDriverFinished();
      files.copyToLocalFile(hadoopPath("/out"), hadoopPath(folder.resolve("out").toUri()));
    }
    Rows.assertSameAsLocalMode(folder.resolve("out"), version);
  }

  @Test
  void sweepOnS3SurvivesAKilledDriverAndIsQueried(@TempDir Path folder) throws Exception {
    String out = S3Server.BUCKET + "/out";
    try (S3Server s3 = new S3Server(folder)) {
      s3.createBucket();
      Command run =
          s3.aim(cluster.launcher(folder))
              .with("run", Installation.writeSweep(folder), "--out", out);
      try (Command.Running driver = run.start()) {
        cluster.await(
            "the first rows", () -> !s3.keys("out/runs/").isEmpty() || !driver.process().isAlive());
        assertThat(driver.process().isAlive()).as("%s", driver.errors()).isTrue();
      }

      assertThat(run.succeed().err()).containsPattern("\\b[1-9][0-9]* done");

      String query = "SELECT count(DISTINCT run_id) AS runs FROM runs JOIN traces USING (run_id)";
      assertThat(s3.aim(local(folder)).with("sql", out, query, "--format=csv").succeed().out())
          .isEqualTo("runs\n24\n");
      Command report = s3.aim(local(folder)).with("report", out);
      report.succeed();
      report.succeed();
      s3.download("out/", folder);
    }
    Rows.assertSameAsLocalMode(folder.resolve("out"), version);
    assertThat(folder.resolve("out/report.html")).content().contains("projected-gradient");
  }

  /** Like a local disk on a real cluster, /proc/self/cwd is another folder for each process. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void folderThatExecutorsCannotSeeIsRefused(@TempDir Path folder) throws Exception {
    Command.Result refused =
        cluster
            .launcher(folder)
            .with("run", Installation.writeSweep(folder), "--out", "/proc/self/cwd/out")
            .run()
            .assertExit(2);

    assertThat(refused.err()).contains("/proc/self/cwd/out", "executors").doesNotContain("\tat ");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private static List<Path> parts(Path table) throws IOException {
    try (Stream<Path> files = Files.walk(table)) {
      return files.filter(file -> file.toString().endsWith(".parquet")).toList();
    }
  }

  private static org.apache.hadoop.fs.Path hadoopPath(Object location) {
    return new org.apache.hadoop.fs.Path(location.toString());
  }
}

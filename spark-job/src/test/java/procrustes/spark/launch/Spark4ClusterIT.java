package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import procrustes.spark.testing.DuckDb;
import procrustes.spark.testing.Specs;

/** The shaded jar on the release of Spark that it is compiled against. */
class Spark4ClusterIT extends OnCluster {
  Spark4ClusterIT() {
    super(System.getProperty("sparkVersion"));
  }

  @Test
  void killedExecutorLosesAndDoublesNoRowOfAScriptOrAClass(@TempDir Path folder) throws Exception {
    UserCode mine = new UserCode(folder);
    Path spec = Installation.writeSweep(folder, mine.script(), mine.solverClass());
    Command run =
        withPython(folder)
            .with("run", spec, "--out", "out", "--jars", mine.jar())
            .with(KRYO_AND_SPECULATION);
    Instant killed;
    try (Command.Running driver = run.start()) {
      awaitRowsAndHold(driver, mine, () -> parts(folder.resolve("out/runs")));
      ProcessHandle executor = ProcessHandle.of(mine.heldExecutor()).orElseThrow();
      assertThat(cluster.executors()).contains(executor);
      assertThat(executor.destroyForcibly()).isTrue();
      killed = Instant.now();
      cluster.await("the loss", () -> driver.errors().contains("Lost executor"));
      mine.release();
      driver.await().assertExit(0);
    }
    Rows rows = Rows.assertHoldsLocalMode(folder.resolve("out"), version, 2 * UserCode.RUNS);
    assertThat(rows.lastFinish()).isAfter(killed);

    assertThat(local(folder).with("plan", spec, "--jars", mine.jar()).succeed().out())
        .contains("48 runs");
  }

  @Test
  void losingAttemptOfASpeculatedTaskHarmsNoOther(@TempDir Path folder) throws Exception {
    assertSpeculates(cluster.sparkSubmitOnWholeWorkers(folder), folder);
  }

  @Test
  void memoryIsCheckedForAllTheCoresThatAWorkerGives(@TempDir Path folder) throws Exception {
    Path spec = Specs.write(folder, Specs.SMALL.replace("8x3", "2500x10"));

    Command.Result refused =
        cluster
            .sparkSubmitOnWholeWorkers(folder)
            .with(Installation.get().jar(), "run", spec, "--out", "out")
            .run()
            .assertExit(2);

    assertThat(refused.err()).contains("2 runs at once", "fewer --executor-cores");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void waitForAnExecutorThatCannotComeIsExplained(@TempDir Path folder) throws Exception {
    Command run =
        cluster
            .launcher(folder)
            .with("run", Installation.writeSweep(folder), "--executor-memory", "8g");
    try (Command.Running driver = run.start()) {
      cluster.await(
          "a notice",
          () -> !driver.process().isAlive() || driver.errors().contains("reach this driver"));
      assertThat(driver.errors()).contains("No executor has come", cluster.url(), "8g");
    }
  }

  @Test
  void raceIsSizedByTheCoresThatAreThere(@TempDir Path folder) throws Exception {
    String spec =
        """
        name: race
        problems: [{family: wopp, structure: 3, size: 12x4}]
        solvers: [{method: auto}, {theta: 0, max_step: 1e-3}]
        seeds: {from: 1, to: 2000}
        stop: {max_iterations: 2000}
        """;

    cluster
        .launcher(folder)
        .with("tune", Specs.write(folder, spec), "--out", "out")
        .with("--conf", "spark.dynamicAllocation.enabled=true")
        .with("--conf", "spark.dynamicAllocation.maxExecutors=10000")
        .succeed();

    assertThat(DuckDb.select("run_id", folder.resolve("out"), "runs")).hasSizeBetween(10, 200);
  }

  @Test
  void tuneRacesAScriptAndAClass(@TempDir Path folder) throws Exception {
    UserCode mine = new UserCode(folder);
    String spec =
        """
        name: race
        problems: [{family: wopp, structure: 1, size: 6x2}]
        solvers: [{method: trust-region}, %s, %s]
        seeds: {from: 1, to: 8}
        """
            .formatted(mine.script(), mine.solverClass());
    Files.writeString(folder.resolve("race.yaml"), spec);

    Command.Result race =
        withPython(folder)
            .with("tune", "race.yaml", "--out", "out", "--json", "--jars", mine.jar())
            .succeed();

    assertThat(JsonParser.parseString(race.out()).getAsJsonObject().get("leader").getAsString())
        .startsWith("trust-region");
    assertThat(DuckDb.select("DISTINCT method", folder.resolve("out"), "runs"))
        .containsExactly("class", "script", "trust-region");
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
    UserCode mine = new UserCode(folder);
    Path spec = Installation.writeSweep(folder, mine.script());
    String out = S3Server.BUCKET + "/out";
    try (S3Server s3 = new S3Server(folder)) {
      s3.createBucket();
      Command run = s3.aim(withPython(folder)).with("run", spec, "--out", out);
      try (Command.Running driver = run.start()) {
        awaitRowsAndHold(driver, mine, () -> s3.keys("out/runs/"));
        driver.process().destroyForcibly();
        cluster.await("the executors' end", () -> cluster.executors().isEmpty());
      }
      mine.release();

      assertThat(run.succeed().err()).containsPattern("\\b[1-9][0-9]* done, [1-9][0-9]* to run");

      String query =
          "SELECT count(*) AS runs FROM runs WHERE method <> 'script' AND run_id IN (SELECT run_id FROM traces)";
      assertThat(s3.aim(local(folder)).with("sql", out, query, "--format=csv").succeed().out())
          .isEqualTo("runs\n24\n");
      Command report = s3.aim(local(folder)).with("report", out);
      report.succeed();
      report.succeed();
      s3.download("out/", folder);
    }
    Rows.assertHoldsLocalMode(folder.resolve("out"), version, UserCode.RUNS);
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

  @Test
  void aPythonObjectiveWithItsModulesAndAnOctaveSolverReachTheExecutors(@TempDir Path folder)
      throws Exception {
    Files.writeString(folder.resolve("helper.py"), "from library import SCALE");
    Path library = Files.createDirectory(folder.resolve("elsewhere")).resolve("library.py");
    Files.writeString(library, "SCALE = 2");
    Files.writeString(
        folder.resolve("linear.py"),
        """
        import helper
        class Problem:
            def __init__(self, m, n, seed): pass
            def evaluate(self, x): return helper.SCALE * x.sum(), helper.SCALE + 0 * x
        """);
    Files.writeString(
        folder.resolve("polar.m"),
        """
        function X = polar(problem)
          [~, G] = problem.evaluate(problem.x0);
          X = -G / norm(G);
        end
        """);
    Path spec =
        Specs.write(
            folder,
            """
            problems: {family: script, script: linear.py, size: 4x1}
            solvers: {method: script, script: polar.m}
            seeds: [1, 2]
            """);

    cluster
        .launcher(folder)
        .environment("PYSPARK_PYTHON", "/no/such/python")
        .with("run", spec, "--out", "out", "--py-files", library)
        .with("--conf", "spark.pyspark.python=" + Tools.python())
        .succeed();

    assertThat(DuckDb.select("status || ' ' || objective", folder.resolve("out"), "runs"))
        .containsExactly("converged -4.0", "converged -4.0");
  }

  private Command withPython(Path folder) throws Exception {
    return cluster.launcher(folder).environment("PYSPARK_PYTHON", Tools.python());
  }

  /** Waits until some rows are stored while the script holds one run back. */
  private void awaitRowsAndHold(Command.Running driver, UserCode mine, Callable<List<?>> parts)
      throws Exception {
    cluster.await(
        "the first rows",
        () ->
            !driver.process().isAlive() || mine.heldExecutor() != null && !parts.call().isEmpty());
    assertThat(driver.process().isAlive()).as("%s", driver.errors()).isTrue();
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

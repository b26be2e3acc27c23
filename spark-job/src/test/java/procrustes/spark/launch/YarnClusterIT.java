package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.spark.launch.Loopback.HOST;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.ApplicationReport;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.client.api.YarnClient;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Cluster deploy mode on YARN, which is left to allow its usual two attempts. */
@EnabledOnOs(OS.LINUX)
class YarnClusterIT {
  @TempDir static Path root;
  private static MiniYARNCluster yarn;
  private static YarnClient client;

  @BeforeAll
  static void startCluster() throws Exception {
    YarnConfiguration settings = new YarnConfiguration();
    for (String setting :
        List.of(
            "resourcemanager.hostname=" + HOST,
            "resourcemanager.bind-host=" + HOST,
            "nodemanager.hostname=" + HOST,
            "nodemanager.bind-host=" + HOST,
            "nodemanager.disk-health-checker.enable=false",
            "nodemanager.resource.memory-mb=8192",
            "minicluster.yarn.nodemanager.resource.memory-mb=8192",
            "resourcemanager.nodemanagers.heartbeat-interval-ms=200",
            "scheduler.capacity.root.queues=default",
            "scheduler.capacity.root.default.capacity=100",
            "scheduler.capacity.maximum-am-resource-percent=1")) {
      String[] keyAndValue = setting.split("=", 2);
      settings.set("yarn." + keyAndValue[0], keyAndValue[1]);
    }
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(settings);
    yarn.start();
    assertThat(yarn.waitForNodeManagersToConnect(120_000)).isTrue();

    Configuration site = new Configuration(false);
    for (String key :
        List.of(YarnConfiguration.RM_ADDRESS, YarnConfiguration.RM_SCHEDULER_ADDRESS)) {
      site.set(key, yarn.getConfig().get(key));
    }
    site.set(YarnConfiguration.RM_HOSTNAME, HOST);
    Path siteFile = Files.createDirectory(root.resolve("hadoop")).resolve("yarn-site.xml");
    try (OutputStream out = Files.newOutputStream(siteFile)) {
      site.writeXml(out);
    }
    client = YarnClient.createYarnClient();
    client.init(yarn.getConfig());
    client.start();
  }

  @AfterAll
  static void stopCluster() {
    if (client != null) {
      client.stop();
    }
    if (yarn != null) {
      yarn.stop();
    }
  }

  @Test
  void runAndStatusSucceedInOneAttempt(@TempDir Path folder) throws Exception {
    Path out = folder.resolve("out");
    Path distribution = Tools.sparkDistribution();
    Command sparkSubmit =
        aim(Command.in(folder, distribution.resolve("bin/spark-submit")), distribution)
            .with("--conf", "spark.executor.extraJavaOptions=--add-modules=jdk.incubator.vector")
            .with(Installation.get().jar(), "run", Installation.writeSweep(folder), "--out", out);

    Set<String> listeners = new HashSet<>();
    try (Command.Running run = sparkSubmit.start()) {
      do {
        listeners.addAll(Loopback.listeners());
      } while (!run.process().waitFor(1, TimeUnit.SECONDS));
      assertThat(client.getApplications()).as("%s", run.errors()).isNotEmpty();
      assertOneAttempt(FinalApplicationStatus.SUCCEEDED);
      run.await().assertExit(0);
    }

    assertThat(listeners).isNotEmpty().allMatch(address -> address.contains(HOST));
    Rows.assertSameAsLocalMode(out, "4.1.2");

    launcher(folder).with("status", out).succeed();
    assertOneAttempt(FinalApplicationStatus.SUCCEEDED);
    assertThat(driverLog()).contains("24 done, 0 missing");
  }

  @Test
  void badInputFailsInOneAttemptAndTellsTheSubmitterWhy(@TempDir Path folder) throws Exception {
    Command.Result refused = launcher(folder).with("status", folder.resolve("absent")).run();

    assertThat(assertOneAttempt(FinalApplicationStatus.FAILED).getDiagnostics())
        .contains("exit code 2", "no such folder");
    assertThat(refused.assertExit(1).err()).contains("no such folder");
  }

  @Test
  void unsatisfactoryResultFailsInOneAttempt(@TempDir Path folder) throws Exception {
    Installation.writeSweep(folder);

    launcher(folder)
        .with("solve", "--a", folder.resolve("data/a.csv"), "--b", folder.resolve("data/b.csv"))
        .with("--method", "projected-gradient", "--max-iterations", 1)
        .run()
        .assertExit(1);

    assertThat(assertOneAttempt(FinalApplicationStatus.FAILED).getDiagnostics())
        .contains("exit code 3");
  }

  /** Returns submit.sh on its own Spark, for a command that has no use for an executor. */
  private static Command launcher(Path folder) throws Exception {
    return aim(Command.in(folder, Installation.get().launcher()), Installation.get().spark())
        .with("--conf", "spark.dynamicAllocation.enabled=true")
        .with("--conf", "spark.dynamicAllocation.shuffleTracking.enabled=true")
        .with("--num-executors", 0);
  }

  private static Command aim(Command submission, Path sparkHome) throws Exception {
    // A local: URI cannot name a folder with a space or an accent.
    Path link = Files.createTempDirectory(root, "link").resolve("spark");
    Files.createSymbolicLink(link, sparkHome);
    for (String role : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
      submission
          .with("--conf", role + "JAVA_HOME=" + System.getProperty("java.home"))
          .with("--conf", role + "SPARK_LOCAL_IP=" + HOST)
          .with("--conf", role + "SPARK_LOCAL_HOSTNAME=" + HOST);
    }
    return submission
        .environment("SPARK_HOME", sparkHome)
        .environment("HADOOP_CONF_DIR", root.resolve("hadoop"))
        .environment("SPARK_LOCAL_IP", HOST)
        .environment("SPARK_SUBMIT_OPTS", Command.QUICK_START)
        .with("--master", "yarn", "--deploy-mode", "cluster", "--num-executors", 1)
        .with("--driver-java-options", Command.QUICK_START)
        .with("--conf", "spark.ui.enabled=false")
        .with("--conf", "spark.yarn.stagingDir=" + root.toUri())
        .with("--conf", "spark.yarn.jars=local:" + link + "/jars/*");
  }

  private static ApplicationReport assertOneAttempt(FinalApplicationStatus expected)
      throws Exception {
    ApplicationReport report = latestApplication();
    assertThat(report.getFinalApplicationStatus())
        .as("%s%n%s", report.getDiagnostics(), driverLog())
        .isEqualTo(expected);
    assertThat(client.getApplicationAttempts(report.getApplicationId())).hasSize(1);
    return report;
  }

  private static ApplicationReport latestApplication() throws Exception {
    return client.getApplications().stream()
        .max(Comparator.comparing(ApplicationReport::getApplicationId))
        .orElseThrow();
  }

  private static String driverLog() throws Exception {
    String logs = yarn.getNodeManager(0).getConfig().get(YarnConfiguration.NM_LOG_DIRS);
    String files = latestApplication().getApplicationId() + "/*_000001/std*";
    return Command.in(Path.of(logs), "sh", "-c", "tail -n 80 " + files).run().out();
  }
}

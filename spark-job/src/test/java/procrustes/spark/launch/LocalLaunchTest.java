package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How submit.sh starts Java by itself, on its own Spark or on none. */
class LocalLaunchTest {
  private static final String QUICK_COMPILER_ONLY = "-XX:TieredStopAtLevel=1";
  private static final String CLASSES = "my clône/spark-job/target/launcher/classes";

  private FakeMachine machine;

  @BeforeAll
  static void linkTools() throws Exception {
    FakeMachine.linkTools();
  }

  @BeforeEach
  void createMachine(@TempDir Path root) throws Exception {
    machine = FakeMachine.create(root);
  }

  @ParameterizedTest
  @CsvSource({
    "--master local[3] --driver-memory 2g --conf spark.local.dir=/scratch, java",
    "--master spark://master:7077, spark-submit",
    "--conf spark.jars=a.jar, spark-submit",
    "--jars hdfs:///a.jar, spark-submit",
    "--driver-java-options -Da=b, spark-submit"
  })
  void sparkSubmitIsSkippedOnlyWhereItHasNothingToDo(String options, String program)
      throws Exception {
    assertThat(started("run s.yaml " + options)).startsWith(program);
  }

  @Test
  void defaultsFileCountsAndItsSecretsStayOffTheCommandLine() throws Exception {
    String defaults = "my clône/conf/spark-defaults.conf";
    machine.write(defaults, "spark.master local[5]\nspark.driver.memory 3g\n");
    assertThat(started("run s.yaml")).contains("-Dspark.master=local[5]", "-Xmx3g");
    assertThat(started("run s.yaml --master local")).contains("-Dspark.master=local");

    machine.write(defaults, "spark.hadoop.fs.s3a.secret.key hush\n");
    assertThat(started("run s.yaml"))
        .startsWith("spark-submit")
        .noneMatch(word -> word.contains("hush"));
  }

  @Test
  void solveAndPlanTakeAHeapAndJarsWithoutSpark() throws Exception {
    machine.write("a.jar", "");
    machine.write("b.jar", "");

    assertThat(started("solve --a a.csv")).contains("-Xmx4096m");
    assertThat(started("--driver-memory=6g solve --a a.csv")).contains("-Xmx6g");
    assertThat(started("plan s.yaml --driver-memory 12GB --jars a.jar,b.jar"))
        .contains("-Xmx12G")
        .anyMatch(word -> word.endsWith("procrustes-sweep.jar:a.jar:b.jar"))
        .noneMatch(word -> word.contains("spark/jars"))
        .endsWith("plan", "s.yaml");
    assertThat(submit("solve --driver-memory lots").run().assertExit(2).err())
        .contains("'lots' is not a size", "--driver-memory 8g");
    assertThat(submit("replay out 1 --jars c.jar").run().assertExit(2).err())
        .contains("no such file: c.jar");
    assertThat(started("tune s.yaml --jars a.jar")).anyMatch(word -> word.endsWith(":a.jar"));
  }

  @Test
  void pythonSettingsReachTheJvm() throws Exception {
    assertThat(started("run s.yaml --py-files a.py,b.zip --conf spark.pyspark.python=/opt/py"))
        .contains("-Dspark.submit.pyFiles=a.py,b.zip", "-Dspark.pyspark.python=/opt/py")
        .endsWith("run", "s.yaml");
  }

  @Test
  void lockOfAnotherNodeHoldsUntilItIsOld() throws Exception {
    Path lock = Files.createDirectories(machine.root().resolve(CLASSES)).resolve("lock");
    Files.createSymbolicLink(lock, Path.of(Integer.MAX_VALUE + "@another-node"));
    assertThat(started("solve")).noneMatch(LocalLaunchTest::isArchive);
    Files.getFileAttributeView(lock, BasicFileAttributeView.class, LinkOption.NOFOLLOW_LINKS)
        .setTimes(FileTime.fromMillis(0), null, null);
    assertThat(started("solve")).anyMatch(LocalLaunchTest::isArchive);
  }

  @ParameterizedTest
  @CsvSource({
    "0::/job/step, job/memory.max, 4096, 4096",
    "0::/job/step, job/memory.max, max, 1024000",
    "0::/, memory.max, 4096, 4096",
    "7:memory:/job/step, memory/job/memory.limit_in_bytes, 4096, 4096",
    "7:memory:/job, memory/job/memory.limit_in_bytes, 9223372036854771712, 1024000"
  })
  void memoryIsLimitedByAnyCgroupAboveTheProcess(
      String group, String file, String limit, String bytes) throws Exception {
    machine.write("proc/meminfo", "MemTotal:    1000 kB\n");
    machine.write("proc/self/cgroup", "3:cpu:/other\n" + group + "\n");
    machine.write("sys/fs/cgroup/" + file, limit + "\n");
    Path script = Command.CHECKOUT.resolve("spark-job/src/main/launcher/java.sh");
    assertThat(
            Command.in(machine.root(), "bash", "-ec", "source \"$0\"; memory_limit .", script)
                .succeed()
                .out())
        .isEqualToIgnoringNewLines(bytes);
  }

  @Test
  void solversAndLargeFoldersKeepTheOptimisingCompiler() throws Exception {
    machine.write("out/procrustes-sweep.json", "{}");

    assertThat(started("report out")).contains(QUICK_COMPILER_ONLY);
    for (String command :
        List.of("run s.yaml --out out", "tune s.yaml --out out", "replay out 1")) {
      assertThat(started(command)).doesNotContain(QUICK_COMPILER_ONLY);
    }
    byte[] incompressible = new byte[17 << 20];
    new Random(1).nextBytes(incompressible);
    Files.write(machine.write("out/runs/0.parquet", ""), incompressible);
    assertThat(started("report out")).doesNotContain(QUICK_COMPILER_ONLY);
  }

  @Test
  void archiveIsMadeOnceAndAgainForANewerJar() throws Exception {
    assertThat(started("solve")).anyMatch(LocalLaunchTest::isArchive);
    started("solve");
    assertThat(machine.rehearsals()).isEqualTo(1);

    try (Stream<Path> archives = Files.list(machine.root().resolve(CLASSES))) {
      Path archive = archives.sorted().findFirst().orElseThrow();
      Files.setLastModifiedTime(archive, FileTime.fromMillis(0));
    }
    assertThat(started("solve")).anyMatch(LocalLaunchTest::isArchive);
    assertThat(machine.rehearsals()).isEqualTo(2);
  }

  @Test
  void jvmThatCannotMakeAnArchiveIsAskedOnce() throws Exception {
    machine.write("rehearsals fail", "");

    assertThat(started("solve")).endsWith("solve").noneMatch(LocalLaunchTest::isArchive);
    started("solve");
    assertThat(machine.rehearsals()).isEqualTo(1);
  }

  @Test
  void cacheThatIsUnwritableOrBusyIsDoneWithout() throws Exception {
    Path obstacle = machine.write(CLASSES, "not a folder");
    assertThat(started("solve")).endsWith("solve").noneMatch(LocalLaunchTest::isArchive);

    Files.delete(obstacle);
    Files.createSymbolicLink(
        Files.createDirectory(obstacle).resolve("lock"),
        Path.of(machine.process(ProcessHandle.current().pid())));
    Command.Result busy = submit("solve").succeed();
    assertThat(busy.out().lines()).endsWith("solve").noneMatch(LocalLaunchTest::isArchive);
    assertThat(busy.err()).isEmpty();
  }

  private static boolean isArchive(String word) {
    return word.startsWith("-XX:SharedArchiveFile=");
  }

  private Command submit(String arguments) {
    return machine.submit((Object[]) arguments.split(" ")).environment("SPARK_HOME", "");
  }

  private List<String> started(String arguments) throws Exception {
    return submit(arguments).succeed().out().lines().toList();
  }
}

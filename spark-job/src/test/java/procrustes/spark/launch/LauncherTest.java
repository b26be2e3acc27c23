package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What submit.sh starts, and with which arguments. The integration tests start the real things. */
class LauncherTest {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";
  private static final String EXECUTOR = "spark.executor.extraJavaOptions";

  private FakeMachine machine;

  @BeforeAll
  static void linkTools() throws Exception {
    FakeMachine.linkTools();
  }

  @BeforeEach
  void createMachine(@TempDir Path root) throws Exception {
    machine = FakeMachine.create(root);
  }

  @Test
  void sparkOptionsPassThroughFromEitherSideOfTheCommand() throws Exception {
    List<String> words =
        started(
            "--master=yarn", "sql", "my dir", "--queue", "a b", "SELECT * WHERE m=3", "--verbose");

    assertThat(words)
        .startsWith("spark-submit", "--master", "yarn", "--queue", "a b", "--verbose")
        .endsWith("sql", "my dir", "SELECT * WHERE m=3")
        .doesNotContain("--driver-memory");
  }

  @ParameterizedTest
  @CsvSource({
    "'', java",
    "--help, java",
    "--version, java",
    "run --help, java",
    "solve --a a.mtx --c c.mtx, java",
    "plan local.yaml --cores 4, java",
    "plan local.yaml --out study, spark-submit",
    "plan remote.yaml, spark-submit",
    "plan hdfs:///sweep.yaml, spark-submit",
    "status out, spark-submit"
  })
  void sparkStartsOnlyWhereItIsNeeded(String arguments, String program) throws Exception {
    machine.write("local.yaml", "# not hdfs:///a.mtx\na: /data/a.mtx\n");
    machine.write("remote.yaml", "a: s3a://bucket/a.mtx\n");
    Object[] words = arguments.isEmpty() ? new Object[0] : arguments.split(" ");

    assertThat(started(words)).startsWith(program);
  }

  @Test
  void javaOptionsOfTheCommandLineAreKept() throws Exception {
    machine.write("spark/conf/spark-defaults.conf", EXECUTOR + " -Dfrom=file\n");

    assertThat(
            started(
                "run",
                "s.yaml",
                "--master",
                "yarn",
                "--driver-java-options",
                "-Da=\"b c\"",
                "--conf",
                EXECUTOR + "=-Dfrom=first",
                "-c",
                EXECUTOR + "=-Dfrom=last"))
        .containsSequence("--driver-java-options", VECTOR + " -Da=\"b c\"")
        .containsSequence(EXECUTOR + "=" + VECTOR + " -Dfrom=last", "--class");
  }

  @Test
  void javaOptionsOfPropertiesFilesAreKept() throws Exception {
    machine.write(
        "spark/conf/spark-defaults.conf",
        "spark.master=yarn\r\n"
            + "spark.driver.extraJavaOptions : -Da=b:c \\\r\n-Dd\\=e\r\n"
            + "# spark.driver.extraJavaOptions -Dold\r\n");
    machine.write("own.conf", "  " + EXECUTOR + "\t-Xss4m");

    assertThat(started("run", "s.yaml")).contains(VECTOR + " -Da=b:c -Dd=e");
    assertThat(started("run", "s.yaml", "--properties-file", "own.conf"))
        .contains(EXECUTOR + "=" + VECTOR + " -Xss4m")
        .noneMatch(word -> word.contains("-Da="));
    assertThat(started("run", "s.yaml", "--properties-file", "own.conf", "--load-spark-defaults"))
        .contains(EXECUTOR + "=" + VECTOR + " -Xss4m", VECTOR + " -Da=b:c -Dd=e");
  }

  @Test
  void localModeGetsAHeapAndACollectorUnlessTheUserChose() throws Exception {
    assertThat(started("run", "s.yaml"))
        .containsSequence("--driver-memory", "4096m")
        .anyMatch(word -> word.contains("-XX:+UseParallelGC"));
    assertThat(
            started(
                "run",
                "s.yaml",
                "--conf",
                "spark.driver.memory=1g",
                "--driver-java-options",
                "-XX:+UseG1GC"))
        .doesNotContain("--driver-memory")
        .noneMatch(word -> word.contains("-XX:+UseParallelGC"));
  }

  @Test
  void becomesTheProgramAndHidesOnlyTheStartupWarnings() throws Exception {
    started("--version");
    machine.installSpark(
        """
        printf 'before\\nWARNING: Using incubator modules: jdk.incubator.vector\\n' >&2
        printf 'WARNING: package sun.security.action not in java.base\\nfirst\\nafter\\r' >&2
        echo $$
        until grep -q after "$(cat errors)"; do sleep 0.1; done 2>/dev/null
        exit 3
        """);

    try (Command.Running running = machine.submit("run", "s.yaml").start()) {
      machine.write("errors", running.err().toString());
      assertThat(running.await())
          .isEqualTo(
              new Command.Result(3, running.process().pid() + "\n", "before\nfirst\nafter\r"));
    }
  }

  @Test
  void buildsOnFirstUseAndAfterAChange() throws Exception {
    started("--version");
    started("--version");
    assertThat(machine.builds()).isEqualTo(1);

    Path source = machine.write("my clône/sweep-core/src/main/Source.java", "changed");
    Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(60)));
    started("--version");
    assertThat(machine.builds()).isEqualTo(2);
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    machine.installMaven("3.6.3", "sleep 0.5");

    try (Command.Running first = machine.submit("--version").start()) {
      started("--version");
      first.await().assertExit(0);
    }
    assertThat(machine.builds()).isEqualTo(1);
  }

  @Test
  void failedBuildIsShownAndBlocksNoLaterOne() throws Exception {
    machine.installMaven("3.9.9", "echo cannot find symbol; exit 1");
    assertFails("cannot find symbol");

    machine.installMaven("3.9.9", "");
    assertThat(started("--version")).startsWith("java");
  }

  @Test
  void missingOrOldToolsAreNamed() throws Exception {
    machine.installMaven("3.5.4", "");
    assertFails("mvn is Maven 3.5.4: install Maven 3.6.3 or later");
    Files.delete(machine.root().resolve("bin/mvn"));
    assertFails("mvn not found");
    machine.installJava("1.8.0_402");
    assertFails("java is Java 8: install JDK 17 or later");
    Files.delete(machine.root().resolve("bin/java"));
    assertFails("java not found");
  }

  @Test
  void wrongSparkHomeAndMissingValueAreNamed() throws Exception {
    Files.delete(machine.root().resolve("spark/bin/spark-submit"));
    assertFails("has no bin/spark-submit");
    assertThat(machine.submit("run", "--master").run().assertExit(2).err())
        .contains("--master needs a value");
  }

  private List<String> started(Object... arguments) throws Exception {
    return machine.submit(arguments).succeed().out().lines().toList();
  }

  private void assertFails(String message) throws Exception {
    Command.Result result = machine.submit("run", "s.yaml").run().assertExit(1);
    assertThat(result.err()).contains(message);
    assertThat(result.out()).isEmpty();
  }
}

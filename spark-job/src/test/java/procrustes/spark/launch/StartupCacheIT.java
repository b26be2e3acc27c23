package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Real JVMs use the class-data archives, and answer the same whatever state those are in. */
class StartupCacheIT {
  private static final String MAIN = "procrustes.spark.cli.Main source: ";
  private static final String ARCHIVED = "shared objects file";

  private static Installation installation;

  @TempDir Path folder;

  /** JDK 17 archives no class from a path with a space or an accent, so this copy has neither. */
  @BeforeAll
  static void install(@TempDir Path parent) throws Exception {
    Installation.get().spark();
    Command.in(parent, "cp", "-pR", Installation.get().home(), "plain").succeed();
    installation = new Installation(parent.resolve("plain"));
  }

  @Test
  void awkwardPathDoesNoHarm() throws Exception {
    Command.Result version =
        Command.in(folder, Installation.get().launcher(), "--version")
            .environment("PROCRUSTES_STARTUP_CACHE", "")
            .succeed();

    assertThat(version.out()).startsWith("procrustes-sweep").hasLineCount(1);
    assertThat(version.err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void solveIsUnharmedByItsArchive(int jdk) throws Exception {
    Installation.writeSweep(folder);
    Command solve = submit(jdk).with("solve", "--a", "data/a.csv", "--b", "data/b.csv");
    solve.with("--method", "trust-region");
    solve.with("--out", "x.csv").environment("PROCRUSTES_STARTUP_CACHE", "off").succeed();
    String x = Files.readString(folder.resolve("x.csv"));
    solve.environment("PROCRUSTES_STARTUP_CACHE", "");
    for (Path archive : archives("plain")) {
      Files.delete(archive);
    }

    try (Command.Running concurrent = submit(jdk).with("--version").start()) {
      solve.succeed();
      concurrent.await().assertExit(0);
    }
    assertThat(classesLoadedBy(solve)).contains(MAIN + ARCHIVED);
    assertThat(folder.resolve("x.csv")).hasContent(x);

    Path archive = archives("plain").get(0);
    byte[] sound = Files.readAllBytes(archive);
    for (byte[] damaged :
        List.of(Arrays.copyOf(sound, sound.length / 2), scrambled(sound), new byte[100])) {
      replace(archive, damaged);
      assertThat(classesLoadedBy(solve)).contains(MAIN + "file:");
      assertThat(folder.resolve("x.csv")).hasContent(x);
    }
    replace(archive, sound);
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void archiveOfAnotherJarIsNotUsed(int jdk) throws Exception {
    Command version = submit(jdk).with("--version");
    assertThat(classesLoadedBy(version)).contains(MAIN + ARCHIVED);

    // An older jar gives the launcher no sign, so it is the JVM that must notice.
    Path jar = installation.jar();
    FileTime built = Files.getLastModifiedTime(jar);
    Files.setLastModifiedTime(jar, FileTime.fromMillis(0));
    try {
      assertThat(classesLoadedBy(version)).contains(MAIN + "file:");
    } finally {
      Files.setLastModifiedTime(jar, built);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {17, 25})
  void sparkStartsFromItsArchive(int jdk) throws Exception {
    Command sql =
        submit(jdk)
            .with("sql", Installation.localResults(), "SELECT count(*) AS runs FROM runs")
            .with("--format", "csv");

    assertThat(classesLoadedBy(sql))
        .contains(MAIN + ARCHIVED, "org.apache.spark.SparkContext source: " + ARCHIVED)
        .endsWith("runs\n24\n");
  }

  private Command submit(int jdk) throws Exception {
    Command command =
        Command.in(folder, installation.launcher()).environment("PROCRUSTES_STARTUP_CACHE", "");
    return jdk == 25 ? command.environment("JAVA_HOME", Tools.jdk25()) : command;
  }

  /** Returns where some classes came from, and then the output, which the JVM must keep out of. */
  private String classesLoadedBy(Command command) throws Exception {
    Path logs = Files.createTempDirectory(folder, "logs");
    Command.Result result =
        command.environment("JDK_JAVA_OPTIONS", "-Xlog:class+load:file=" + logs + "/%p").succeed();
    assertThat(result.out() + result.err()).doesNotContain("[cds", "[aot", "WARNING", "warning");
    Set<String> lines = new HashSet<>();
    for (Path log : list(logs)) {
      String text = Files.readString(log);
      if (!text.contains("cli.Rehearsal source")) {
        text.lines()
            .filter(line -> line.matches(".*\\.(Main|SparkContext) .*"))
            .forEach(lines::add);
      }
    }
    return String.join("\n", lines) + "\n" + result.out();
  }

  private static List<Path> archives(String kind) throws Exception {
    Path classes = Files.createDirectories(installation.home().resolve("lib/classes"));
    return list(classes).stream()
        .filter(file -> file.getFileName().toString().matches(kind + ".*\\.jsa"))
        .toList();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  private static byte[] scrambled(byte[] sound) {
    byte[] damaged = sound.clone();
    Arrays.fill(damaged, sound.length / 4, sound.length / 2, (byte) 0x55);
    return damaged;
  }

  private static void replace(Path file, byte[] content) throws IOException {
    Files.delete(file);
    Files.write(file, content);
  }
}

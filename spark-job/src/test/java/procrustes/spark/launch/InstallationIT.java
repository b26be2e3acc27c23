package procrustes.spark.launch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import procrustes.internal.run.Build;

/** The three ways to install. A clone has what is committed, not the changes in the work tree. */
class InstallationIT {
  private static final String SPARK_VERSION = System.getProperty("sparkVersion");
  private static final String EJML_PACKAGES = "org/ejml|pabeles/concurrency";

  private static Path clone;

  @BeforeAll
  static void cloneCheckout(@TempDir Path folder) throws Exception {
    Command.in(folder, "git", "clone", Command.CHECKOUT.toUri(), "my clône").succeed();
    clone = folder.resolve("my clône");
  }

  @Test
  void archiveRunsThroughALinkWithAccentsInAnAsciiLocale(@TempDir Path parent) throws Exception {
    Path folder = Files.createDirectory(parent.resolve("mes données"));
    Path link = Files.createSymbolicLink(parent.resolve("sweep"), Installation.get().launcher());

    Command.Result result =
        Command.in(
                folder, link, "run", Installation.writeSweep(folder), "--out", "résultats à voir")
            .with("--master", "local[1]")
            .environment("LC_ALL", "C")
            .succeed();

    Rows.assertSameAsLocalMode(folder.resolve("résultats à voir"), SPARK_VERSION);
    assertThat(result.out()).contains("θ=0.5");
    assertThat(result.err()).doesNotContain("WARN", "INFO", "ERROR", "log4j", "\r", "\033");
    assertThat(Installation.get().home().resolve("conf/quick.yaml")).exists();
  }

  @Test
  void shadedJarHoldsNothingThatAClusterMayAlsoBring() throws Exception {
    try (ZipFile jar = new ZipFile(Installation.get().jar().toFile())) {
      List<String> files = jar.stream().map(ZipEntry::getName).toList();
      assertThat(files)
          .filteredOn(name -> name.endsWith(".class"))
          .contains("procrustes/shaded/picocli/CommandLine.class")
          .allMatch(name -> name.matches("(procrustes|app/cash/zipline|" + EJML_PACKAGES + ")/.*"));
      assertThat(files)
          .filteredOn(name -> name.contains("/webjars/echarts/") && !name.endsWith("/"))
          .map(name -> name.substring(name.lastIndexOf('/') + 1))
          .containsExactlyInAnyOrder("echarts.min.js", "LICENSE", "LICENSE-d3", "NOTICE");
    }
  }

  @Test
  void freshCloneBuildsItselfAndRunsASweep(@TempDir Path folder) throws Exception {
    Path launcher = clone.resolve("submit.sh");

    Command.in(folder, launcher, "run", Installation.writeSweep(folder)).succeed();

    Rows.assertSameAsLocalMode(folder.resolve("results/cluster"), SPARK_VERSION);
    Command.Result version = Command.in(folder, launcher, "--version").succeed();
    assertThat(version.out()).contains(Build.version());
    assertThat(version.err()).isEmpty();
    assertThat(Command.in(launcher.getParent(), "git", "status", "--short").succeed().out())
        .isEmpty();
  }

  @Test
  void projectThatDependsOnTheLibraryRunsTheReadmeExample(@TempDir Path folder) throws Exception {
    Matcher example =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(clone.resolve("README.md")));
    assertThat(example.find()).as("a Java block in the README").isTrue();
    Path project = folder.resolve("project");
    Path sources = Files.createDirectories(project.resolve("src/main/java"));
    Files.writeString(sources.resolve("Example.java"), example.group(1));
    Files.copy(resource("library-user.xml"), project.resolve("pom.xml"));

    maven(clone, folder)
        .with("-Dquick", "--projects", "sweep-core", "--also-make", "install")
        .succeed();
    maven(project, folder).with("-Dlibrary.version=" + Build.version(), "compile").succeed();

    Path jars = project.resolve("target/dependency");
    assertThat(jars.toFile().list())
        .contains("sweep-core-" + Build.version() + ".jar")
        .noneMatch(name -> name.matches("(spark|hadoop|scala|picocli).*"));
    assertThat(
            ModuleFinder.of(jars.resolve("sweep-core-" + Build.version() + ".jar"))
                .find("procrustes"))
        .isPresent();
    Command.Result result =
        Command.in(project, Command.jdkTool("java"), "--add-modules=jdk.incubator.vector")
            .with("-cp", "target/classes" + File.pathSeparator + jars + "/*", "Example")
            .succeed();
    assertThat(result.out()).containsPattern("\\d");
  }

  /** Maven with a repository of its own, filled from the user's, which thus stays as it is. */
  private static Command maven(Path project, Path folder) {
    return Command.in(project, "mvn", "--batch-mode", "--quiet")
        .with("--settings", resource("settings.xml"))
        .with("-Dmaven.repo.local=" + folder.resolve("repository"))
        .with("-Dusers.repository=" + Path.of(System.getProperty("localRepository")).toUri());
  }

  private static Path resource(String name) {
    return Path.of("src/test/resources/procrustes/spark/launch", name).toAbsolutePath();
  }
}

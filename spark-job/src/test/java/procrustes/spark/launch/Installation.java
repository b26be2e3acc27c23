package procrustes.spark.launch;

import static procrustes.spark.testing.Command.succeed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import procrustes.internal.run.Build;

/** The archive of this build, unpacked once for all tests into a folder with an awkward name. */
record Installation(Path home) {
  private static Installation unpacked;

  static synchronized Installation get() throws Exception {
    if (unpacked == null) {
      String name = "procrustes-sweep-" + Build.version();
      Path archive = Path.of("target", name + ".tar.gz").toAbsolutePath();
      Path folder = Files.createTempDirectory("procrustes installé ");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> delete(folder)));
      Command.in(folder, "tar", "xzf", archive).succeed();
      unpacked = new Installation(folder.resolve(name));
    }
    return unpacked;
  }

  /** Returns the folder that local mode, in this JVM, makes of {@link #writeSweep}'s sweep. */
  static synchronized Path localResults() throws Exception {
    Path out = get().home().resolveSibling("local mode/out");
    if (!Files.exists(out)) {
      succeed("run", writeSweep(Files.createDirectories(out.getParent())), "--out", out);
    }
    return out;
  }

  /** Writes a spec of 24 runs and those of any more solvers, with its matrices, and returns it. */
  static Path writeSweep(Path folder, String... moreSolvers) throws IOException {
    List<String> solvers = new ArrayList<>(List.of("{theta: [0.5, 1]}"));
    solvers.addAll(List.of(moreSolvers));
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("a.csv"), "2,1,0\n1,3,1\n0,1,4\n");
    Files.writeString(data.resolve("b.csv"), "1.5,0\n0,2\n1,1\n");
    return Files.writeString(
        folder.resolve("sweep.yaml"),
        """
        name: cluster
        problems:
          - {family: wopp, structure: [1, 2], size: 80x10}
          - {family: files, a: data/a.csv, b: data/b.csv}
        solvers: [%s]
        seeds: {from: 1, to: 4}
        stop: {tolerance: 1e-6, max_iterations: 300}
        record: {traces: true}
        """
            .formatted(String.join(", ", solvers)));
  }

  Path launcher() {
    return home.resolve("submit.sh");
  }

  Path jar() {
    return home.resolve("lib/procrustes-sweep.jar");
  }

  /** Returns the Spark that the launcher sets up for itself. */
  Path spark() throws Exception {
    Path spark = home.resolve("lib/spark");
    if (!Files.exists(spark)) {
      Command.in(home, launcher(), "--version", "--verbose").succeed();
    }
    return spark;
  }

  /** Lays out the given release of Spark from Maven's jars, and returns its SPARK_HOME. */
  Path layOutSpark(String version, Path folder) throws Exception {
    Command.in(home.resolve("lib/spark-home"), "mvn", "--batch-mode", "process-resources")
        .with("-Dspark.version=" + version, "-Dspark.home=" + folder, "-DwithoutYarn")
        .succeed();
    return folder;
  }

  private static void delete(Path folder) {
    try {
      Command.in(folder.getParent(), "rm", "-rf", folder).succeed();
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }
}

package procrustes.spark.launch;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import procrustes.internal.run.Build;

/** The archive of this build, unpacked once for all tests into a folder with an awkward name. */
record Installation(Path home) {
  private static Installation unpacked;
  private static Rows localRows;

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

  /** Returns what local mode makes of the sweep that {@link #writeSweep} writes. */
  static synchronized Rows localRows() throws Exception {
    if (localRows == null) {
      Path folder = Files.createDirectories(get().home().resolveSibling("local mode"));
      Command.in(folder, get().launcher(), "run", writeSweep(folder), "--out", "out").succeed();
      localRows = Rows.read(folder.resolve("out"));
    }
    return localRows;
  }

  /** Writes a spec of several seconds' work, and the matrices that it names, and returns it. */
  static Path writeSweep(Path folder) throws IOException {
    Path data = Files.createDirectory(folder.resolve("data"));
    Files.writeString(data.resolve("a.csv"), "2,1,0\n1,3,1\n0,1,4\n");
    Files.writeString(data.resolve("b.csv"), "1.5,0\n0,2\n1,1\n");
    return Files.writeString(
        folder.resolve("sweep.yaml"),
        """
        name: cluster
        problems:
          - {family: wopp, structure: [1, 2], size: 400x30}
          - {family: files, a: data/a.csv, b: data/b.csv}
        solvers:
          - theta: [0.5, 1]
        seeds: {from: 1, to: 4}
        stop: {tolerance: 1e-6, max_iterations: 2000}
        record: {traces: true}
        """);
  }

  Path launcher() {
    return home.resolve("submit.sh");
  }

  Path jar() {
    return home.resolve("lib/procrustes-sweep.jar");
  }

  /** Lays out the given release of Spark from Maven's jars, and returns its SPARK_HOME. */
  Path layOutSpark(String version, Path folder) throws Exception {
    Command.in(home.resolve("lib/spark-home"), "mvn", "--batch-mode", "process-resources")
        .with("-Dspark.version=" + version, "-Dspark.home=" + folder)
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

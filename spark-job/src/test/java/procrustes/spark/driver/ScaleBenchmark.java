package procrustes.spark.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.commons.io.FileUtils;
import procrustes.internal.text.Units;
import procrustes.spark.cli.Main;
import procrustes.spark.session.Cluster;
import procrustes.spark.testing.Command;
import procrustes.spark.testing.OwnJvm;
import procrustes.spark.testing.SyntheticFolder;

/**
 * Measures commands on large folders, each in a JVM of its own with the launcher's collector. The
 * arguments are any of {@code time}, {@code heap} and {@code pairs}; the default is all. The
 * property {@code runs} is the size of the largest folder, ten million by default.
 */
public final class ScaleBenchmark {
  private static final int RUNS = Integer.getInteger("runs", 10_000_000);
  private static final int SOLVERS = 10;

  /** What is left of -Xmx2g for a report, and a little less than is left for a run. */
  private static final double TWO_GIGABYTES = (2046L << 20) * 8 / 9.0;

  private static final String PEAK = "peak";

  private ScaleBenchmark() {}

  /** Runs a command while it collects garbage often, and notes the most that stayed alive. */
  public static final class Watched {
    public static void main(String[] arguments) throws IOException {
      AtomicLong peak = new AtomicLong();
      Thread watcher =
          new Thread(
              () -> {
                while (true) {
                  long start = System.nanoTime();
                  System.gc();
                  peak.accumulateAndGet(
                      ManagementFactory.getMemoryPoolMXBeans().stream()
                          .filter(pool -> pool.getType() == MemoryType.HEAP)
                          .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                          .sum(),
                      Math::max);
                  LockSupport.parkNanos(3 * (System.nanoTime() - start));
                }
              });
      watcher.setDaemon(true);
      watcher.start();
      PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
      int code =
          Main.execute(out, new PrintWriter(System.err, true, StandardCharsets.UTF_8), arguments);
      Files.writeString(Path.of(PEAK), peak.toString());
      System.exit(code);
    }
  }

  public static void main(String[] arguments) throws Exception {
    List<String> parts =
        List.of(arguments.length == 0 ? new String[] {"pairs", "heap", "time"} : arguments);
    Path directory = Files.createTempDirectory("scale");
    try (Cluster cluster = new Cluster("benchmark")) {
      cluster.session();
      for (String part : parts) {
        switch (part) {
          case "pairs" -> pairs(directory.resolve(part));
          case "heap" -> {
            heap(directory.resolve("heap small"), RUNS / 100);
            heap(directory.resolve("heap large"), RUNS / 10);
          }
          case "time" -> time(directory);
          default -> throw new IllegalArgumentException(part + ": not time, heap or pairs");
        }
      }
    } finally {
      FileUtils.deleteDirectory(directory.toFile());
    }
  }

  private static void pairs(Path directory) throws Exception {
    SyntheticFolder folder = SyntheticFolder.write(directory, 2000, 11);
    String solver = folder.sweep().solvers().get(1000).label();
    double count =
        seconds(folder, Main.class, TWO_GIGABYTES, "sql", "results", "SELECT count(*) FROM runs");
    String query =
        "SELECT * FROM comparisons WHERE solver_a = '%s' OR solver_b = '%<s'".formatted(solver);
    double rows =
        seconds(folder, Main.class, TWO_GIGABYTES, "sql", "results", query, "--format=csv");
    print(
        "2,000 solvers: count(*) of runs %.1f s, one solver's %,d comparisons %.1f s, ratio %.2f",
        count,
        Files.readAllLines(directory.resolve("out.txt")).stream()
            .filter(line -> line.contains(solver))
            .count(),
        rows,
        rows / count);
  }

  private static void heap(Path directory, int runs) throws Exception {
    SyntheticFolder folder = SyntheticFolder.write(directory, SOLVERS, runs / SOLVERS);
    heap(
        folder,
        DriverHeap.forRun(folder.sweep(), runs),
        "run",
        folder.spec().toString(),
        "--out",
        "results");
    heap(folder, DriverHeap.forVerdict(folder.sweep(), runs), "report", "results");
  }

  private static void heap(SyntheticFolder folder, double predicted, String... command)
      throws Exception {
    seconds(folder, Watched.class, predicted, command);
    double alive = Double.parseDouble(Files.readString(folder.results().resolveSibling(PEAK)));
    double needed = command[0].equals("run") ? Math.max(alive, DriverHeap.SPARK_MINIMUM) : alive;
    print(
        "%s, %,d runs: finished in the predicted %s; at most %s alive; predicted over needed at most %.2f",
        command[0],
        folder.sweep().size(),
        Units.size(predicted),
        Units.size(alive),
        predicted / needed);
  }

  private static void time(Path directory) throws Exception {
    double[] small = time(directory.resolve("small"), RUNS / 10);
    double[] large = time(directory.resolve("large"), RUNS);
    print(
        "Ten times the runs: run %.1f times as long, report %.1f",
        large[0] / small[0], large[1] / small[1]);
  }

  private static double[] time(Path directory, int runs) throws Exception {
    SyntheticFolder folder = SyntheticFolder.write(directory, SOLVERS, runs / SOLVERS);
    double run =
        seconds(
            folder, Main.class, TWO_GIGABYTES, "run", folder.spec().toString(), "--out", "results");
    double report = seconds(folder, Main.class, TWO_GIGABYTES, "report", "results");
    print("%,d runs in 2 GB: run %.1f s, report %.1f s", runs, run, report);
    return new double[] {run, report};
  }

  private static double seconds(
      SyntheticFolder folder, Class<?> main, double heap, String... command) throws Exception {
    long start = System.nanoTime();
    Command done =
        new OwnJvm(folder.results().getParent(), main, heap).run((Object[]) command).exitsWith(0);
    assertThat(done.err()).doesNotContain("no verdict");
    return (System.nanoTime() - start) * 1e-9;
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}

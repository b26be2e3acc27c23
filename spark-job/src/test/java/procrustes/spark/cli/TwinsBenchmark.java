package procrustes.spark.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import procrustes.spark.session.Cluster;
import procrustes.spark.testing.Command;

/**
 * How often a busy machine makes the verdict claim that one of two identical solvers is faster. It
 * takes the number of sweeps and of seeds, and starts a process that keeps every core busy.
 */
public final class TwinsBenchmark {
  /** No line search gets near 60 trials, so the runs are the same. */
  private static final String SPEC =
      """
      problems: [{family: wopp, structure: 2, size: 8x2}]
      solvers: [{max_trials: [61, 60]}]
      seeds: {from: 1, to: %s}
      record: {traces: false}
      """;

  private TwinsBenchmark() {}

  /** The other process, which ends with its standard input. */
  public static final class Load {
    private Load() {}

    public static void main(String[] args) throws IOException {
      for (int core = 0; core < Runtime.getRuntime().availableProcessors(); core++) {
        Thread thread =
            new Thread(() -> IntStream.generate(() -> 0).forEach(i -> Thread.onSpinWait()));
        thread.setDaemon(true);
        thread.start();
      }
      System.in.readAllBytes();
    }
  }

  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("twins");
    Path spec = Files.writeString(folder.resolve("twins.yaml"), SPEC.formatted(args[1]));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process load =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), Load.class.getName())
            .start();
    int claims = 0;
    int disturbed = 0;
    try (Cluster shared = new Cluster("twins")) {
      shared.session();
      for (int sweep = 0; sweep < Integer.parseInt(args[0]); sweep++) {
        String said = Command.succeed("run", spec, "--out", folder.resolve("sweep" + sweep)).err();
        String time =
            said.lines()
                .filter(line -> line.contains("Time") || line.contains("fastest"))
                .toList()
                .toString();
        System.out.println(time);
        claims += time.contains("Time does not confirm") ? 0 : 1;
        disturbed += time.contains("disturbed") ? 1 : 0;
      }
    } finally {
      load.destroy();
    }
    System.out.println(
        claims
            + " of "
            + args[0]
            + " sweeps claim a difference in time; "
            + disturbed
            + " say that times were disturbed");
  }
}

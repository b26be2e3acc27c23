package procrustes.spark.driver;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.concurrent.atomic.LongAdder;
import org.ejml.data.DMatrixRMaj;
import procrustes.UserSolver;
import procrustes.internal.run.Sweep;
import procrustes.internal.run.WarmUp;
import procrustes.spark.session.Cluster;
import procrustes.spark.session.HadoopFiles;

/**
 * Measures how busy 32 real slots stay on 4,800 runs that sleep, a shuffled eighth of them 300
 * times longer. The one argument is the milliseconds of a short run; the default is 10.
 */
public final class BusySlotsBenchmark {
  private static final int SLOTS = 32;
  private static final int RUNS = 4800;
  private static final List<Integer> FACTORS = new ArrayList<>(Collections.nCopies(RUNS, 1));
  private static final LongAdder ASLEEP = new LongAdder();
  private static final LongAccumulator FIRST_START = new LongAccumulator(Math::min, Long.MAX_VALUE);
  private static final LongAccumulator LAST_END = new LongAccumulator(Math::max, Long.MIN_VALUE);

  private BusySlotsBenchmark() {}

  /** Sleeps for as long as its seed's lot says. */
  public static final class Sleeper implements UserSolver {
    @Override
    public DMatrixRMaj solve(Problem problem, Map<String, Object> options)
        throws InterruptedException {
      long millis = (Long) options.get("millis") * FACTORS.get((int) problem.seed() - 1);
      FIRST_START.accumulate(System.nanoTime());
      Thread.sleep(millis);
      LAST_END.accumulate(System.nanoTime());
      ASLEEP.add(millis);
      return problem.x0();
    }
  }

  public static void main(String[] arguments) throws IOException {
    Collections.fill(FACTORS.subList(0, RUNS / 8), 300);
    Collections.shuffle(FACTORS, new Random(1));
    Path directory = Files.createTempDirectory("busy-slots");
    Sweep sweep =
        Assignments.sweep(
            directory,
            """
            name: busy-slots
            problems: [{family: wopp, structure: 1, size: 4x2}]
            solvers: [{method: class, class: "%s", options: {millis: %s}}]
            seeds: {from: 1, to: %d}
            """
                .formatted(
                    Sleeper.class.getName(), arguments.length > 0 ? arguments[0] : "10", RUNS));
    System.setProperty("spark.master", "local[" + SLOTS + "]");
    try (Cluster cluster = new Cluster(sweep.name())) {
      cluster.session();
      WarmUp.once(sweep);
      long start = System.nanoTime();
      SweepDriver.Errors errors =
          SweepDriver.drive(
              sweep,
              HadoopFiles.folder(directory.resolve("results").toString()),
              cluster,
              new PrintWriter(System.err, true, UTF_8),
              SweepDriver::complete);
      long end = System.nanoTime();
      System.out.printf(
          Locale.ROOT,
          "Slots asleep: %.1f%% from the first run to the last, %.1f%% from claiming %s to"
              + " compacting it; %d errors%n",
          percent(LAST_END.get() - FIRST_START.get()),
          percent(end - start),
          directory.resolve("results"),
          errors.runs());
    }
  }

  private static double percent(long nanoseconds) {
    return 100 * ASLEEP.sum() * 1e6 / SLOTS / nanoseconds;
  }
}

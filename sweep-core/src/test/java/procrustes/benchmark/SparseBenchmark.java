package procrustes.benchmark;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.linalg.kernel.ColdStart;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.method.Monitor;
import procrustes.internal.run.Methods;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;

/**
 * Our side of {@code benchmark/sparse.py}. Each argument is {@code name,seconds,n,A[,B[,C]]}, with
 * the matrices as files. It solves each by the trust region for about so long, and prints a line of
 * JSON with the least times; or with the heap, if the seconds are the word {@code heap}. Every
 * solve starts from the data and X₀ alone.
 */
public final class SparseBenchmark {
  private final ProcrustesData data;
  private final DMatrixRMaj start;
  private final SolverConfig config;

  private SparseBenchmark(ProcrustesData data) {
    this.data = data;
    start = new Draws(1, Draws.Purpose.START).orthonormal(data.shape().m(), data.shape().n());
    // No ‖g‖ below the rounding of its terms can be asked for.
    double rounding = 1e-15 * Math.pow(data.operator().normBound(), 2);
    config = Fixtures.settings("method=trust-region tolerance=" + Math.max(1e-6, rounding));
  }

  public static void main(String[] args) {
    ColdStart.end();
    for (String argument : args) {
      List<String> words = List.of(argument.split(","));
      SparseBenchmark problem =
          new SparseBenchmark(
              ProcrustesData.withDefaults(
                  read(words.get(3)),
                  words.size() > 4 ? (DMatrixRMaj) read(words.get(4)) : null,
                  words.size() > 5 ? (DMatrixRMaj) read(words.get(5)) : null,
                  Integer.valueOf(words.get(2))));
      String figures =
          words.get(1).equals("heap")
              ? "\"bytes\": " + problem.peakBytes()
              : problem.times(Double.parseDouble(words.get(1)));
      System.out.println("{\"name\": \"" + words.get(0) + "\", " + figures + "}");
    }
  }

  private String times(double seconds) {
    double solve = Double.POSITIVE_INFINITY;
    double certify = Double.POSITIVE_INFINITY;
    long end = System.nanoTime() + (long) (seconds * 1e9);
    Outcome outcome;
    do {
      long begun = System.nanoTime();
      outcome = solve(() -> false);
      solve = Math.min(solve, outcome.last().seconds());
      certify = Math.min(certify, (System.nanoTime() - begun) * 1e-9 - outcome.last().seconds());
    } while (System.nanoTime() - end < 0);
    return ("\"solve\": " + solve + ", \"certify\": " + certify)
        + (", \"objective\": " + outcome.last().objective())
        + (", \"products\": " + outcome.last().hessianProducts())
        + (", \"status\": \"" + outcome.status() + "\"")
        + (", \"certified\": " + outcome.certificate().certified());
  }

  /** The most heap that a solve holds between its steps, from a full collection at each. */
  private long peakBytes() {
    long[] peak = {0};
    long idle = liveBytes();
    solve(
        () -> {
          peak[0] = Math.max(peak[0], liveBytes() - idle);
          return false;
        });
    return peak[0];
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private Outcome solve(BooleanSupplier cancelled) {
    return Pipeline.run(
        Pipeline.prepare(
            Methods.of(config),
            config,
            new ProcrustesProblem(data, Kernel.VECTOR),
            StartingPoint.of(start),
            1,
            ProofEffort.BASIC,
            new Monitor(config, null, cancelled, null)));
  }

  private static DMatrix read(String file) {
    return MatrixFiles.read(file, FileSource.LOCAL, ReadOptions.defaults(), notice -> {});
  }
}

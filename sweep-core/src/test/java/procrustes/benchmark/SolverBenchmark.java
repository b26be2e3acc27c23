package procrustes.benchmark;

import static procrustes.testing.Fixtures.gaussian;
import static procrustes.testing.Fixtures.settings;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import procrustes.Alignment;
import procrustes.AlignmentResult;
import procrustes.Iterate;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.ProcrustesInstance;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.testing.Fixtures;

/**
 * Our side of {@code benchmark/run.py}. It writes Table 2's six problems under the folder given,
 * for the peers to read, and prints one line of name, seconds, iterations and objective a
 * measurement. Every solve starts from A, B, C and X₀ alone, so set-up is included.
 */
public final class SolverBenchmark {
  private static final int[][] TABLE_2 = {
    {1, 500, 70}, {1, 1000, 100}, {2, 100, 50}, {2, 100, 100}, {3, 300, 20}, {3, 1000, 100}
  };
  private static final double SECONDS_A_MEASUREMENT = 1.5;

  private SolverBenchmark() {}

  /** Takes the folder and the limit on Algorithm 1's iterations. */
  public static void main(String[] args) throws IOException {
    List<String> methods = List.of("theta=1 max_iterations=" + args[1], "method=trust-region");
    for (int[] row : new int[][] {{1, 140, 18}, {2, 60, 33}, {3, 200, 20}}) {
      ProcrustesInstance instance =
          new WoppFamily(row[0], row[1], row[2], WoppFamily.GAUSSIAN).generate(0);
      methods.forEach(method -> fastest(instance, method));
    }
    for (int[] row : TABLE_2) {
      ProcrustesInstance instance =
          new WoppFamily(row[0], row[1], row[2], WoppFamily.GAUSSIAN).generate(1);
      String name = row[0] + ":" + row[1] + "x" + row[2];
      save(instance, Files.createDirectories(Path.of(args[0], name)));
      print("gradient " + name, fastest(instance, methods.get(0)));
      print("best " + name, fastest(instance, methods.get(1)));
    }
    System.out.println("wide 100x1000 " + wideSeconds(100, 1000) + " 0 0");
    double seconds = Double.POSITIVE_INFINITY;
    for (int seed = 0; seed < 5; seed++) {
      long start = System.nanoTime();
      new WoppFamily(3, 1000, 100, WoppFamily.GAUSSIAN).generate(seed);
      seconds = Math.min(seconds, (System.nanoTime() - start) * 1e-9);
    }
    System.out.println("generate 1000x100 " + seconds + " 0 0");
  }

  /** The best of as many solves as fit in the time of a measurement. */
  private static Iterate fastest(ProcrustesInstance instance, String method) {
    Iterate best = null;
    for (double spent = 0; spent < SECONDS_A_MEASUREMENT; ) {
      SolverConfig config = settings(method);
      Outcome outcome =
          Pipeline.run(
              Fixtures.attempt(
                  instance.prepare(Kernel.VECTOR),
                  instance.start(),
                  config,
                  CertificateLevel.NONE,
                  null));
      if (outcome.status() != Status.CONVERGED && !method.contains("max_iterations")) {
        throw new IllegalStateException(method + " ended with " + outcome.status());
      }
      spent += outcome.last().seconds();
      best = best == null || outcome.last().seconds() < best.seconds() ? outcome.last() : best;
    }
    return best;
  }

  /** The whole call that aligns two Gaussian tables, with its certificate and translation. */
  private static double wideSeconds(int rows, int columns) {
    Random random = new Random(1);
    DMatrixRMaj a = gaussian(rows, columns, random);
    DMatrixRMaj b = gaussian(rows, columns, random);
    double best = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < 6; repeat++) {
      long start = System.nanoTime();
      AlignmentResult fit = Alignment.of(a, b).withTranslation().solve();
      fit.translation(); // It is computed on request.
      best = Math.min(best, (System.nanoTime() - start) * 1e-9);
      if (!fit.solution().certified()) {
        throw new IllegalStateException(fit.toString());
      }
    }
    return best;
  }

  private static void print(String name, Iterate last) {
    System.out.println(
        name + " " + last.seconds() + " " + last.iteration() + " " + last.objective());
  }

  private static void save(ProcrustesInstance instance, Path folder) {
    MatrixFiles.write(folder.resolve("A.npy"), (DMatrixRMaj) instance.problem().a());
    MatrixFiles.write(folder.resolve("B.npy"), instance.problem().b());
    MatrixFiles.write(folder.resolve("C.npy"), instance.problem().c());
    MatrixFiles.write(folder.resolve("X0.npy"), instance.start());
  }
}

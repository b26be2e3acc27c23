package procrustes.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.Consensus;
import procrustes.internal.align.PointFit;
import procrustes.internal.family.ProblemFiles;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ProblemReader;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.run.SingleSolve;

/** Times the checks of a fit against the solve that they follow, and a consensus at two sizes. */
public final class PointSetBenchmark {
  private static final int REPEATS = 3;

  private PointSetBenchmark() {}

  /** An argument divides the sizes, for a trial. */
  public static void main(String[] arguments) throws IOException {
    int divisor = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1;
    checks(50_000 / divisor, 300);
    double few = consensus(1_000 / divisor);
    double many = consensus(10_000 / divisor);
    System.out.printf(
        Locale.ROOT,
        "consensus: %.3f s, and for ten times as many %.3f s; ratio %.1f%n",
        few,
        many,
        many / few);
  }

  /** The files are .npy, which is the fastest to read and so gives the checks the largest share. */
  private static void checks(int rows, int columns) throws IOException {
    Draws draws = new Draws(1, Draws.Purpose.PROBE);
    Path a = Files.createTempFile("a", ".npy");
    Path b = Files.createTempFile("b", ".npy");
    try {
      DMatrixRMaj points = draws.gaussian(rows, columns);
      MatrixFiles.write(a, points);
      MatrixFiles.write(b, moved(points, draws));
      ProblemFiles files =
          new ProblemFiles(
              Map.of(FileRole.A, a.toString(), FileRole.B, b.toString()),
              ReadOptions.defaults(),
              null,
              true,
              false);
      long start = System.nanoTime();
      ProblemFiles.Content content = files.read(new ProblemReader(FileSource.LOCAL, notice -> {}));
      PointFit.of(new SingleSolve(Map.of(), 1, null, null, null, null), content.points(), false);
      double solve = secondsSince(start);
      List<String> warnings = files.warnings(content, false, false);
      double checks = secondsSince(start) - solve;
      System.out.printf(
          Locale.ROOT,
          "read and solve: %.2f s; checks: %.2f s, or %.0f%% more; %d warnings%n",
          solve,
          checks,
          100 * checks / solve,
          warnings.size());
    } finally {
      Files.delete(a);
      Files.delete(b);
    }
  }

  private static double consensus(int count) {
    Draws draws = new Draws(2, Draws.Purpose.PROBE);
    DMatrixRMaj shape = draws.gaussian(100, 3);
    Consensus consensus =
        Consensus.of(Stream.generate(() -> moved(shape, draws)).limit(count).toList())
            .withTranslation()
            .withScale();
    double best = Double.POSITIVE_INFINITY;
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      long start = System.nanoTime();
      consensus.solve();
      best = Math.min(best, secondsSince(start));
    }
    return best;
  }

  private static DMatrixRMaj moved(DMatrixRMaj points, Draws draws) {
    DMatrixRMaj moved =
        Kernel.preferred()
            .newProducts()
            .times(points, draws.orthonormal(points.numCols, points.numCols));
    CommonOps_DDRM.addEquals(moved, 0.1, draws.gaussian(points.numRows, points.numCols));
    return moved;
  }

  private static double secondsSince(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}

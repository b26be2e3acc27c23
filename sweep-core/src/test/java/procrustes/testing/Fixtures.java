package procrustes.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import procrustes.Iterate;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Instance;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.ManifoldProblem;
import procrustes.internal.method.Monitor;
import procrustes.internal.method.Outcome;
import procrustes.internal.method.ProjectedGradient;
import procrustes.internal.run.Methods;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;

/** Matrices and problems for tests. The arithmetic here is EJML's, not the product's. */
public final class Fixtures {
  private Fixtures() {}

  public static DMatrixRMaj matrix(int rows, int columns, double... byRows) {
    return new DMatrixRMaj(rows, columns, true, byRows);
  }

  public static DMatrixRMaj gaussian(int rows, int columns, Random random) {
    return RandomMatrices_DDRM.rectangleGaussian(rows, columns, 0, 1, random);
  }

  public static DMatrixRMaj orthonormal(int rows, int columns, Random random) {
    var qr = DecompositionFactory_DDRM.qr(rows, columns);
    qr.decompose(gaussian(rows, columns, random));
    DMatrixRMaj q = qr.getQ(null, true);
    CommonOps_DDRM.scaleCol(random.nextBoolean() ? 1 : -1, q, 0);
    return q;
  }

  public static DMatrixRMaj product(DMatrixRMaj... factors) {
    DMatrixRMaj result = factors[0];
    for (int i = 1; i < factors.length; i++) {
      result = CommonOps_DDRM.mult(result, factors[i], null);
    }
    return result;
  }

  public static DMatrixRMaj transposed(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }

  public static DMatrixRMaj sum(double alpha, DMatrixRMaj a, double beta, DMatrixRMaj b) {
    return CommonOps_DDRM.add(alpha, a, beta, b, null);
  }

  public static DMatrixRMaj scaled(double alpha, DMatrixRMaj a) {
    return sum(alpha, a, 0, a);
  }

  public static double distance(DMatrixRMaj a, DMatrixRMaj b) {
    return NormOps_DDRM.normF(sum(1, a, -1, b));
  }

  public static double infeasibility(DMatrixRMaj x) {
    return distance(product(transposed(x), x), CommonOps_DDRM.identity(x.numCols));
  }

  public static double objective(ProcrustesData problem, DMatrixRMaj x) {
    double norm =
        distance(product(MatrixFiles.dense(problem.a(), "A"), x, problem.c()), problem.b());
    return norm * norm / 2;
  }

  public static ProcrustesData randomProblem(int p, int m, int n, int q, Random random) {
    return new ProcrustesData(
        gaussian(p, m, random), gaussian(p, q, random), gaussian(n, q, random));
  }

  /** Settings from words such as "method=optst retraction=qr". */
  public static SolverConfig settings(String words) {
    Map<String, String> keys = new LinkedHashMap<>();
    for (String word : words.split(" ")) {
      keys.put(word.split("=")[0], word.split("=")[1]);
    }
    return Methods.configure(ProjectedGradient.TYPE, keys);
  }

  public static Outcome solve(ProcrustesData problem, DMatrixRMaj start, String words) {
    return attempt(new ProcrustesSetup(problem, Kernel.VECTOR), start, words, null).run();
  }

  public static Attempt attempt(
      ManifoldProblem problem, DMatrixRMaj start, String words, Consumer<Iterate> listener) {
    SolverConfig config = settings(words);
    Monitor monitor = new Monitor(config, listener, () -> false);
    return new Attempt(
        Methods.of(config), config, problem, start, 1, CertificateLevel.BASIC, monitor);
  }

  public static Outcome solve(Instance instance, String words) {
    return attempt(instance.prepare(Kernel.VECTOR), instance.start(), words, null).run();
  }

  public static DMatrix shared(String relative) {
    return MatrixFiles.read(
        SharedData.path(relative).toString(),
        FileSource.LOCAL,
        ReadOptions.defaults(),
        notice -> {});
  }

  public static DMatrixRMaj sharedDense(String relative) {
    return MatrixFiles.dense(shared(relative), relative);
  }
}

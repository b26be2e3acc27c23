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
import procrustes.internal.certify.ProofEffort;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Instance;
import procrustes.internal.io.FileSource;
import procrustes.internal.io.MatrixFiles;
import procrustes.internal.io.ReadOptions;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.MethodContext;
import procrustes.internal.method.Monitor;
import procrustes.internal.run.Methods;
import procrustes.internal.solve.Attempt;
import procrustes.internal.solve.ManifoldProblem;
import procrustes.internal.solve.Outcome;
import procrustes.internal.solve.Pipeline;
import procrustes.internal.solve.ProcrustesProblem;
import procrustes.internal.solve.StartingPoint;
import procrustes.internal.stiefel.Stiefel;
import procrustes.internal.wopp.ProcrustesData;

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
    return Methods.configure(Methods.DEFAULT, keys);
  }

  public static Outcome solve(ProcrustesData problem, DMatrixRMaj start, String words) {
    return Pipeline.run(attempt(new ProcrustesProblem(problem, Kernel.VECTOR), start, words, null));
  }

  public static Attempt attempt(
      ManifoldProblem problem, DMatrixRMaj start, String words, Consumer<Iterate> listener) {
    return attempt(problem, start, settings(words), CertificateLevel.BASIC, listener);
  }

  public static Attempt attempt(
      ManifoldProblem problem,
      DMatrixRMaj start,
      SolverConfig config,
      CertificateLevel level,
      Consumer<Iterate> listener) {
    Monitor monitor = new Monitor(config, listener, () -> false, null);
    return Pipeline.prepare(
        Methods.of(config),
        config,
        problem,
        StartingPoint.of(start),
        1,
        ProofEffort.of(level),
        monitor);
  }

  /** All that a method needs, with no problem behind it. */
  public static MethodContext context(int m, int n, String words, Consumer<Iterate> listener) {
    SolverConfig config = settings(words);
    return new MethodContext(
        config,
        new Stiefel(m, n, Products.reproducible()),
        new Monitor(config, listener, () -> false, null),
        config.get(Parameters.TOLERANCE));
  }

  /** A, B, C or X0 of the reference traces. */
  public static DMatrixRMaj reference(String name) {
    String path = "src/test/resources/reference-traces/" + name + ".mtx";
    return MatrixFiles.dense(
        MatrixFiles.read(path, FileSource.LOCAL, ReadOptions.defaults(), notice -> {}), name);
  }

  public static Outcome solve(Instance instance, String words) {
    return Pipeline.run(attempt(instance.prepare(Kernel.VECTOR), instance.start(), words, null));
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

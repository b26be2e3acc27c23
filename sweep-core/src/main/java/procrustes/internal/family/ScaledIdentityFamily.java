package procrustes.internal.family;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.stiefel.PolarProjection;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * The paper's Example 3.1: A = I/√n, B uniform on [0, 1]/√m and C = I, so that X* = π(B).
 *
 * @param m the rows of X
 * @param n the columns of X
 */
public record ScaledIdentityFamily(int m, int n) implements ProcrustesFamily {
  public static final FamilyType TYPE =
      FamilyType.sized("scaled-identity", SeedEffect.DATA, ScaledIdentityFamily::of);

  private static ScaledIdentityFamily of(FamilyValues values) {
    Size size = values.find(Size.KEY).orElse(new Size(100, 10));
    return new ScaledIdentityFamily(size.m(), size.n());
  }

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public Shape shape() {
    return new Shape(m, m, n, n, m);
  }

  @Override
  public Map<String, Object> keys() {
    return Map.of("size", m + "x" + n);
  }

  @Override
  public String identity() {
    return name() + " " + m + "x" + n;
  }

  @Override
  public double typicalIterations() {
    return 40;
  }

  @Override
  public ProcrustesInstance generate(long seed) {
    double scale = 1 / Math.sqrt(n);
    DMatrixSparseCSC a = new DMatrixSparseCSC(m, m, m);
    for (int j = 0; j < m; j++) {
      a.nz_rows[j] = j;
      a.nz_values[j] = scale;
      a.col_idx[j + 1] = j + 1;
    }
    a.nz_length = m;

    Draws draws = new Draws(seed, Draws.Purpose.INSTANCE);
    DMatrixRMaj b = new DMatrixRMaj(m, n);
    for (int i = 0; i < b.data.length; i++) {
      b.data[i] = draws.uniform() / Math.sqrt(m);
    }
    DMatrixRMaj residual = new PolarProjection(n, Products.reproducible()).project(b);
    Matrices.combine(scale, residual, -1, b, residual);
    return ProcrustesInstance.withRandomStart(
        new ProcrustesData(a, b, CommonOps_DDRM.identity(n)),
        seed,
        Matrices.dot(residual, residual) / 2);
  }
}

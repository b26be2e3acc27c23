package procrustes.internal.family;

import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * The paper's first experiment: xᵀLx on the sphere, L = tridiag(−1, 2, −1). It is ½‖Ax‖² for the
 * sparse (m + 1)×m matrix A of differences times √2. The seed plays no part.
 *
 * @param m the order of L
 */
public record LaplacianFamily(int m) implements ProcrustesFamily {
  public static final FamilyType TYPE =
      FamilyType.sized(
          "laplacian",
          SeedEffect.NOTHING,
          values -> new LaplacianFamily(values.required(Size.KEY.key(), Size::parseLength)));

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public Shape shape() {
    return new Shape(m + 1, m, 1, 1, 2L * m);
  }

  @Override
  public Map<String, Object> keys() {
    return Map.of("size", m);
  }

  @Override
  public String identity() {
    return name() + " " + m;
  }

  @Override
  public double typicalIterations() {
    return Math.min(5.0 * m, 5000);
  }

  @Override
  public ProcrustesInstance generate(long seed) {
    DMatrixSparseCSC a = new DMatrixSparseCSC(m + 1, m, 2 * m);
    DMatrixRMaj start = new DMatrixRMaj(m, 1);
    for (int j = 0; j < m; j++) {
      a.nz_rows[2 * j] = j;
      a.nz_values[2 * j] = Math.sqrt(2);
      a.nz_rows[2 * j + 1] = j + 1;
      a.nz_values[2 * j + 1] = -Math.sqrt(2);
      a.col_idx[j + 1] = 2 * j + 2;
      start.set(j, j + 1);
    }
    a.nz_length = 2 * m;
    CommonOps_DDRM.divide(start, Matrices.norm(start));
    double sine = StrictMath.sin(Math.PI / (2.0 * (m + 1)));
    ProcrustesData data =
        new ProcrustesData(a, new DMatrixRMaj(m + 1, 1), CommonOps_DDRM.identity(1));
    return new ProcrustesInstance(data, start, 4 * sine * sine);
  }
}

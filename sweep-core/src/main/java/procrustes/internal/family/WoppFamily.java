package procrustes.internal.family;

import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.internal.config.Parameter;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.text.Text;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.Shape;

/**
 * The paper's second experiment: A = PSRᵀ and C = QΛQᵀ, with P, Q and R Haar distributed and Λ
 * uniform on [½, 2].
 *
 * @param structure 1, 2 or 3: the law of S
 * @param m the order of A
 * @param n the order of C
 * @param target {@code gaussian} for a random B, or {@code planted} for B = AX*C
 */
public record WoppFamily(int structure, int m, int n, String target) implements ProcrustesFamily {
  public static final String GAUSSIAN = "gaussian";
  public static final String PLANTED = "planted";

  private static final Parameter<Integer> STRUCTURE =
      new Parameter<>(
          "structure", Integer.class, text -> (int) Text.integer("structure", text, 1, 3));
  private static final Parameter<String> TARGET =
      new Parameter<>(
          "target", String.class, text -> Text.choice("target", text, List.of(GAUSSIAN, PLANTED)));

  public static final FamilyType TYPE =
      FamilyType.sized("wopp", SeedEffect.DATA, WoppFamily::of, STRUCTURE, TARGET);

  private static WoppFamily of(FamilyValues values) {
    int structure = values.required(STRUCTURE);
    Size size = values.required(Size.KEY);
    return new WoppFamily(structure, size.m(), size.n(), values.find(TARGET).orElse(GAUSSIAN));
  }

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public Shape shape() {
    return Shape.square(m, n);
  }

  @Override
  public Map<String, Object> keys() {
    return Map.of("structure", structure, "size", m + "x" + n, "target", target);
  }

  @Override
  public String identity() {
    return name() + " " + structure + " " + m + "x" + n + " " + target;
  }

  @Override
  public double typicalIterations() {
    return structure == 1 ? 50 : 5000;
  }

  @Override
  public ProcrustesInstance generate(long seed) {
    Draws draws = new Draws(seed, Draws.Purpose.INSTANCE);
    Products products = Products.reproducible();

    DMatrixRMaj a = draws.orthonormal(m, m);
    for (int i = 0; i < m; i++) {
      CommonOps_DDRM.scaleRow(singularValue(i + 1, draws), a, i);
    }
    draws.rotate(a, m);

    DMatrixRMaj root = draws.orthonormal(n, n);
    for (int i = 0; i < n; i++) {
      CommonOps_DDRM.scaleRow(Math.sqrt(0.5 + 1.5 * draws.uniform()), root, i);
    }
    DMatrixRMaj c = new DMatrixRMaj(n, n);
    products.gram(root, c);

    if (target.equals(PLANTED)) {
      DMatrixRMaj b = products.times(products.times(a, draws.orthonormal(m, n)), c);
      return ProcrustesInstance.withRandomStart(new ProcrustesData(a, b, c), seed, 0);
    }
    return ProcrustesInstance.withRandomStart(
        new ProcrustesData(a, draws.gaussian(m, n), c), seed, Double.NaN);
  }

  private double singularValue(int i, Draws draws) {
    if (structure == 1) {
      double deviation = draws.gaussian();
      while (Math.abs(deviation) > 1) {
        deviation = draws.gaussian();
      }
      return 11 + deviation;
    }
    return (structure == 2 ? i : 1 + 99.0 * (i - 1) / (m + 1)) + 2 * draws.uniform();
  }
}

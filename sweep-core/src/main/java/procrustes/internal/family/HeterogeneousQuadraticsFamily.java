package procrustes.internal.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import procrustes.Hessian;
import procrustes.Objective;
import procrustes.internal.config.Parameter;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.solve.FunctionProblem;
import procrustes.internal.text.Text;

/**
 * F = Σⱼ xⱼᵀAⱼxⱼ over the columns of X, with Aⱼ = diag((j − 1)m + 1, …, jm)/n + Bⱼ + Bⱼᵀ.
 *
 * @param size of X
 * @param noise the standard deviation of the Gaussian entries of each Bⱼ
 */
public record HeterogeneousQuadraticsFamily(Size size, double noise) implements Family {
  private static final Parameter<Double> NOISE = Parameter.nonNegative("noise");

  public static final FamilyType TYPE =
      FamilyType.sized(
          "heterogeneous-quadratics",
          columns ->
              columns.apply(NOISE.key()) instanceof Double noise && noise == 0
                  ? SeedEffect.START
                  : SeedEffect.DATA,
          values ->
              new HeterogeneousQuadraticsFamily(
                  values.required(Size.KEY), values.find(NOISE).orElse(0.1)),
          NOISE);

  /** A product with a vector is bound by memory, and so this much slower than its flops. */
  private static final int VECTOR_PENALTY = 10;

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public Map<String, Object> keys() {
    return Map.of("size", size, "noise", noise);
  }

  @Override
  public String identity() {
    return name() + " " + size + " noise=" + Text.number(noise);
  }

  @Override
  public Footprint footprint() {
    double numbers = (noise == 0 ? 1.0 : size.m()) * size.m() * (size.n() + 1);
    return Footprint.of(size, 2 * VECTOR_PENALTY * numbers, numbers);
  }

  @Override
  public void requireAddressable() {
    Size.requireAddressable(
        describe(), Math.max(noise == 0 ? 0 : size.m(), 2.0 * size.n()) * size.m());
  }

  @Override
  public Instance generate(long seed) {
    Draws draws = new Draws(seed, Draws.Purpose.INSTANCE);
    List<DMatrixRMaj> perturbations = new ArrayList<>();
    for (int j = 0; noise > 0 && j < size.n(); j++) {
      DMatrixRMaj symmetric = new DMatrixRMaj(size.m(), size.m());
      Matrices.combineWithTranspose(noise, noise, draws.gaussian(size.m(), size.m()), symmetric);
      perturbations.add(symmetric);
    }
    double optimum = noise == 0 ? (size.m() * (size.n() - 1.0) + size.n() + 1) / 2 : Double.NaN;
    return Instance.withRandomStart(
        size,
        seed,
        optimum,
        products -> {
          Hessian hessian = hessian(perturbations, products);
          Objective quadratic =
              (x, gradient) -> {
                hessian.times(x, x, gradient);
                return Matrices.dot(x, gradient) / 2;
              };
          return new FunctionProblem(quadratic, hessian, products);
        });
  }

  /** Takes each column zⱼ to 2Aⱼzⱼ. */
  private Hessian hessian(List<DMatrixRMaj> perturbations, Products products) {
    int m = size.m();
    int n = size.n();
    DMatrixRMaj column = new DMatrixRMaj(m, 1);
    DMatrixRMaj image = new DMatrixRMaj(m, 1);
    return (x, z, result) -> {
      for (int j = 0; j < n; j++) {
        CommonOps_DDRM.extractColumn(z, j, column);
        if (!perturbations.isEmpty()) {
          products.times(perturbations.get(j), column, image);
        }
        for (int i = 0; i < m; i++) {
          result.data[i * n + j] =
              2 * (((double) j * m + i + 1) / n * column.data[i] + image.data[i]);
        }
      }
    };
  }
}

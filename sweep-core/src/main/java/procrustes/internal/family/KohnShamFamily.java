package procrustes.internal.family;

import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.Hessian;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.GapTolerance;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.config.Parameter;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.solve.ManifoldProblem;
import procrustes.internal.stiefel.Point;
import procrustes.internal.text.Text;

/**
 * A model of a total energy: F = ½ tr XᵀLX + (α/4) ρᵀL⁻¹ρ, with ρ = diag(XXᵀ) and L = tridiag(−1,
 * 2, −1). The seed picks X₀ alone.
 *
 * @param size of X
 * @param alpha the weight of the Hartree term
 */
public record KohnShamFamily(Size size, double alpha) implements Family {
  private static final Parameter<Double> ALPHA = Parameter.nonNegative("alpha");

  public static final FamilyType TYPE =
      FamilyType.sized(
          "kohn-sham",
          SeedEffect.START,
          values -> new KohnShamFamily(values.required(Size.KEY), values.find(ALPHA).orElse(1.0)),
          ALPHA);

  @Override
  public FamilyType type() {
    return TYPE;
  }

  @Override
  public Map<String, Object> keys() {
    return Map.of("size", size, "alpha", alpha);
  }

  @Override
  public String identity() {
    return name() + " " + size + " alpha=" + Text.number(alpha);
  }

  @Override
  public Footprint footprint() {
    return Footprint.of(size, 200.0 * size.m() * size.n(), 3.0 * size.m());
  }

  @Override
  public Instance generate(long seed) {
    return Instance.withRandomStart(
        size, seed, Double.NaN, products -> new Energy(size, alpha, products));
  }

  /** F, whose gradient is ĤX for the tridiagonal Ĥ = L + Diag(v), with the potential v = αL⁻¹ρ. */
  private static final class Energy implements ManifoldProblem, SmoothObjective {

    private final int m;
    private final int n;
    private final double alpha;
    private final Products products;
    private final double[] density;
    private final double[] potential;

    Energy(Size size, double alpha, Products products) {
      m = size.m();
      n = size.n();
      this.alpha = alpha;
      this.products = products;
      density = new double[m];
      potential = new double[m];
    }

    @Override
    public Products products() {
      return products;
    }

    @Override
    public SmoothObjective objective() {
      return this;
    }

    @Override
    public double evaluate(DMatrixRMaj x, DMatrixRMaj gradient) {
      solvePoisson(x, x);
      applyHamiltonian(x, gradient);
      return Matrices.dot(x, gradient) / 2 - hartree();
    }

    @Override
    public Optional<Hessian> hessian() {
      return Optional.of(
          (x, z, result) -> {
            solvePoisson(x, x);
            applyHamiltonian(z, result);
            solvePoisson(x, z);
            for (int i = 0; i < m; i++) {
              for (int at = i * n; at < (i + 1) * n; at++) {
                result.data[at] += 2 * potential[i] * x.data[at];
              }
            }
          });
    }

    /** For a large m the terms of ⟨X, LX⟩ are far larger than their sum. */
    @Override
    public double cancellation() {
      return n;
    }

    @Override
    public Certificate certify(Point point, ProofOptions options) {
      double gap = Math.nextUp(Math.max(0, point.value() - boundAt(point.x())));
      return new Certificate(gap, gap <= GapTolerance.RELATIVE * point.value(), "convexity");
    }

    /**
     * F is convex in XXᵀ, so it lies above its tangent at any X. The least of that tangent is half
     * the sum of Ĥ's n lowest eigenvalues, less the Hartree term. The sums behind the potential
     * have no cancellation, so its entries and the Hartree term are good to a few times m
     * roundings.
     */
    private double boundAt(DMatrixRMaj x) {
      solvePoisson(x, x);
      double norm = 4 + Matrices.max(potential);
      double sum = 0;
      for (int k = 0; k < n; k++) {
        double below = 0;
        double above = norm;
        for (int halving = 0; halving < 60; halving++) {
          double middle = (below + above) / 2;
          if (eigenvaluesBelow(middle) > k) {
            above = middle;
          } else {
            below = middle;
          }
        }
        sum += below;
      }
      double relative = Matrices.UNIT_ROUNDOFF * 16 * (m + n + 2.0);
      return sum / 2
          - hartree()
          - relative * (sum + hartree())
          - Matrices.UNIT_ROUNDOFF * 8 * n * norm;
    }

    /** Sturm's count: the negative pivots of Ĥ − shift·I. */
    private int eigenvaluesBelow(double shift) {
      int count = 0;
      double pivot = Double.POSITIVE_INFINITY;
      for (int i = 0; i < m; i++) {
        pivot = 2 + potential[i] - shift - 1 / pivot;
        count += pivot < 0 ? 1 : 0;
      }
      return count;
    }

    /**
     * Sets the density to diag(XYᵀ), and the potential to αL⁻¹ of it. L's pivots are (i + 2)/(i +
     * 1).
     */
    private void solvePoisson(DMatrixRMaj x, DMatrixRMaj y) {
      double carried = 0;
      for (int i = 0; i < m; i++) {
        double sum = 0;
        for (int at = i * n; at < (i + 1) * n; at++) {
          sum += x.data[at] * y.data[at];
        }
        density[i] = sum;
        carried = (alpha * sum + carried) * (i + 1) / (i + 2);
        potential[i] = carried;
      }
      for (int i = m - 2; i >= 0; i--) {
        potential[i] += potential[i + 1] * (i + 1) / (i + 2);
      }
    }

    private double hartree() {
      double sum = 0;
      for (int i = 0; i < m; i++) {
        sum += density[i] * potential[i];
      }
      return sum / 4;
    }

    private void applyHamiltonian(DMatrixRMaj z, DMatrixRMaj result) {
      for (int i = 0; i < m; i++) {
        for (int at = i * n; at < (i + 1) * n; at++) {
          double neighbours = (i > 0 ? z.data[at - n] : 0) + (i + 1 < m ? z.data[at + n] : 0);
          result.data[at] = (2 + potential[i]) * z.data[at] - neighbours;
        }
      }
    }
  }
}

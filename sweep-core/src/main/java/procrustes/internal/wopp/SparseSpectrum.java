package procrustes.internal.wopp;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.sparse.AssemblyTree;
import procrustes.internal.linalg.sparse.EigenvalueBounds;
import procrustes.internal.linalg.sparse.Lobpcg;
import procrustes.internal.linalg.sparse.SparseGram;
import procrustes.internal.method.Budget;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.text.HeapLimit;

/**
 * The n least eigenpairs of H = AᵀA, for a sparse A whose factors are affordable. What was cut
 * short for want of time is not kept for other runs.
 */
public final class SparseSpectrum {
  /** Up to this m, the dense decomposition takes no time either. */
  private static final int LARGEST_DENSE = 100;

  /** A factorisation may take so many flops, or as long as so many products with H. */
  private static final double FREE_FLOPS = 2e10;

  private static final double MOST_PRODUCTS = 3000;

  /** Its factor may have so many entries, or so many times as many as A. */
  private static final double FREE_ENTRIES = 1e7;

  private static final double MOST_FILL = 150;

  /** The dense decomposition serves once, and so must cost more than so many factorisations. */
  private static final double FACTORISATIONS_A_SOLVE = 20;

  private final SparseGram gram;
  private final double[] weights;
  private TimedLazy<Lobpcg.Eigenpairs> pairs = new TimedLazy<>();
  private TimedLazy<double[]> bounds = new TimedLazy<>();

  private SparseSpectrum(SparseGram gram, Spectrum right) {
    this.gram = gram;
    // The quadratic term is least when H's smallest eigenvalues meet K's largest.
    double[] ascending = right.values();
    weights = new double[ascending.length];
    Arrays.setAll(weights, i -> ascending[ascending.length - 1 - i]);
  }

  /** Empty unless the counts favour a sparse factorisation, and half the spare heap holds it. */
  static Optional<SparseSpectrum> of(
      ProcrustesData data, Spectrum right, HeapLimit heap, Products products) {
    Shape shape = data.shape();
    if (!(data.a() instanceof DMatrixSparseCSC a)
        || a.nz_length == 0
        || shape.m() <= Math.max(LARGEST_DENSE, 4L * shape.n())) {
      return Optional.empty();
    }
    double flops = Math.max(FREE_FLOPS, MOST_PRODUCTS * shape.factoredFlops());
    if (shape.allowsFrame()) {
      flops = Math.min(flops, shape.frameSetupFlops() / FACTORISATIONS_A_SOLVE);
    }
    double vectors = 8.0 * (6.0 * shape.p() + 12.0 * shape.m()) * (shape.n() + 2);
    double spare = (double) (heap.bytes() - shape.bytes()) / 2 - vectors;
    double entries = Math.min(Math.max(FREE_ENTRIES, MOST_FILL * a.nz_length), spare / 24);
    return entries < a.nz_length
        ? Optional.empty()
        : AssemblyTree.of(a, entries, flops)
            .filter(tree -> tree.bytes() <= spare)
            .map(tree -> new SparseSpectrum(new SparseGram(tree, products), right));
  }

  public SparseGram gram() {
    return gram;
  }

  /** The minimiser of F's quadratic term, in the coordinates where K is diagonal. */
  public DMatrixRMaj quadraticMinimiser(Budget budget) {
    DMatrixRMaj vectors = pairs(budget).vectors();
    int n = weights.length;
    DMatrixRMaj x = new DMatrixRMaj(vectors.numRows, n);
    for (int i = 0; i < x.numRows; i++) {
      for (int j = 0; j < n; j++) {
        x.unsafe_set(i, j, vectors.unsafe_get(i, n - 1 - j));
      }
    }
    return x;
  }

  /** Numbers that the eigenvalues are proven not to be below, from the least. */
  public double[] lowerBounds(Budget budget) {
    Lobpcg.Eigenpairs found = pairs(budget);
    boolean paid = bounds.isPaidBy(budget.clock());
    double[] lower =
        bounds.get(
            budget.clock(),
            () -> EigenvalueBounds.of(gram, found, weights, () -> !budget.isOutOfTime()));
    bounds = paid || !budget.isOutOfTime() ? bounds : new TimedLazy<>();
    return lower;
  }

  private Lobpcg.Eigenpairs pairs(Budget budget) {
    boolean paid = pairs.isPaidBy(budget.clock());
    Lobpcg.Eigenpairs found =
        pairs.get(
            budget.clock(), () -> Lobpcg.least(gram, weights.length, () -> !budget.isOutOfTime()));
    pairs = paid || !budget.isOutOfTime() ? pairs : new TimedLazy<>();
    return found;
  }
}

package procrustes.internal.wopp;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.PolarProjection;

/**
 * The forms of one problem's F, which its runs share, each computed when first needed. It serves
 * one thread. No result depends on which pieces happen to exist already.
 */
public final class ProcrustesSetup {
  /** The evaluations to allow for in each iteration, when choosing a form. */
  private static final double EVALUATIONS_AN_ITERATION = 2;

  /** The trust region's products with H, a float one counting half, over a gradient method's. */
  private static final double NEWTON_SHARE = 0.5;

  /** A spread of AᵀA's eigenvalues below this is rounding. */
  private static final double FLAT = 1e-13;

  private final ProcrustesData problem;
  private final Shape shape;
  private final Operator a;
  private final Products products;
  private final ResidualForm original;
  private final Spectra spectra;
  private final TimedLazy<ExpandedForm> factoredForm = new TimedLazy<>();
  private final TimedLazy<ExpandedForm> gramForm = new TimedLazy<>();
  private final TimedLazy<DiagonalFrame> frame = new TimedLazy<>();
  private final TimedLazy<DiagonalFrame> sharpFrame = new TimedLazy<>();

  private final TimedLazy<DMatrixRMaj> leastSquares = new TimedLazy<>();

  /** Computes nothing yet. */
  public ProcrustesSetup(ProcrustesData problem, Products products) {
    this.problem = problem;
    this.products = products;
    shape = problem.shape();
    a = problem.operator();
    original = new ResidualForm(problem, products);
    spectra = new Spectra(problem, products);
  }

  public ProcrustesData problem() {
    return problem;
  }

  public Products products() {
    return products;
  }

  public ProcrustesObjective objective() {
    return original;
  }

  public Spectra spectra() {
    return spectra;
  }

  /** The cheapest form for a method that uses the Hessian. */
  public ExpandedForm newtonForm(RunClock clock) {
    return cheapestForm(NEWTON_SHARE * spectra.estimate(clock).expectedEvaluations(), clock);
  }

  /** The form for a search that ends with a certificate, which makes the diagonal frame free. */
  public ExpandedForm searchForm(RunClock clock) {
    return shape.allowsFrame() && spectra.sparseEigenproblem(clock).isEmpty()
        ? sharpFrame(clock)
        : factoredForm(clock);
  }

  /** The factored form or the original one, preconditioned for one run by sparse factors. */
  public ProcrustesObjective factorised(
      ProcrustesObjective form, SparseSpectrum sparse, RunClock clock) {
    double[] diagonalOfK =
        form instanceof ExpandedForm
            ? spectra.expansion(clock).right().values()
            : original.diagonalOfK();
    return new FactorisedForm(form, sparse.gram(), diagonalOfK, shape);
  }

  /** The cheapest form for at most so many iterations of a gradient method. */
  public ExpandedForm gradientForm(long iterations, RunClock clock) {
    return cheapestForm(EVALUATIONS_AN_ITERATION * iterations, clock);
  }

  /** The form with the fewest flops, set-up included, for a run of at most so many evaluations. */
  public ExpandedForm cheapestForm(double evaluationLimit, RunClock clock) {
    double count = Math.min(evaluationLimit, spectra.estimate(clock).expectedEvaluations());
    double factored = count * shape.factoredFlops();
    double withGram = shape.gramSetupFlops() + count * shape.gramFlops();
    if (!shape.allowsFrame() || factored <= Math.min(withGram, shape.frameSetupFlops())) {
      return factoredForm(clock);
    }
    return withGram <= shape.frameSetupFlops() ? gramForm(clock) : diagonalFrame(clock);
  }

  /** The form that multiplies by A and then by Aᵀ. */
  public ExpandedForm factoredForm(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    return factoredForm.get(clock, () -> new ProductForm(terms, a, null, products));
  }

  /** The form that multiplies by AᵀA. */
  public ExpandedForm gramForm(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    DMatrixRMaj h = spectra.gram(clock);
    return gramForm.get(clock, () -> new ProductForm(terms, a, h, products));
  }

  /** The form in the eigenbases of AᵀA and CCᵀ. */
  public DiagonalFrame diagonalFrame(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    Spectrum left = spectra.spectrum(clock);
    return frame.get(clock, () -> new DiagonalFrame(terms, left, products));
  }

  /** The diagonal frame, with its small eigenpairs recovered if it has lost any that matter. */
  public DiagonalFrame sharpFrame(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    Spectrum left = spectra.spectrum(clock);
    if (left.isSharp() && terms.right().isSharp()) {
      return diagonalFrame(clock);
    }
    DiagonalFrame sharp =
        sharpFrame.get(
            clock,
            () ->
                new DiagonalFrame(
                    terms.sharpened(problem, products), left.sharpened(a, products), products));
    return sharp.isGraded() ? sharp : diagonalFrame(clock);
  }

  /** Returns A⁺BC⁺, the minimiser of F without the constraint. It must not be modified. */
  public DMatrixRMaj leastSquares(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    if (!shape.allowsFrame()) {
      return leastSquares.get(clock, () -> LeastSquares.iteratively(a, terms, products));
    }
    DiagonalFrame form = diagonalFrame(clock);
    Spectrum left = spectra.spectrum(clock);
    return leastSquares.get(clock, () -> LeastSquares.inFrame(form, left, terms.right()));
  }

  /** The size of the terms that make up a gradient, ‖H‖‖K‖√n + ‖M‖, roughly. */
  public double gradientScale(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    double curvature = spectra.estimate(clock).largest() * Matrices.max(terms.right().values());
    return curvature * Math.sqrt(shape.n()) + Matrices.norm(terms.linear());
  }

  /** Whether ‖AXC‖ is the same at every X, so that π(AᵀBCᵀ) is the minimiser. */
  public boolean hasConstantQuadraticTerm(RunClock clock) {
    return problem.isClassical()
        || spectra.estimate(clock).spread() <= FLAT
        || (shape.m() == shape.n() && spectra.expansion(clock).right().isFlat());
  }

  /** For a square X, the sign of det π(M), which maximises the linear term; 0 if M is zero. */
  public int favouredOrientation(RunClock clock) {
    Expansion terms = spectra.expansion(clock);
    if (Matrices.norm(terms.linear()) == 0) {
      return 0;
    }
    DMatrixRMaj best = new PolarProjection(shape.n(), products).project(terms.linear());
    return Orientation.of(best) * Orientation.of(terms.right().vectors());
  }
}

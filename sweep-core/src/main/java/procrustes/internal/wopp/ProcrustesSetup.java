package procrustes.internal.wopp;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.config.Parameters;
import procrustes.internal.linalg.Kernel;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.Products;
import procrustes.internal.method.Attempt;
import procrustes.internal.method.Certificate;
import procrustes.internal.method.Ending;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.method.ManifoldProblem;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.bound.Certifier;

/**
 * A problem with the set-up that its runs share, each piece computed when first needed. It serves
 * one thread. No result depends on which pieces happen to exist already.
 */
public final class ProcrustesSetup implements ManifoldProblem {
  /** The evaluations to allow for in each iteration, when choosing a form. */
  private static final double EVALUATIONS_AN_ITERATION = 2;

  /** A spread of AᵀA's eigenvalues below this is rounding. */
  private static final double FLAT = 1e-13;

  private final ProcrustesData problem;
  private final Shape shape;
  private final Operator a;
  private final Products products;
  private final ResidualForm original;
  private final TimedLazy<SpectrumEstimate> probe = new TimedLazy<>();
  private final TimedLazy<Expansion> expansion = new TimedLazy<>();
  private final TimedLazy<DMatrixRMaj> gram = new TimedLazy<>();
  private final TimedLazy<Spectrum> spectrum = new TimedLazy<>();
  private final TimedLazy<ExpandedForm> factoredForm = new TimedLazy<>();
  private final TimedLazy<ExpandedForm> gramForm = new TimedLazy<>();
  private final TimedLazy<ExpandedForm> frame = new TimedLazy<>();
  private final TimedLazy<DMatrixRMaj> leastSquares = new TimedLazy<>();
  private final TimedLazy<Certifier> certifier = new TimedLazy<>();

  /** Computes nothing yet. */
  public ProcrustesSetup(ProcrustesData problem, Kernel kernel) {
    this.problem = problem;
    shape = problem.shape();
    a = problem.operator();
    products = kernel.newProducts();
    original = new ResidualForm(problem, products);
  }

  public ProcrustesData problem() {
    return problem;
  }

  @Override
  public Products products() {
    return products;
  }

  @Override
  public ProcrustesObjective objective() {
    return original;
  }

  @Override
  public Ending descend(Attempt attempt, LocalMethod.Factory method) {
    double evaluations =
        attempt.method().is(MethodType.Trait.USES_HESSIAN)
            ? Double.POSITIVE_INFINITY
            : EVALUATIONS_AN_ITERATION * attempt.config().get(Parameters.MAX_ITERATIONS);
    ProcrustesObjective form = cheapestForm(evaluations, attempt.monitor().clock());
    return new FastDescent(this, form, attempt, method).descend(attempt.start());
  }

  @Override
  public Certificate certify(Attempt attempt, Point point, double infeasibility) {
    return certifier(attempt.monitor().clock()).certify(point, infeasibility);
  }

  /** The form with the fewest flops, set-up included, for a run of at most so many evaluations. */
  public ExpandedForm cheapestForm(double evaluationLimit, RunClock clock) {
    double count = Math.min(evaluationLimit, probe(clock).expectedEvaluations());
    double factored = count * shape.factoredFlops();
    double withGram = shape.gramSetupFlops() + count * shape.gramFlops();
    if (!shape.allowsFrame() || factored <= Math.min(withGram, shape.frameSetupFlops())) {
      return factoredForm(clock);
    }
    return withGram <= shape.frameSetupFlops() ? gramForm(clock) : diagonalFrame(clock);
  }

  /** The form that multiplies by A and then by Aᵀ. */
  public ExpandedForm factoredForm(RunClock clock) {
    Expansion terms = expansion(clock);
    return factoredForm.get(
        clock,
        () ->
            new ExpandedForm(
                terms, a.squaredColumnNorms(), a.normal(shape.n(), products), products));
  }

  /** The form that multiplies by AᵀA. */
  public ExpandedForm gramForm(RunClock clock) {
    Expansion terms = expansion(clock);
    DMatrixRMaj h = gram(clock);
    return gramForm.get(
        clock,
        () ->
            new ExpandedForm(
                terms, Matrices.diagonal(h), (x, y) -> products.times(h, x, y), products));
  }

  /** The form in the eigenbases of AᵀA and CCᵀ. */
  public ExpandedForm diagonalFrame(RunClock clock) {
    Expansion terms = expansion(clock);
    Spectrum left = spectrum(clock);
    return frame.get(clock, () -> new ExpandedForm(terms, left, products));
  }

  /** Returns A⁺BC⁺, the minimiser of F without the constraint. It must not be modified. */
  @Override
  public DMatrixRMaj leastSquares(RunClock clock) {
    Expansion terms = expansion(clock);
    if (!shape.allowsFrame()) {
      return leastSquares.get(clock, () -> LeastSquares.iteratively(a, terms, products));
    }
    ExpandedForm form = diagonalFrame(clock);
    Spectrum left = spectrum(clock);
    return leastSquares.get(clock, () -> LeastSquares.inFrame(form, left, terms.right()));
  }

  /** What bounds F − F* for this problem. */
  public Certifier certifier(RunClock clock) {
    Expansion terms = expansion(clock);
    Optional<Spectrum> left = shape.allowsFrame() ? Optional.of(spectrum(clock)) : Optional.empty();
    return certifier.get(clock, () -> new Certifier(problem, terms, left, products));
  }

  @Override
  public double gradientScale(DMatrixRMaj x0, RunClock clock) {
    return gradientScale(clock);
  }

  /** The size of the terms that make up a gradient, ‖H‖‖K‖√n + ‖M‖, roughly. */
  public double gradientScale(RunClock clock) {
    Expansion terms = expansion(clock);
    double curvature = probe(clock).largest() * Matrices.max(terms.right().values());
    return curvature * Math.sqrt(shape.n()) + Matrices.norm(terms.linear());
  }

  /** Whether ‖AXC‖ is the same at every X, so that π(AᵀBCᵀ) is the minimiser. */
  public boolean hasConstantQuadraticTerm(RunClock clock) {
    return probe(clock).spread() <= FLAT
        || (shape.m() == shape.n() && expansion(clock).right().isFlat());
  }

  private SpectrumEstimate probe(RunClock clock) {
    return probe.get(clock, () -> SpectrumEstimate.of(a, products));
  }

  private Expansion expansion(RunClock clock) {
    return expansion.get(clock, () -> Expansion.of(problem, products));
  }

  private DMatrixRMaj gram(RunClock clock) {
    return gram.get(clock, () -> a.gram(products));
  }

  private Spectrum spectrum(RunClock clock) {
    DMatrixRMaj h = gram(clock);
    return spectrum.get(clock, () -> Spectrum.of(a, h));
  }
}

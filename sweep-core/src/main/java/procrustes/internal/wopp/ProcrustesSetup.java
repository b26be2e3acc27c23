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
import procrustes.internal.method.LowerBound;
import procrustes.internal.method.ManifoldProblem;
import procrustes.internal.method.MethodType;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.StartingPoint;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.stiefel.Orientation;
import procrustes.internal.stiefel.Point;
import procrustes.internal.stiefel.PolarProjection;
import procrustes.internal.wopp.bound.Prover;

/**
 * A problem with the set-up that its runs share, each piece computed when first needed. It serves
 * one thread. No result depends on which pieces happen to exist already.
 */
public final class ProcrustesSetup implements ManifoldProblem {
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
  private final TimedLazy<SpectrumEstimate> probe = new TimedLazy<>();
  private final TimedLazy<Expansion> expansion = new TimedLazy<>();
  private final TimedLazy<DMatrixRMaj> gram = new TimedLazy<>();
  private final TimedLazy<Spectrum> spectrum = new TimedLazy<>();
  private final TimedLazy<ExpandedForm> factoredForm = new TimedLazy<>();
  private final TimedLazy<ExpandedForm> gramForm = new TimedLazy<>();
  private final TimedLazy<DiagonalFrame> frame = new TimedLazy<>();
  private final TimedLazy<DiagonalFrame> sharpFrame = new TimedLazy<>();
  private final TimedLazy<NarrowProblem> narrowProblem = new TimedLazy<>();
  private final TimedLazy<DMatrixRMaj> leastSquares = new TimedLazy<>();
  private final Prover prover;

  /** Computes nothing yet. */
  public ProcrustesSetup(ProcrustesData problem, Kernel kernel) {
    this(problem, kernel.newProducts());
  }

  ProcrustesSetup(ProcrustesData problem, Products products) {
    this.problem = problem;
    this.products = products;
    shape = problem.shape();
    a = problem.operator();
    original = new ResidualForm(problem, products);
    prover = new Prover(problem, products, this::expansion, this::gram, this::spectrum);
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
    RunClock clock = attempt.monitor().clock();
    ExpandedForm form =
        attempt.method().is(MethodType.Trait.USES_HESSIAN)
            ? guided(
                cheapestForm(NEWTON_SHARE * probe(clock).expectedEvaluations(), clock), attempt)
            : cheapestForm(
                EVALUATIONS_AN_ITERATION * attempt.config().get(Parameters.MAX_ITERATIONS), clock);
    return new FastDescent(this, form, attempt, method).descend(attempt.start());
  }

  @Override
  public Certificate certify(Attempt attempt, Point point, double infeasibility) {
    return prover.certify(attempt, point, infeasibility);
  }

  @Override
  public Optional<LowerBound> lowerBound(Attempt attempt) {
    return Optional.of(prover.lowerBound(attempt));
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
    return factoredForm.get(clock, () -> new ProductForm(terms, a, null, products));
  }

  /** The form that multiplies by AᵀA. */
  public ExpandedForm gramForm(RunClock clock) {
    Expansion terms = expansion(clock);
    DMatrixRMaj h = gram(clock);
    return gramForm.get(clock, () -> new ProductForm(terms, a, h, products));
  }

  /** The form in the eigenbases of AᵀA and CCᵀ. */
  public DiagonalFrame diagonalFrame(RunClock clock) {
    Expansion terms = expansion(clock);
    Spectrum left = spectrum(clock);
    return frame.get(clock, () -> new DiagonalFrame(terms, left, products));
  }

  /** The diagonal frame, with its small eigenpairs recovered if it has lost any that matter. */
  DiagonalFrame sharpFrame(RunClock clock) {
    Expansion terms = expansion(clock);
    Spectrum left = spectrum(clock);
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

  /** The form with the diagonal bound as its preconditioner, where that resolves all curvatures. */
  ExpandedForm guided(ExpandedForm form, Attempt attempt) {
    return form instanceof DiagonalFrame plain && !plain.isGraded()
        ? new DiagonalFrame(plain, prover.diagonal(attempt))
        : form;
  }

  /** The smaller problem with the same minimum, if the data are wide. */
  Optional<NarrowProblem> narrowed(RunClock clock) {
    return problem
        .narrowShape()
        .map(small -> narrowProblem.get(clock, () -> new NarrowProblem(problem, small, products)));
  }

  /** Returns A⁺BC⁺, the minimiser of F without the constraint. It must not be modified. */
  @Override
  public DMatrixRMaj leastSquares(RunClock clock) {
    Expansion terms = expansion(clock);
    if (!shape.allowsFrame()) {
      return leastSquares.get(clock, () -> LeastSquares.iteratively(a, terms, products));
    }
    DiagonalFrame form = diagonalFrame(clock);
    Spectrum left = spectrum(clock);
    return leastSquares.get(clock, () -> LeastSquares.inFrame(form, left, terms.right()));
  }

  /** What bounds F − F* for this problem. */
  public Prover prover() {
    return prover;
  }

  @Override
  public double gradientScale(StartingPoint x0, RunClock clock) {
    return narrowed(clock).map(NarrowProblem::setup).orElse(this).gradientScale(clock);
  }

  /** The size of the terms that make up a gradient, ‖H‖‖K‖√n + ‖M‖, roughly. */
  public double gradientScale(RunClock clock) {
    Expansion terms = expansion(clock);
    double curvature = probe(clock).largest() * Matrices.max(terms.right().values());
    return curvature * Math.sqrt(shape.n()) + Matrices.norm(terms.linear());
  }

  /** Whether ‖AXC‖ is the same at every X, so that π(AᵀBCᵀ) is the minimiser. */
  public boolean hasConstantQuadraticTerm(RunClock clock) {
    return problem.isClassical()
        || probe(clock).spread() <= FLAT
        || (shape.m() == shape.n() && expansion(clock).right().isFlat());
  }

  /** For a square X, the sign of det π(M), which maximises the linear term; 0 if M is zero. */
  public int favouredOrientation(RunClock clock) {
    Expansion terms = expansion(clock);
    if (Matrices.norm(terms.linear()) == 0) {
      return 0;
    }
    DMatrixRMaj best = new PolarProjection(shape.n(), products).project(terms.linear());
    return Orientation.of(best) * Orientation.of(terms.right().vectors());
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

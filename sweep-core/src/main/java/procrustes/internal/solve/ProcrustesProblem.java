package procrustes.internal.solve;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.certify.Certificate;
import procrustes.internal.certify.LowerBound;
import procrustes.internal.certify.ProofOptions;
import procrustes.internal.certify.Prover;
import procrustes.internal.certify.SharedBounds;
import procrustes.internal.config.Parameters;
import procrustes.internal.linalg.kernel.Kernel;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.LocalMethod;
import procrustes.internal.method.MethodResult;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.SmoothObjective;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.method.trust.TrustRegion;
import procrustes.internal.search.Answer;
import procrustes.internal.search.FastDescent;
import procrustes.internal.search.GlobalSearch;
import procrustes.internal.search.NarrowProblem;
import procrustes.internal.stiefel.Point;
import procrustes.internal.wopp.ExpandedForm;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.internal.wopp.ProcrustesSetup;
import procrustes.internal.wopp.SparseSpectrum;

/** A Procrustes problem, with the forms and bounds that its runs share. It serves one thread. */
public final class ProcrustesProblem implements ManifoldProblem {
  private final ProcrustesSetup setup;
  private final SharedBounds bounds;
  private final TimedLazy<NarrowProblem> narrow = new TimedLazy<>();

  /** Computes nothing yet. */
  public ProcrustesProblem(ProcrustesData data, Kernel kernel) {
    setup = new ProcrustesSetup(data, kernel.newProducts());
    bounds = new SharedBounds(setup.spectra());
  }

  public ProcrustesSetup setup() {
    return setup;
  }

  @Override
  public Products products() {
    return setup.products();
  }

  @Override
  public SmoothObjective objective() {
    return setup.objective();
  }

  @Override
  public double gradientScale(StartingPoint x0, RunClock clock) {
    return narrowed(clock).map(NarrowProblem::setup).orElse(setup).gradientScale(clock);
  }

  @Override
  public DMatrixRMaj leastSquares(RunClock clock) {
    return setup.leastSquares(clock);
  }

  @Override
  public MethodResult descend(Attempt attempt, LocalMethod.Factory method) {
    RunClock clock = attempt.monitor().clock();
    boolean newton = attempt.method().is(MethodType.Trait.USES_HESSIAN);
    boolean preconditioned = newton && TrustRegion.isPreconditioned(attempt.config());
    SparseSpectrum sparse = preconditioned ? setup.spectra().sparse(clock).orElse(null) : null;
    if (sparse != null) {
      return FastDescent.factorised(setup, sparse, attempt.context(), method)
          .descend(attempt.start());
    }
    ExpandedForm form =
        newton
            ? setup.newtonForm(clock)
            : setup.gradientForm(attempt.config().get(Parameters.MAX_ITERATIONS), clock);
    if (preconditioned) {
      form = FastDescent.preconditioned(form, prover(attempt.proof()));
    }
    return new FastDescent(setup, form, attempt.context(), method).descend(attempt.start());
  }

  /** Runs the method {@code auto}. */
  public Answer search(Attempt attempt) {
    NarrowProblem small = narrowed(attempt.monitor().clock()).orElse(null);
    return small == null
        ? new GlobalSearch(setup, prover(attempt.proof()), attempt.context(), attempt.seed())
            .run(attempt::start)
        : small.search(attempt.context(), attempt.proof(), attempt.seed(), attempt::start);
  }

  @Override
  public Certificate certify(Point point, ProofOptions options) {
    return prover(options).certify(point);
  }

  @Override
  public Optional<LowerBound> lowerBound(ProofOptions options) {
    return Optional.of(prover(options).lowerBound());
  }

  private Prover prover(ProofOptions options) {
    return new Prover(bounds, options);
  }

  /** The smaller problem with the same minimum, if the data are wide. */
  private Optional<NarrowProblem> narrowed(RunClock clock) {
    ProcrustesData data = setup.problem();
    return data.narrowShape()
        .map(shape -> narrow.get(clock, () -> new NarrowProblem(data, shape, products())));
  }
}

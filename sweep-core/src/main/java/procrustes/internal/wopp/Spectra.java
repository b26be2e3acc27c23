package procrustes.internal.wopp;

import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.method.RunClock;
import procrustes.internal.method.TimedLazy;
import procrustes.internal.text.HeapLimit;

/**
 * A problem's data with the decompositions that its forms and bounds share, each computed when
 * first needed and charged to every run that asks for it. It serves one thread.
 */
public final class Spectra {
  private final ProcrustesData data;
  private final Products products;
  private final TimedLazy<SpectrumEstimate> estimate = new TimedLazy<>();
  private final TimedLazy<Expansion> expansion = new TimedLazy<>();
  private final TimedLazy<DMatrixRMaj> gram = new TimedLazy<>();
  private final TimedLazy<Spectrum> spectrum = new TimedLazy<>();
  private final TimedLazy<Optional<SparseSpectrum>> sparse = new TimedLazy<>();

  public Spectra(ProcrustesData data, Products products) {
    this.data = data;
    this.products = products;
  }

  public ProcrustesData data() {
    return data;
  }

  public Products products() {
    return products;
  }

  /** M, ½‖B‖² and the spectrum of K = CCᵀ. */
  public Expansion expansion(RunClock clock) {
    return expansion.get(clock, () -> Expansion.of(data, products));
  }

  /** H = AᵀA. */
  public DMatrixRMaj gram(RunClock clock) {
    return gram.get(clock, () -> data.operator().gram(products));
  }

  /** The spectrum of H. */
  public Spectrum spectrum(RunClock clock) {
    DMatrixRMaj h = gram(clock);
    return spectrum.get(clock, () -> Spectrum.of(data.operator(), h));
  }

  /** Whether this run has paid for that. */
  public boolean hasSpectrum(RunClock clock) {
    return spectrum.isPaidBy(clock);
  }

  /** The least part of H's spectrum, if a sparse factorisation is the way to it. */
  public Optional<SparseSpectrum> sparse(RunClock clock) {
    Spectrum right = expansion(clock).right();
    return sparse.get(clock, () -> SparseSpectrum.of(data, right, HeapLimit.here(), products));
  }

  /** The same, if F has no linear term, so that those eigenpairs are all there is to find. */
  public Optional<SparseSpectrum> sparseEigenproblem(RunClock clock) {
    return Matrices.norm(expansion(clock).linear()) == 0 ? sparse(clock) : Optional.empty();
  }

  SpectrumEstimate estimate(RunClock clock) {
    return estimate.get(clock, () -> SpectrumEstimate.of(data.operator(), products));
  }
}

package procrustes;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.align.ConsensusFit;
import procrustes.internal.stiefel.ClosedForm;

/**
 * Aligns many configurations of the same points to their mean: generalised Procrustes analysis. It
 * minimises Σₖ‖sₖAₖXₖ + tₖ − M‖² over the mean M and an {@link Alignment} of each to it.
 *
 * <pre>{@code
 * ConsensusResult result = Consensus.of(specimens).withTranslation().withScale().solve();
 * DMatrixRMaj mean = result.mean();
 * }</pre>
 *
 * <p>Each {@code with} method returns a changed copy. The matrices are not changed.
 */
public final class Consensus {
  private final List<DMatrixRMaj> configurations;
  private final ClosedForm.Motions motions;

  private Consensus(
      List<DMatrixRMaj> configurations, boolean translation, boolean scale, boolean reflection) {
    this.configurations = configurations;
    motions = new ClosedForm.Motions(translation, scale, reflection);
  }

  /**
   * Starts with each s = 1 and t = 0, and with reflections allowed.
   *
   * @param configurations two or more matrices of one shape, with a point in each row
   * @return the analysis, not yet solved
   */
  public static Consensus of(List<DMatrixRMaj> configurations) {
    return new Consensus(List.copyOf(configurations), false, false, true);
  }

  /** {@return a copy that fits each t too, which centres the mean on 0} */
  public Consensus withTranslation() {
    return new Consensus(configurations, true, motions.scale(), motions.reflection());
  }

  /** {@return a copy that fits each s too, keeping the configurations' total sum of squares} */
  public Consensus withScale() {
    return new Consensus(configurations, motions.translation(), true, motions.reflection());
  }

  /** {@return a copy that keeps each X at determinant +1} */
  public Consensus withRotation() {
    return new Consensus(configurations, motions.translation(), motions.scale(), false);
  }

  /** {@return the mean and the fits; for configurations that differ widely, a local minimum} */
  public ConsensusResult solve() {
    return new ConsensusResult(new ConsensusFit(configurations, motions));
  }
}

package procrustes;

import org.ejml.data.DMatrixRMaj;
import procrustes.internal.align.ConsensusFit;

/** The mean that a {@link Consensus} found, and how each configuration fits it. Immutable. */
public final class ConsensusResult {
  private final ConsensusFit fit;

  ConsensusResult(ConsensusFit fit) {
    this.fit = fit;
  }

  /** {@return a copy of the mean, turned to match the first configuration} */
  public DMatrixRMaj mean() {
    return fit.mean();
  }

  /** {@return the squared distances of all fitted points from the mean's, added up} */
  public double sumOfSquares() {
    return fit.sumOfSquares();
  }

  /** {@return whether the mean had settled when the rounds ended} */
  public boolean converged() {
    return fit.converged();
  }

  /**
   * Maps a configuration onto the mean.
   *
   * @param index of a configuration, from 0
   * @return sAX + t
   */
  public DMatrixRMaj fitted(int index) {
    return fit.fitted(index);
  }

  /**
   * Measures a fitted configuration against the mean.
   *
   * @param index of a configuration, from 0
   * @return the root of the mean squared distance
   */
  public double rmsd(int index) {
    return fit.rmsd(index);
  }

  /**
   * Says how a configuration was turned.
   *
   * @param index of a configuration, from 0
   * @return a copy of its X
   */
  public DMatrixRMaj x(int index) {
    return fit.x(index);
  }

  /**
   * Says how a configuration was scaled.
   *
   * @param index of a configuration, from 0
   * @return its s
   */
  public double scale(int index) {
    return fit.scale(index);
  }
}

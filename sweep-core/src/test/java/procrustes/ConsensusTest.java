package procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.offset;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class ConsensusTest {
  private static final DMatrixRMaj SQUARE = new DMatrixRMaj(4, 2, true, 1, 1, -1, 1, -1, -1, 1, -1);

  /** Three times as large, turned by a quarter, and moved by (10, 20). */
  private static final DMatrixRMaj LARGE =
      new DMatrixRMaj(4, 2, true, 7, 23, 7, 17, 13, 17, 13, 23);

  @Test
  void theMeanLiesBetweenAndAsTheFirstDoes() {
    ConsensusResult result = Consensus.of(List.of(SQUARE, LARGE)).withTranslation().solve();

    assertThat(result.mean().data)
        .containsExactly(new double[] {2, 2, -2, 2, -2, -2, 2, -2}, offset(1e-13));
    assertThat(result.sumOfSquares()).isCloseTo(16, offset(1e-12));
    assertThat(result.rmsd(1)).isCloseTo(Math.sqrt(2), offset(1e-13));
    assertThat(result.x(1).data).containsExactly(new double[] {0, -1, 1, 0}, offset(1e-13));
  }

  @Test
  void scalesKeepTheTotalSize() {
    ConsensusResult result =
        Consensus.of(List.of(SQUARE, LARGE)).withTranslation().withScale().solve();

    assertThat(result.scale(0)).isCloseTo(Math.sqrt(5), offset(1e-13));
    assertThat(result.scale(1)).isCloseTo(Math.sqrt(5) / 3, offset(1e-13));
    assertThat(result.fitted(1).data).containsExactly(result.mean().data, offset(1e-13));
  }

  @Test
  void badConfigurationsAreNamed() {
    assertThatThrownBy(() -> Consensus.of(List.of(SQUARE)).solve())
        .hasMessageContaining("two configurations");
    assertThatThrownBy(() -> Consensus.of(List.of(SQUARE, new DMatrixRMaj(3, 2))).solve())
        .hasMessageContaining("configuration 2 is 3x2");
    assertThatThrownBy(
            () -> Consensus.of(List.of(SQUARE, new DMatrixRMaj(4, 2))).withScale().solve())
        .hasMessageContaining("no scale");
  }
}

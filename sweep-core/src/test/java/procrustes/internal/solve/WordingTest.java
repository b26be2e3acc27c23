package procrustes.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import procrustes.internal.certify.Certificate;
import procrustes.internal.family.WoppFamily;
import procrustes.testing.Fixtures;

class WordingTest {
  private static Outcome solve(String words) {
    return Fixtures.solve(new WoppFamily(2, 12, 3, "gaussian").generate(1), words);
  }

  @Test
  void aGapIsNeverRoundedDown() {
    assertThat(Wording.gap(new Certificate(0.01231, false, "full"), 2))
        .isEqualTo("F is at most 1.3e-02 (0.62% of F) above the minimum, by the full bound.");
  }

  @Test
  void aTerminalStatesTheGapOnceWhateverTheMethod() {
    assertThat(solve("theta=1").message()).isEmpty();
    for (String words : List.of("theta=1", "method=auto restarts=1")) {
      assertThat(Wording.withGap(solve(words)))
          .containsOnlyOnce("F is at most")
          .containsOnlyOnce("To narrow that");
    }
  }
}

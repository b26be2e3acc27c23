package procrustes.internal.linalg.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.gaussian;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** A pass that also sums has the bits of its parts, whatever is left over after whole vectors. */
class MatricesTest {
  private static final int LONGEST = 330;

  private final Random random = new Random(1);

  @Test
  void combineAndNormIsCombineThenNorm() {
    for (int length = 1; length <= LONGEST; length++) {
      DMatrixRMaj a = gaussian(length, 1, random);
      DMatrixRMaj b = gaussian(length, 1, random);
      DMatrixRMaj expected = a.createLike();
      Matrices.combine(0.3, a, -1.7, b, expected);

      assertThat(Matrices.combineAndNorm(0.3, a, -1.7, b, b)).isEqualTo(Matrices.norm(expected));
      assertThat(b.data).isEqualTo(expected.data);
    }
  }

  @Test
  void gradientAndValueIsTheGradientThenTwoInnerProducts() {
    for (int length = 1; length <= LONGEST; length++) {
      DMatrixRMaj a = gaussian(length, 1, random);
      DMatrixRMaj b = gaussian(length, 1, random);
      DMatrixRMaj c = gaussian(length, 1, random);
      DMatrixRMaj x = gaussian(length, 1, random);
      DMatrixRMaj expected = a.createLike();
      Matrices.multiplyEntriesAndSubtract(a, b, c, expected);

      assertThat(Matrices.gradientAndValue(a, b, c, x, b))
          .isEqualTo(Matrices.dot(x, expected) - Matrices.dot(x, c));
      assertThat(b.data).isEqualTo(expected.data);
    }
  }
}

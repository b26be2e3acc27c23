package procrustes.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import procrustes.Iterate;
import procrustes.internal.spec.Specs;
import procrustes.internal.text.Fingerprint;

/** The paper's methods give the bits of release 0.1.0, so that its rows replay. */
class PaperBitsTest {
  static final String SPEC =
      """
      problems:
        - {family: wopp, structure: [1, 3], size: [9x9, 140x5], target: [gaussian, planted]}
        - {family: laplacian, size: [5, 45]}
        - {family: scaled-identity, size: [6x2, 100x10]}
      solvers:
        - method: [projected-gradient, optst, manton, cg-differentiated, cg-isometric]
          theta: [adaptive, 0.9^k]
          secant: [riemannian, euclidean]
          retraction: [cayley, qr]
        - {start: least-squares, slope: printed}
      stop: {max_iterations: [3, 150]}
      """;

  @Test
  void idsAndResultsAreTheReleases() {
    Sweep sweep = Specs.read(SPEC);
    Runner runner = new Runner(new Recording(false, true), "none", () -> false);
    StringBuilder rows = new StringBuilder();
    for (int i = 0; i < sweep.size(); i++) {
      RunResult result = runner.run(sweep.run(i));
      Iterate last = result.outcome().last();
      double[] figures = {
        last.iteration(), last.evaluations(), last.objective(), last.gradientNorm()
      };
      rows.append(sweep.run(i).runId())
          .append(result.status())
          .append(Arrays.hashCode(figures))
          .append(Arrays.hashCode(result.solution().data));
    }
    assertThat(Fingerprint.of(rows.toString())).isEqualTo("d7a28ff896f14d2373366b9b5d5b336b");
  }
}

package procrustes.internal.method;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import procrustes.Status;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.run.Recording;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.solve.Outcome;
import procrustes.internal.spec.Specs;

/** L-BFGS on the paper's hard problems, where a plain line search stalls near ‖g‖ = 1e-4. */
class LimitedMemoryBfgsIT {
  @Test
  void convergesWithAQuarterFewerEvaluationsThanOptSt() {
    Sweep sweep =
        Specs.read(
            """
            problems:
              - {family: wopp, structure: 2, size: [100x50, 100x100]}
              - {family: wopp, structure: 3, size: 300x20}
            solvers: {method: [lbfgs, optst]}
            seeds: {from: 1, to: 3}
            """);
    Runner runner = new Runner(new Recording(false, false, CertificateLevel.NONE), "", () -> false);
    double logRatio = 0;
    for (int i = 0; i < sweep.size(); i += 2) {
      Outcome lbfgs = runner.run(sweep.run(i)).outcome();
      Outcome optst = runner.run(sweep.run(i + 1)).outcome();
      assertThat(lbfgs.status()).as(sweep.run(i).describe()).isEqualTo(Status.CONVERGED);
      logRatio += Math.log((double) lbfgs.last().evaluations() / optst.last().evaluations());
    }
    double ratio = Math.exp(logRatio / (sweep.size() / 2));
    assertThat(ratio).isLessThanOrEqualTo(0.75);
  }
}

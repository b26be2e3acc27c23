package procrustes.internal.certify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static procrustes.testing.Fixtures.matrix;

import java.util.stream.LongStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import procrustes.BadInputException;
import procrustes.Method;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.internal.config.CertificateLevel;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.method.Remark;
import procrustes.internal.run.InstanceBound;
import procrustes.internal.run.Recording;
import procrustes.internal.run.RunConfig;
import procrustes.internal.run.Runner;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.Fixtures;

/** Branching finds and proves minima, keeps to its budgets, and says what it did. */
class BranchingTest {
  private static final ProcrustesData HIDDEN_MINIMUM =
      new ProcrustesData(
          matrix(
              16, 14, -3, 4, -1, -9, -7, -5, 0, 1, -5, -4, -8, -4, 2, -7, 7, 3, 2, 0, 5, 4, 5, 8,
              -1, -9, -2, -4, 1, -8, 6, -1, -7, -5, -5, 2, 9, -9, 2, -1, -4, 8, -7, -2, -2, -8, 4,
              2, -9, 7, 6, -2, -2, -4, -1, -6, -3, 7, -6, -8, 6, -6, 3, 9, 6, -2, -1, -7, -6, -5, 0,
              -6, 5, -8, -3, -3, 7, 3, 6, 4, 1, -9, 0, -6, -2, 1, -6, -6, 7, 8, -4, -3, 4, 6, -1, 2,
              -8, -8, -2, -9, 1, 2, -9, -9, -3, -4, 3, 8, 2, -7, 9, 6, -4, -4, 2, 3, 3, -5, 4, 4,
              -1, -7, 1, -4, 9, 8, 7, -8, -8, -4, 7, 5, -1, -1, -2, -6, 1, -6, 1, -9, -5, -8, 0, -4,
              -2, -6, 1, -2, -3, 7, 2, -6, -6, -4, 0, -5, 2, -6, -1, 6, -3, -8, 5, -2, 0, -6, 0, -6,
              9, -6, -4, -7, -3, -8, 8, -4, -2, 1, 0, -7, -2, 4, 7, -9, 5, 3, -4, 4, 8, -7, 1, 9,
              -2, 8, 3, -7, 3, -6, -6, -9, 3, 0, -8, 0, 9, -1, -7, 7, 1, -8, -1, 5, -1, 1, -7, 5, 9,
              -7, -2, 9, -2, -7, -3, 4, -1, 7),
          matrix(
              16, 14, -21, 18, 6, 9, 3, -27, 18, 18, -3, 27, -18, 6, 12, 15, -24, 21, 15, 24, 18,
              12, 12, -6, 9, 9, 18, 15, 12, 0, -15, 6, -24, 9, 27, 24, 9, -21, 27, 3, 12, 27, 27,
              -9, 27, -9, -12, -3, -9, 15, 15, 21, 0, -21, 24, -6, -12, 24, 24, 27, -15, 12, -21,
              -6, 9, 21, -12, -3, 12, -18, 15, -21, -27, 12, -9, -9, 6, 18, 12, 24, -15, 15, -9, 18,
              27, -6, -24, -3, 0, -15, -3, 6, -9, 12, 12, 0, 9, -27, -12, -15, -21, -15, 15, -27,
              -6, -27, -3, -6, -21, -18, -6, -21, -21, 18, 6, 27, -12, 6, -12, -6, -18, -27, -9, -9,
              -6, 15, 3, -24, -27, -15, 24, -3, -21, -6, -9, -12, -15, -24, 9, 21, 0, -3, 18, -3,
              -12, 0, 3, 18, -12, -3, -12, 0, 21, -21, 12, -27, -18, -9, 15, 9, -21, 6, 24, -15, 21,
              3, -15, 15, -9, -18, -3, -27, 12, -9, 3, -9, -21, 27, -12, -6, -6, -15, 6, -9, -6, -3,
              -24, 27, 15, -3, -3, 24, -15, -24, -6, 6, 9, 18, 21, -9, -21, -27, 24, -15, -12, -6,
              -21, -3, 15, -18, 18, 18, 9, 0, 6, 0, -24, 18, 15, 15, -21, 0, 9, 21, 12, -24),
          matrix(
              14, 14, -9, -4, 1, 9, 8, 8, -7, -1, -8, -7, 5, 9, 5, 9, 6, -2, 7, 4, -4, -9, -8, 3,
              -1, 7, 8, 6, 7, 1, 3, 4, 5, 7, -8, 3, 6, 2, -9, -3, 9, -6, 8, -7, 4, 8, -3, 4, 2, -3,
              -6, 2, -8, 8, 6, -5, -1, -7, -1, 0, 4, 0, 1, 5, -1, 3, 0, 2, -8, 0, 5, 9, 9, -5, -7,
              2, 0, -8, -9, 6, -2, -2, 2, -6, -7, -9, 3, -6, -1, -6, 4, 6, 4, -2, -6, -5, -3, 8, -8,
              0, -4, 6, -1, -1, 5, 9, 6, 5, -1, 6, -5, 3, 1, 3, -2, 0, 5, 0, -7, -2, -3, 4, 9, -7,
              5, -8, -5, -2, 1, 2, 7, 9, -3, 5, -4, -7, -4, -2, 3, 8, 4, 2, 6, 5, 4, -9, 4, 4, -6,
              -7, 5, 2, 4, 9, -1, 6, 6, -3, -6, 7, 0, 4, 7, -6, -4, -9, 3, -2, 7, -1, -3, 9, -6, 0,
              1, -5, 9, -6, 2, 9, 0, -8, 4, -3, -4, -5, 7, -3, -1, -4, -5, 3, 2, -2, 9, 0, -2, -6));
  private static final ProcrustesData HIDDEN_ROTATION =
      new ProcrustesData(
          matrix(
              8, 8, -3, 8, 1, 2, -8, 3, 2, 0, -6, 5, 6, 5, 7, -2, -1, -7, -4, 5, 8, -2, 3, 7, 1, 7,
              -4, 4, 7, -6, -9, 4, -3, 5, -8, -7, -8, 9, 8, 5, 8, -9, 9, 6, 3, 5, -3, 8, 0, -7, -2,
              5, 3, 5, -5, -3, 8, 1, 7, 1, 2, 3, 6, -1, 3, 3),
          matrix(
              8, 8, 27, -15, -3, -27, 18, 27, 0, -3, -15, -18, -27, 18, 27, -27, 18, -18, -3, 6,
              -21, 15, 21, -18, -9, 15, -27, 24, 24, 18, 9, -27, 6, 12, 12, -24, 9, -15, -21, 27,
              -21, -15, -3, 27, -9, 27, 0, -18, 24, 27, -9, -18, -12, -6, 27, 12, -3, 6, 3, 18, 0,
              0, 15, 27, 6, -9),
          matrix(
              8, 8, 7, 8, -6, -6, -2, -2, 2, 7, -6, 1, 4, -8, 4, -8, -3, -2, -2, 1, 5, 1, -3, -8, 5,
              -1, -6, 4, -4, 4, 0, 5, 1, -3, 3, -8, 3, 6, 3, -4, -6, 2, 2, -3, 1, -7, -9, 8, 9, 0,
              -2, -3, -6, 5, 2, -6, 5, -1, -3, 3, 7, 8, 4, 0, -9, 1));

  private static final Solution PLAIN = solve(HIDDEN_MINIMUM, Options.defaults());
  private static final Solution ROOT =
      solve(HIDDEN_MINIMUM, Options.defaults().withStrongCertificate(true));

  private static Solution solve(ProcrustesData problem, Options options) {
    return Procrustes.solve(problem.a(), problem.b(), problem.c(), options);
  }

  @Test
  void aPlainSolveFindsAndProvesAMinimumThatRestartsMiss() {
    assertThat(ROOT.objective()).isGreaterThan(269_500);
    assertThat(PLAIN.objective()).isLessThanOrEqualTo(269_110.345);
    assertThat(PLAIN.certified()).isTrue();
    assertThat(PLAIN.bound()).isEqualTo("branching");
    assertThat(PLAIN.message()).containsPattern("Branching took \\d+ nodes");
  }

  @Test
  void theBestRotationIsFoundByRestartsAloneAndProvenByBranching() {
    Options rotation = Options.defaults().withRotation(true);
    assertThat(solve(HIDDEN_ROTATION, rotation.withStrongCertificate(false)).objective())
        .isCloseTo(43_388.665, within(1e-3));
    Solution solution = solve(HIDDEN_ROTATION, rotation);
    assertThat(solution.objective()).isCloseTo(43_388.665, within(1e-3));
    assertThat(CommonOps_DDRM.det(solution.x())).isPositive();
    assertThat(solution.message()).startsWith("Proven global among rotations");
  }

  @Test
  void aLimitOnNodesLeavesTheBestValidBound() {

    Solution cut = solve(HIDDEN_MINIMUM, Options.defaults().withExactCertificate(3));
    assertThat(cut.certified()).isFalse();
    assertThat(cut.message()).contains("Branching took 3 nodes.", "cut short");
    assertThat(cut.objective() - cut.gapBound())
        .isBetween(ROOT.objective() - ROOT.gapBound(), PLAIN.objective());
    assertThat(ROOT.message()).contains("The certificate exact branches").doesNotContain("nodes");
    assertThatThrownBy(() -> Options.defaults().withExactCertificate(0))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aLocalMethodsPointIsProvenOnlyIfItIsTheMinimum() {

    Options local = Options.defaults().withMethod(Method.TRUST_REGION).with("certificate", "exact");
    assertThat(solve(HIDDEN_MINIMUM, local.withStart(PLAIN.x())).certified()).isTrue();
    Solution refuted = solve(HIDDEN_MINIMUM, local.withStart(ROOT.x()));
    assertThat(refuted.certified()).isFalse();
    assertThat(refuted.gapBound()).isCloseTo(ROOT.objective() - PLAIN.objective(), within(1.0));
  }

  @Test
  void aSweepsExactBoundNeedsNoSolverAndHasAnIdOfItsOwn() {
    WoppFamily family = new WoppFamily(2, 6, 6, "gaussian");
    RunConfig run =
        LongStream.range(1, 20)
            .mapToObj(seed -> new RunConfig(family, seed, Fixtures.settings("theta=1")))
            .filter(
                each ->
                    bound(each, CertificateLevel.STRONG)
                        .bound()
                        .remarks()
                        .contains(Remark.Plain.CAN_BRANCH))
            .findFirst()
            .orElseThrow();
    double minimum = solve(family.generate(run.seed()).problem(), Options.defaults()).objective();
    InstanceBound strong = bound(run, CertificateLevel.STRONG);
    InstanceBound exact = bound(run, CertificateLevel.EXACT);
    assertThat(strong.bound().provenBelow()).isLessThan(minimum);
    assertThat(minimum).isBetween(exact.bound().value(), exact.bound().provenBelow());
    assertThat(exact.bound().bound()).isEqualTo("branching");
    assertThat(run.boundId(exact.level())).isNotEqualTo(run.boundId(strong.level()));
  }

  private static InstanceBound bound(RunConfig run, CertificateLevel level) {
    return new Runner(new Recording(false, false, level), "", () -> false).bound(run);
  }
}

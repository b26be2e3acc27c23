package procrustes;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.testing.Fixtures.distance;
import static procrustes.testing.Fixtures.infeasibility;
import static procrustes.testing.Fixtures.solve;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.linalg.Operator;
import procrustes.internal.linalg.kernel.Products;
import procrustes.internal.linalg.random.Draws;
import procrustes.internal.solve.Outcome;
import procrustes.testing.ChildJvm;

/** The paper's Table 2 at its own sizes, a wide problem and a large sparse one. */
class FullSizeIT {
  static List<WoppFamily> table2() {
    return Stream.of(
            new int[][] {
              {1, 500, 70},
              {1, 1000, 100},
              {2, 100, 50},
              {2, 100, 100},
              {3, 300, 20},
              {3, 1000, 100}
            })
        .map(row -> new WoppFamily(row[0], row[1], row[2], WoppFamily.GAUSSIAN))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("table2")
  void algorithmOneConvergesWithThetaOne(WoppFamily family) {
    check(solve(family.generate(1), "theta=1"));
  }

  @ParameterizedTest
  @MethodSource("table2")
  void trustRegionConvergesOnTenInstances(WoppFamily family) {
    for (long seed = 1; seed <= 10; seed++) {
      check(solve(family.generate(seed), "method=trust-region"));
    }
  }

  private static void check(Outcome outcome) {
    assertThat(outcome.status()).isEqualTo(Status.CONVERGED);
    assertThat(outcome.last().gradientNorm()).isLessThanOrEqualTo(1e-6);
    assertThat(infeasibility(outcome.x())).isLessThan(1e-12);
  }

  @Test
  void aLargeSparseProblemStaysSparse() throws Exception {
    assertThat(ChildJvm.run(Sparse.class, ChildJvm.VECTOR_MODULE, "-Xmx1g").lines())
        .contains(
            "auto CONVERGED true",
            "trust-region CONVERGED true",
            "projected-gradient CONVERGED true");
  }

  @Test
  void wideDataNeedAFewTimesTheMemoryOfX() throws Exception {
    assertThat(ChildJvm.run(Wide.class, ChildJvm.VECTOR_MODULE, "-Xmx160m").lines())
        .contains("CONVERGED true");
  }

  /** Finds a 2,000×2,000 X, of 32 MB, from a hundred pairs of points. */
  static final class Wide {
    private Wide() {}

    public static void main(String[] args) {
      Draws draws = new Draws(1, Draws.Purpose.INSTANCE);
      Solution solution =
          Procrustes.solve(
              draws.gaussian(100, 2000), draws.gaussian(100, 2000), CommonOps_DDRM.identity(2000));
      System.out.println(solution.status() + " " + solution.certified());
    }
  }

  @Test
  void aligningWideDataNeedsLittleMore() throws Exception {
    assertThat(ChildJvm.run(WideAlignment.class, ChildJvm.VECTOR_MODULE, "-Xmx300m").lines())
        .contains("certified true, degenerate true, rmsd agrees true");
  }

  /** The same with the translation and the scale, and then maps the points. */
  static final class WideAlignment {
    private WideAlignment() {}

    public static void main(String[] args) {
      Draws draws = new Draws(1, Draws.Purpose.INSTANCE);
      DMatrixRMaj a = draws.gaussian(100, 2000);
      DMatrixRMaj b = draws.gaussian(100, 2000);
      AlignmentResult fit = Alignment.of(a, b).withTranslation().withScale().solve();
      System.out.printf(
          "certified %b, degenerate %b, rmsd agrees %b%n",
          fit.solution().certified(),
          fit.degenerate(),
          Math.abs(distance(fit.apply(a), b) / 10 / fit.rmsd() - 1) < 1e-10);
    }
  }

  /** Recovers a planted 100,000×5 X under a sparse 100,000×100,000 A. */
  static final class Sparse {
    private Sparse() {}

    public static void main(String[] args) {
      int m = 100_000;
      Random random = new Random(1);
      DMatrixSparseTriplet entries = new DMatrixSparseTriplet(m, m, 5 * m);
      for (int i = 0; i < m; i++) {
        entries.addItem(i, i, 4);
        for (int offset : new int[] {1, 17, 4001, 70_001}) {
          entries.addItem(i, (i + offset) % m, random.nextDouble() - 0.5);
        }
      }
      DMatrixSparseCSC a = DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null);
      DMatrixRMaj planted = new Draws(9, Draws.Purpose.INSTANCE).orthonormal(m, 5);
      DMatrixRMaj b = new DMatrixRMaj(m, 5);
      Operator.of(a).times(Products.reproducible(), planted, b);
      for (String method : List.of("auto", "trust-region", "projected-gradient")) {
        Solution solution =
            Procrustes.solve(
                a, b, CommonOps_DDRM.identity(5), Options.defaults().with("method", method));
        System.out.println(
            method + " " + solution.status() + " " + (distance(solution.x(), planted) < 1e-6));
      }
    }
  }
}

package procrustes.internal.linalg.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import procrustes.Method;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.wopp.ProcrustesData;
import procrustes.testing.ChildJvm;

class ColdStartTest {
  @Test
  void aFirstSmallSolveLeavesTheVectorLoopsUnloadedAndHasTheirBits() throws Exception {
    ColdStart.end();
    List<String> lines =
        ChildJvm.run(Child.class, ChildJvm.VECTOR_MODULE, "-verbose:class").lines().toList();
    int solved = lines.indexOf(Child.solve());
    assertThat(solved).isPositive();
    assertThat(lines.subList(0, solved)).noneMatch(line -> line.contains("kernel.Vector"));
    assertThat(lines.subList(solved, lines.size()))
        .anyMatch(line -> line.contains("kernel.VectorArithmetic"))
        .anyMatch(line -> line.contains("kernel.VectorSingleArithmetic"))
        .filteredOn(Child.solve()::equals)
        .hasSize(2);
  }

  /** Solves in floats and doubles, then again after much work. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) {
      System.out.println(solve());
      ColdStart.takes(1e10);
      String again = solve();
      System.out.println(again);
    }

    static String solve() {
      ProcrustesData data = new WoppFamily(2, 37, 18, WoppFamily.GAUSSIAN).generate(1).problem();
      Options options = Options.defaults().withMethod(Method.TRUST_REGION);
      Solution solution = Procrustes.solve(data.a(), data.b(), data.c(), options);
      return Arrays.hashCode(solution.x().data) + " " + solution.gapBound();
    }
  }
}

package procrustes.benchmark;

import java.time.Duration;
import procrustes.Options;
import procrustes.Procrustes;
import procrustes.Solution;
import procrustes.internal.family.WoppFamily;
import procrustes.internal.wopp.ProcrustesData;

/** What branching proves: on 48 small problems, and within a minute on four larger ones. */
public final class BranchingBenchmark {
  private static final int[][] SMALL = {{6, 6}, {12, 3}, {20, 4}, {16, 8}};
  private static final int[][] LARGER = {{30, 6}, {24, 12}};
  private static final Options EXACT =
      Options.defaults().with("certificate", "exact").withMaxTime(Duration.ofMinutes(1));

  private BranchingBenchmark() {}

  public static void main(String[] args) {
    small("strong", Options.defaults().withStrongCertificate(true));
    small("plain", Options.defaults());
    small("exact", EXACT);
    for (int[] size : LARGER) {
      for (int structure = 2; structure <= 3; structure++) {
        Solution root = solve(structure, size, 1, Options.defaults().withStrongCertificate(true));
        System.out.printf(
            "Structure %d, %dx%d: strong leaves %.2g; exact: %s%n",
            structure,
            size[0],
            size[1],
            root.relativeGap(),
            solve(structure, size, 1, EXACT).message());
      }
    }
  }

  private static void small(String name, Options options) {
    int proven = 0;
    long longest = 0;
    for (int structure = 1; structure <= 3; structure++) {
      for (int[] size : SMALL) {
        for (int seed = 1; seed <= 4; seed++) {
          long start = System.nanoTime();
          proven += solve(structure, size, seed, options).certified() ? 1 : 0;
          longest = Math.max(longest, System.nanoTime() - start);
        }
      }
    }
    System.out.printf("%s proves %d of 48, in at most %.1f s each%n", name, proven, longest * 1e-9);
  }

  private static Solution solve(int structure, int[] size, int seed, Options options) {
    ProcrustesData data =
        new WoppFamily(structure, size[0], size[1], WoppFamily.GAUSSIAN).generate(seed).problem();
    return Procrustes.solve(data.a(), data.b(), data.c(), options);
  }
}

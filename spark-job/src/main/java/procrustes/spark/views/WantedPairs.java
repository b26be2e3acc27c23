package procrustes.spark.views;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the pairs of solvers that a filter admits, without trying it on each. For one thread. */
final class WantedPairs {
  private final List<String> solvers;

  /** Given the first solver, a filter comes down to one of a few. */
  private final Map<Wanted, int[]> seconds = new HashMap<>();

  WantedPairs(List<String> solvers) {
    this.solvers = solvers;
  }

  /** Returns the wanted solvers after the one at a position. */
  List<String> after(int first, Wanted wanted) {
    int[] admitted =
        seconds.computeIfAbsent(wanted.given(ViewRows.SOLVER_A, solvers.get(first)), this::admit);
    return IntStream.of(admitted).filter(second -> second > first).mapToObj(solvers::get).toList();
  }

  long count(Wanted wanted) {
    return IntStream.range(0, solvers.size()).mapToLong(first -> after(first, wanted).size()).sum();
  }

  private int[] admit(Wanted rest) {
    return IntStream.range(0, solvers.size())
        .filter(second -> !rest.given(ViewRows.SOLVER_B, solvers.get(second)).isNothing())
        .toArray();
  }
}

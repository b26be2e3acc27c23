package procrustes.internal.stats.rank;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The share of instances that a solver solved, as a step function of what it is allowed. */
public record Profile(String solver, List<Profile.Step> steps) {
  /** From {@code at} on, the share is {@code share}. Before the first step it is 0. */
  public record Step(double at, double share) {}

  /**
   * Takes what the solver needed on each instance, or NaN where nothing was enough. If it failed
   * anywhere it gets a step at {@code origin}, the least that can be needed, so that it has one.
   */
  static Profile of(String solver, double[] needed, double origin) {
    Arrays.sort(needed); // NaN comes last.
    boolean fails = needed.length > 0 && Double.isNaN(needed[needed.length - 1]);
    int[] ends =
        IntStream.range(fails && !(needed[0] <= origin) ? -1 : 0, needed.length)
            .filter(i -> i < 0 || !Double.isNaN(needed[i]))
            .filter(i -> i < 0 || i + 1 == needed.length || needed[i + 1] != needed[i])
            .toArray();
    // There may be millions of steps, so each is made when it is asked for.
    return new Profile(
        solver,
        new AbstractList<>() {
          @Override
          public Step get(int index) {
            int end = ends[index];
            return new Step(end < 0 ? origin : needed[end], (end + 1.0) / needed.length);
          }

          @Override
          public int size() {
            return ends.length;
          }
        });
  }
}

package procrustes.internal.stats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The share of instances that a solver solved, as a step function of what it is allowed. */
public record Profile(String solver, List<Profile.Step> steps) {
  /** From {@code at} on, the share is {@code share}. Before the first step it is 0. */
  public record Step(double at, double share) {}

  /**
   * Takes what the solver needed on each instance, or NaN where nothing was enough. If it failed
   * anywhere it gets a step at {@code origin}, the least that can be needed, so that it has one.
   */
  static Profile of(String solver, double[] needed, double origin) {
    double[] sorted = Arrays.stream(needed).filter(need -> !Double.isNaN(need)).sorted().toArray();
    List<Step> steps = new ArrayList<>();
    if (sorted.length < needed.length && (sorted.length == 0 || sorted[0] > origin)) {
      steps.add(new Step(origin, 0));
    }
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        steps.add(new Step(sorted[i], (i + 1.0) / needed.length));
      }
    }
    return new Profile(solver, steps);
  }
}

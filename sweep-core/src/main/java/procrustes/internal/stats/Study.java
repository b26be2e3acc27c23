package procrustes.internal.stats;

import java.util.Collection;
import java.util.List;

/**
 * Everything that was run, sorted for comparison.
 *
 * @param classes in the order in which they are listed
 * @param pooled the contest over all of them
 */
public record Study(List<Observation> runs, List<ProblemClass> classes, Contest pooled) {
  public static Study of(Collection<Observation> runs) {
    return new Study(List.copyOf(runs), ProblemClasses.of(runs), new Contest(runs));
  }
}

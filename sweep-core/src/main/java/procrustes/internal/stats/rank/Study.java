package procrustes.internal.stats.rank;

import java.util.List;
import java.util.Map;
import procrustes.internal.stats.rows.Runs;

/**
 * Everything that was run, sorted for comparison.
 *
 * @param classes in the order in which they are listed
 * @param pooled the contest over all of them that are not superseded
 * @param names by label, of the solvers that have one
 */
public record Study(
    Runs runs, List<ProblemClass> classes, Contest pooled, Map<String, String> names) {
  public static Study of(Runs runs) {
    return of(runs, Rules.PLAIN, Map.of());
  }

  public static Study of(Runs runs, Rules rules, Map<String, String> names) {
    Runs current = runs.filter(run -> !rules.supersededProblems().contains(run.problem().id()));
    return new Study(runs, ProblemClasses.of(runs, rules), new Contest(current, rules), names);
  }

  /** A solver's name, or else its label. */
  public String name(String label) {
    return names.getOrDefault(label, label);
  }

  /** The classes that are not superseded. */
  public List<ProblemClass> currentClasses() {
    return classes.stream().filter(each -> !each.superseded()).toList();
  }
}

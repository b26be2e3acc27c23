package procrustes.internal.stats.verdict;

import static java.util.Comparator.comparingInt;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Lead;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;

/**
 * How the pooled leader fares in each class in which it had a rival. Of the classes that repeat a
 * problem under other stopping keys, the last one that was solved counts, which has the strictest
 * tolerance and the largest budget.
 */
final class ClassEvidence {
  /** The solvers that rank first in a class, and whether one is shown to beat the leader there. */
  private record Firsts(List<String> solvers, boolean beaten) {}

  private final Study study;
  private final Lead lead;
  private final Map<String, Integer> firsts = new HashMap<>();
  private final int contested;
  private final boolean beaten;

  ClassEvidence(Study study, Lead lead) {
    this.study = study;
    this.lead = lead;
    String leader = lead.first().solver();
    Measure measure = lead.ranking().measure();
    List<ProblemClass> classes = study.currentClasses();
    Map<String, Firsts> byProblem = new HashMap<>();
    for (ProblemClass each : classes.size() > 1 ? classes : List.<ProblemClass>of()) {
      Contest contest = each.contest();
      Ranking ranking = contest.ranking(measure);
      List<String> best =
          ranking.standings().stream().filter(s -> s.rank() == 1).map(Standing::solver).toList();
      boolean solved = !best.isEmpty() && !ranking.byObjective();
      if (ranking.standings().size() > 1
          && !ranking.runs(leader).isEmpty()
          && (solved || !byProblem.containsKey(each.problem().id()))) {
        boolean lost =
            solved && !best.contains(leader) && contest.beats(best.get(0), leader, measure);
        byProblem.put(each.problem().id(), new Firsts(best, lost));
      }
    }
    byProblem.values().forEach(each -> each.solvers.forEach(s -> firsts.merge(s, 1, Integer::sum)));
    contested = byProblem.size();
    beaten = byProblem.values().stream().anyMatch(Firsts::beaten);
  }

  /** Whether it is shown to lose in some class, or wins though it is first in no more than half. */
  boolean differ() {
    return contested > 1 && (beaten || (lead.wins() && 2 * own() <= contested));
  }

  Optional<String> sentence() {
    if (contested < 2) {
      return Optional.empty();
    }
    String own = "It ranks first in " + Words.share(own(), contested, "class");
    return Optional.of(
        lead.ranking().standings().stream()
            .skip(1)
            .map(Standing::solver)
            .filter(firsts::containsKey)
            .max(comparingInt(rival -> firsts.getOrDefault(rival, 0)))
            .map(rival -> own + ", and " + study.name(rival) + " in " + firsts.get(rival) + ".")
            .orElse(own + "."));
  }

  private int own() {
    return firsts.getOrDefault(lead.first().solver(), 0);
  }
}

package procrustes.internal.stats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * "Which solver wins?", over all the classes of a study.
 *
 * <p>The solver that ranks first wins only if it is shown to beat every other one that is compared:
 * by costing less without failing more, or by converging more often.
 *
 * @param ranking what it rests on
 * @param leader the solver that ranks first alone, whether or not it wins
 * @param significant whether the leader wins
 * @param headline the answer in a sentence
 * @param reasons the evidence, the main part first
 * @param warnings what the reader must know before quoting it
 */
public record Verdict(
    Ranking ranking,
    Optional<String> leader,
    boolean significant,
    String headline,
    List<String> reasons,
    List<String> warnings) {
  /** By work; or by time, if uncounted solvers leave nothing else to compare. */
  public static Verdict of(Study study) {
    boolean onlyTime =
        study.pooled().ranking(Measure.WORK).standings().size() < 2
            && study.pooled().ranking(Measure.SECONDS).standings().size() > 1;
    return of(study, onlyTime ? Measure.SECONDS : Measure.WORK);
  }

  public static Verdict of(Study study, Measure measure) {
    Ranking ranking = study.pooled().ranking(measure);
    List<String> warnings = Caveats.of(study, ranking);
    List<Standing> standings = ranking.standings();
    if (standings.size() < 2 || standings.get(0).converged() == 0) {
      return new Verdict(
          ranking, Optional.empty(), false, noContest(study, ranking), List.of(), warnings);
    }
    Lead lead = new Lead(study.pooled(), ranking);
    Grounds grounds = new Grounds(study, lead);
    return new Verdict(
        ranking, ranking.leader(), lead.wins(), grounds.headline(), grounds.evidence(), warnings);
  }

  public List<Exclusion> notCompared() {
    return ranking.exclusions();
  }

  /** The headline, the reasons and the warnings. */
  public List<String> sentences() {
    List<String> all = new ArrayList<>(List.of(headline));
    all.addAll(reasons);
    all.addAll(warnings);
    return all;
  }

  private static String noContest(Study study, Ranking ranking) {
    if (study.runs().isEmpty()) {
      return "No run has finished yet.";
    }
    Tally all = Tally.of(study.runs());
    if (all.converged() == 0) {
      return "No run converged.";
    }
    if (ranking.exclusions().isEmpty() && ranking.standings().size() == 1) {
      return "Only %s ran, so there is nothing to compare. It converged in %s."
          .formatted(ranking.solvers().get(0), Words.share(all.converged(), all.runs(), "run"));
    }
    return ranking.standings().size() < 2
        ? "No two solvers can be compared."
        : "No solver converged on the instances that they all ran.";
  }
}

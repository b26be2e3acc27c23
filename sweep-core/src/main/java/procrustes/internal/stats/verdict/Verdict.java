package procrustes.internal.stats.verdict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.Lead;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/**
 * "Which solver wins?", over all the classes of a study.
 *
 * <p>The solver that ranks first wins only if it is shown to beat every other one that is compared:
 * by costing less without failing more, or by converging more often.
 *
 * @param ranking what it rests on
 * @param rankedNames the names, or else the labels, of the ranked solvers, the best first
 * @param leader the label of the solver that ranks first alone, whether or not it wins
 * @param significant whether the leader wins
 * @param headline the answer in a sentence
 * @param reasons the evidence, the main part first
 * @param warnings what the reader must know before quoting it
 */
public record Verdict(
    Ranking ranking,
    List<String> rankedNames,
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
    List<String> names =
        standings.stream()
            .filter(standing -> standing.rank() != Standing.UNRANKED)
            .map(standing -> study.name(standing.solver()))
            .toList();
    if (standings.size() < 2 || standings.get(0).converged() == 0) {
      List<String> reasons =
          ranking.byObjective()
              ? List.of(
                  "By the F that they reached, the order is "
                      + Words.some(names)
                      + ". No test is made of it.")
              : List.of();
      return new Verdict(
          ranking, names, ranking.leader(), false, noContest(study, ranking), reasons, warnings);
    }
    Lead lead = new Lead(study.pooled(), ranking);
    VerdictText text = new VerdictText(study, lead);
    return new Verdict(
        ranking, names, ranking.leader(), lead.wins(), text.headline(), text.evidence(), warnings);
  }

  /** The same as a race's answer: its leader breaks a tie, and more reasons come first. */
  public Verdict ofRace(String raced, List<String> moreReasons) {
    boolean first =
        ranking.standings().stream().anyMatch(s -> s.rank() == 1 && s.solver().equals(raced));
    List<String> all = Stream.concat(moreReasons.stream(), reasons.stream()).toList();
    return new Verdict(
        ranking,
        rankedNames,
        first ? Optional.of(raced) : leader,
        significant,
        headline,
        all,
        warnings);
  }

  /** The same with more warnings, which come first. */
  public Verdict warning(List<String> more) {
    List<String> all = Stream.concat(more.stream(), warnings.stream()).toList();
    return new Verdict(ranking, rankedNames, leader, significant, headline, reasons, all);
  }

  public List<Exclusion> notCompared() {
    return ranking.exclusions();
  }

  /** The headline and its evidence, as one text. */
  public String reason() {
    return (headline + " " + String.join(" ", reasons)).strip();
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
    Runs runs = study.pooled().runs();
    if (runs.stream().noneMatch(Observation::converged)) {
      return "No run converged.";
    }
    if (ranking.standings().size() == 1
        && ranking.exclusions().stream()
            .allMatch(other -> other.cause() == Exclusion.Cause.SUPERSEDED)) {
      Runs own = study.pooled().rows(ranking.solvers().get(0));
      return "Only %s ran, so there is nothing to compare. It converged in %s."
          .formatted(
              study.name(ranking.solvers().get(0)),
              Words.share(own.count(Observation::converged), own.size(), "run"));
    }
    return ranking.standings().size() < 2
        ? "No two solvers can be compared."
        : "No solver converged on the instances that they all ran.";
  }
}

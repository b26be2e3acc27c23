package procrustes.internal.stats.folder;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Rules;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.internal.stats.verdict.Words;
import procrustes.internal.text.Text;
import procrustes.internal.text.Units;

/**
 * A folder's answer to a question. Every command, the page and the views get theirs here.
 *
 * @param race the last that finished in the folder
 * @param byRace whether the verdict rests on the finals of a race alone
 */
public record Judgement(Study study, Verdict verdict, Optional<RaceRecord> race, boolean byRace) {
  public static Judgement of(Runs runs, History history, Question question) {
    Coverage coverage = new Coverage(runs, history.specs());
    Study study = study(runs, history, question, coverage);
    Optional<RaceRecord> speaker = raceThatSpeaks(study, history);
    Measure measure = question.measure();
    Verdict verdict =
        measure != null
            ? Verdict.of(study, measure)
            : speaker.filter(race -> race.measure() == Measure.SECONDS).isPresent()
                ? Verdict.of(study, Measure.SECONDS)
                : Verdict.of(study);
    List<String> warnings = new ArrayList<>(history.warnings());
    if (!question.solvers().isEmpty()) {
      warnings.add(
          "This is a selection: %s. It says nothing of the others, and its tests hold only if it was not chosen by these results."
              .formatted(
                  Words.share(study.pooled().solvers().size(), labels(runs).size(), "solver")));
    }
    if (speaker.isPresent()) {
      verdict =
          verdict.ofRace(
              speaker.get().confirmation().leader(),
              againstDefaults(study, verdict, speaker.get()));
      warnings.add(
          "This is the answer of a race, from its finalists on "
              + Units.count(speaker.get().confirmation().seeds().size(), "fresh seed")
              + ". The runs by which it chose them are left out.");
    } else if (usesAny(verdict.ranking(), coverage.chosen())) {
      warnings.add(
          "Some of these runs are those by which a race chose its leader, so tests on them"
              + " overstate its case. `run` the solvers on the same seeds for a clean test.");
    }
    return new Judgement(
        study,
        verdict.warning(warnings),
        Optional.ofNullable(history.lastRace()),
        speaker.isPresent());
  }

  /** The study alone, which is all that the views need. */
  public static Study study(Runs runs, History history, Question question) {
    return study(runs, history, question, new Coverage(runs, history.specs()));
  }

  private static Study study(Runs all, History history, Question question, Coverage coverage) {
    Runs runs = all;
    Map<String, Exclusion.Cause> bystanders = new HashMap<>();
    if (question.solvers().isEmpty()) {
      coverage.dropped().forEach(solver -> bystanders.put(solver, Exclusion.Cause.RACED));
      if (!question.allVersions()) {
        history.supersededSolvers().forEach(old -> bystanders.put(old, Exclusion.Cause.SUPERSEDED));
      }
    } else {
      Set<String> picked = question.pick(labels(all), history);
      runs = all.filter(run -> picked.contains(run.solver()));
    }
    List<String> contenders =
        labels(runs).stream().filter(solver -> !bystanders.containsKey(solver)).toList();
    Set<String> oldProblems = question.allVersions() ? Set.of() : history.supersededProblems();
    int look = coverage.looks(contenders);
    Study strict =
        Study.of(
            runs,
            new Rules(bystanders, oldProblems, coverage.chosen(), coverage.finalists(), look),
            history.names());
    if (coverage.chosen().isEmpty() || ranked(strict).size() == contenders.size()) {
      return strict;
    }
    // A race's own rows are better than no comparison with a solver that it did not race.
    Study loose =
        Study.of(
            runs,
            new Rules(bystanders, oldProblems, new BitSet(), coverage.finalists(), look),
            history.names());
    List<String> gained = new ArrayList<>(ranked(loose));
    gained.removeAll(ranked(strict));
    return !gained.isEmpty()
            && (ranked(strict).size() < 2 || ranked(loose).containsAll(ranked(strict)))
        ? loose
        : strict;
  }

  /** What tuning gained, which a near tie with the runner-up would hide. */
  private static List<String> againstDefaults(Study study, Verdict verdict, RaceRecord race) {
    String first = verdict.leader().orElse(race.confirmation().leader());
    Measure measure = verdict.ranking().measure();
    List<String> ranked = verdict.ranking().solvers();
    return race.confirmation().rivals().stream()
        .filter(rival -> rival.isDefaults() && !rival.label().equals(first))
        .filter(rival -> ranked.contains(first) && ranked.contains(rival.label()))
        .flatMap(rival -> study.pooled().duel(first, rival.label(), measure).stream())
        .filter(duel -> duel.pairs() > 0)
        .map(
            duel ->
                "It needed %s times the %s of the defaults, %s, and is %s to beat them (p = %s)."
                    .formatted(
                        Words.ratio(duel.ratio()),
                        measure.noun(),
                        study.name(duel.b()),
                        study.pooled().beats(first, duel.b(), measure) ? "shown" : "not shown",
                        Text.roughly(duel.pHolm())))
        .toList();
  }

  /** The race whose finals are all that the ranking rests on. */
  private static Optional<RaceRecord> raceThatSpeaks(Study study, History history) {
    if (study.pooled().rules().finalists().isEmpty()) {
      return Optional.empty();
    }
    Ranking widest = study.pooled().ranking(Measure.SECONDS);
    return history.specs().stream()
        .flatMap(spec -> Optional.ofNullable(spec.race()).stream())
        .filter(race -> widest.solvers().size() > 1)
        .filter(race -> race.confirmation().finalists().containsAll(widest.solvers()))
        .filter(
            race ->
                widest.runs(widest.solvers().get(0)).stream()
                    .allMatch(run -> race.confirmation().seeds().contains(run.seed())))
        .reduce((earlier, later) -> later);
  }

  private static boolean usesAny(Ranking ranking, BitSet rows) {
    return !rows.isEmpty()
        && ranking.solvers().stream()
            .anyMatch(solver -> ranking.runs(solver).stream().anyMatch(run -> rows.get(run.row())));
  }

  /** Time is the measure that every solver has. */
  private static List<String> ranked(Study study) {
    return study.pooled().ranking(Measure.SECONDS).solvers();
  }

  private static List<String> labels(Runs runs) {
    return runs.stream().map(Observation::solver).distinct().sorted().toList();
  }
}

package procrustes.internal.stats.verdict;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import procrustes.Status;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Exclusion;
import procrustes.internal.stats.rank.ProblemClass;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ProblemFacts;
import procrustes.internal.text.Units;

/** What a reader must know before quoting a ranking. */
final class Caveats {
  private Caveats() {}

  static List<String> of(Study study, Ranking ranking) {
    List<String> warnings = new ArrayList<>();
    ranking.exclusions().stream()
        .collect(groupingBy(Exclusion::cause, TreeMap::new, mapping(Exclusion::solver, toList())))
        .forEach(
            (cause, solvers) ->
                warnings.add(
                    "Not compared: " + names(study, solvers) + " (" + cause.words() + ")."));
    Stream.of(
            oldObjectives(study),
            look(study.pooled()),
            faults(study, ranking),
            errors(study, ranking),
            unlikeWork(study, ranking),
            budgets(study, ranking),
            oneDataSet(study, ranking),
            builds(study),
            atStart(study))
        .forEach(warning -> warning.ifPresent(warnings::add));
    return List.copyOf(warnings);
  }

  private static String names(Study study, Collection<String> solvers) {
    return Words.some(solvers.stream().map(study::name).toList());
  }

  private static Optional<String> oldObjectives(Study study) {
    List<String> old =
        study.classes().stream().filter(ProblemClass::superseded).map(ProblemClass::label).toList();
    return when(
        !old.isEmpty(),
        "Left out: " + Words.some(old) + " (" + Exclusion.Cause.SUPERSEDED.words() + ").");
  }

  private static Optional<String> look(Contest contest) {
    return when(
        contest.rules().look() > 1,
        ("Seeds were added after an earlier verdict. This is look %d at these solvers, so it is held"
                + " to the stricter level of %s, not 0.05.")
            .formatted(contest.rules().look(), Words.ratio(contest.level())));
  }

  private static Optional<String> faults(Study study, Ranking ranking) {
    List<String> faulty = new ArrayList<>();
    for (String solver : ranking.solvers()) {
      long count = ranking.runs(solver).count(run -> run.status() == Status.ERROR);
      if (count > 0) {
        faulty.add(
            study.name(solver) + " on " + Words.share(count, ranking.instances(), "instance"));
      }
    }
    return when(
        !faulty.isEmpty(),
        "A solver’s own error, such as NaN or an exception, counts as its failure: "
            + Words.some(faulty)
            + ".");
  }

  private static Optional<String> errors(Study study, Ranking ranking) {
    long errors = 0;
    for (String solver : ranking.solvers()) {
      errors +=
          study.pooled().rows(solver).count(run -> run.status() == Status.ERROR && !run.judged());
    }
    return when(
        errors > 0 && ranking.standings().size() > 1,
        Units.count(errors, "run")
            + " ended in an error. An error that is not known to be the solver’s own is no failure:"
            + " its instance is left out for all.");
  }

  private static Optional<String> unlikeWork(Study study, Ranking ranking) {
    List<String> readers = ranking.solvers().stream().filter(study.pooled()::readsData).toList();
    return when(
        ranking.measure() != Measure.SECONDS
            && !readers.isEmpty()
            && readers.size() < ranking.solvers().size(),
        "Work is not like for like: "
            + names(study, readers)
            + " read A, B and C, which is not counted, while the others saw only F and its"
            + " derivatives. Such a lead counts only if time agrees. `preconditioner: false` runs"
            + " trust-region without them.");
  }

  /** Solvers that ran out of a budget on an instance where a rival had more of it. */
  private static Optional<String> budgets(Study study, Ranking ranking) {
    if (ranking.standings().stream().allMatch(each -> each.converged() == ranking.instances())) {
      return Optional.empty();
    }
    long[] iterations = new long[ranking.instances()];
    double[] seconds = new double[ranking.instances()];
    for (String solver : ranking.solvers()) {
      List<Observation> runs = ranking.runs(solver);
      for (int i = 0; i < runs.size(); i++) {
        iterations[i] = Math.max(iterations[i], runs.get(i).budget().iterations());
        seconds[i] = Math.max(seconds[i], runs.get(i).budget().seconds());
      }
    }
    TreeSet<String> pinched = new TreeSet<>();
    for (String solver : ranking.solvers()) {
      List<Observation> runs = ranking.runs(solver);
      for (int i = 0; i < runs.size(); i++) {
        Observation run = runs.get(i);
        if ((run.status() == Status.MAX_ITERATIONS && run.budget().iterations() < iterations[i])
            || (run.status() == Status.TIMEOUT && run.budget().seconds() < seconds[i])) {
          pinched.add(solver);
        }
      }
    }
    return when(
        !pinched.isEmpty(),
        names(study, pinched) + " ran out of a smaller budget than a rival had.");
  }

  private static Optional<String> oneDataSet(Study study, Ranking ranking) {
    List<ProblemFacts> problems =
        study.currentClasses().stream().map(ProblemClass::problem).toList();
    long dataSets = problems.stream().map(ProblemFacts::id).distinct().count();
    boolean startsOnly =
        problems.stream().allMatch(problem -> problem.seedEffect() == SeedEffect.START);
    return when(
        startsOnly && ranking.standings().size() > 1 && ranking.instances() > dataSets,
        "The seeds change only X₀, so this speaks for "
            + Units.count(dataSets, "data set")
            + " and no other.");
  }

  private static Optional<String> builds(Study study) {
    TreeMap<String, TreeSet<String>> builds =
        study.pooled().runs().stream()
            .filter(
                run ->
                    run.judged() && !study.pooled().rules().bystanders().containsKey(run.solver()))
            .collect(
                groupingBy(
                    Observation::solver,
                    TreeMap::new,
                    mapping(Observation::build, toCollection(TreeSet::new))));
    List<String> all =
        builds.values().stream().flatMap(TreeSet::stream).distinct().sorted().toList();
    builds.values().removeIf(own -> own.size() == 1);
    if (all.size() < 2) {
      return Optional.empty();
    }
    return Optional.of(
        builds.isEmpty()
            ? "The solvers ran on different versions or kernels (%s): compare their times with care."
                .formatted(Words.some(all))
            : "The rows of %s come from several versions or kernels (%s), whose work and time differ."
                .formatted(names(study, builds.keySet()), Words.some(all)));
  }

  private static Optional<String> atStart(Study study) {
    long count = study.pooled().runs().count(run -> run.reached().atStart());
    return when(
        count > 0,
        Units.count(count, "run")
            + " converged at the start: the tolerance already held at X₀. For data in small"
            + " units, give `stop: {relative_tolerance: 1e-9}` or a smaller tolerance.");
  }

  private static Optional<String> when(boolean applies, String sentence) {
    return applies ? Optional.of(sentence) : Optional.empty();
  }
}

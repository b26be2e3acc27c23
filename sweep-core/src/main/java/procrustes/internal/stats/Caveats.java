package procrustes.internal.stats;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import procrustes.Status;
import procrustes.internal.family.SeedEffect;

/** What a reader must know before quoting a ranking. */
final class Caveats {
  private Caveats() {}

  static List<String> of(Study study, Ranking ranking) {
    List<String> warnings = new ArrayList<>();
    ranking.exclusions().stream()
        .collect(groupingBy(Exclusion::cause, TreeMap::new, mapping(Exclusion::solver, toList())))
        .forEach(
            (cause, solvers) ->
                warnings.add("Not compared: " + Words.some(solvers) + " (" + cause.words() + ")."));
    Stream.of(
            errors(study, ranking),
            budgets(ranking),
            oneDataSet(study, ranking),
            builds(study),
            atStart(study))
        .forEach(warning -> warning.ifPresent(warnings::add));
    return List.copyOf(warnings);
  }

  private static Optional<String> errors(Study study, Ranking ranking) {
    long errors =
        ranking.solvers().stream()
            .flatMap(solver -> study.pooled().rows(solver).stream())
            .filter(run -> run.status() == Status.ERROR)
            .count();
    return errors == 0 || ranking.standings().size() < 2
        ? Optional.empty()
        : Optional.of(
            Words.count(errors, "run")
                + " ended in an error. An error is no failure of a solver: its instance is left"
                + " out for all.");
  }

  /** Solvers that ran out of a budget on an instance where a rival had more of it. */
  private static Optional<String> budgets(Ranking ranking) {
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
    return pinched.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Words.some(List.copyOf(pinched)) + " ran out of a smaller budget than a rival had.");
  }

  private static Optional<String> oneDataSet(Study study, Ranking ranking) {
    List<ProblemFacts> problems = study.classes().stream().map(ProblemClass::problem).toList();
    long dataSets = problems.stream().map(ProblemFacts::id).distinct().count();
    boolean startsOnly =
        problems.stream().allMatch(problem -> problem.seedEffect() == SeedEffect.START);
    return startsOnly && ranking.standings().size() > 1 && ranking.instances() > dataSets
        ? Optional.of(
            "The seeds change only X₀, so this speaks for "
                + Words.count(dataSets, "data set")
                + " and no other.")
        : Optional.empty();
  }

  private static Optional<String> builds(Study study) {
    TreeMap<String, TreeSet<String>> builds =
        study.runs().stream()
            .filter(Observation::judged)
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
                .formatted(Words.some(List.copyOf(builds.keySet())), Words.some(all)));
  }

  private static Optional<String> atStart(Study study) {
    long count = study.runs().stream().filter(run -> run.reached().atStart()).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            Words.count(count, "run")
                + " converged at the start: the tolerance already held at X₀. For data in small"
                + " units, give `stop: {relative_tolerance: 1e-9}` or a smaller tolerance.");
  }
}

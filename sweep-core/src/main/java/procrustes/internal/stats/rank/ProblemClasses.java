package procrustes.internal.stats.rank;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ProblemFacts;
import procrustes.internal.stats.rows.RunBudget;
import procrustes.internal.stats.rows.Runs;

/**
 * Sorts runs into problem classes, and labels these.
 *
 * <p>A budget splits a class only where some solver ran under several values of it. A solver with
 * one budget of its own therefore stays with its rivals.
 */
public final class ProblemClasses {
  private record Tolerances(double absolute, double relative) {}

  /** A budget that does not split its class is NaN. */
  private record ClassBudget(double iterations, double seconds) {}

  private record Draft(
      ProblemFacts problem, Tolerances tolerances, ClassBudget limits, Runs runs) {}

  private record Described(Draft draft, String details) {
    String label() {
      return words(Stream.of(draft.problem.name(), draft.problem.size(), details));
    }
  }

  private static final Comparator<Tolerances> LOOSEST_FIRST =
      Comparator.<Tolerances>comparingDouble(each -> -each.absolute)
          .thenComparingDouble(each -> -each.relative);
  private static final Comparator<ClassBudget> SMALLEST_FIRST =
      Comparator.comparingDouble(ClassBudget::iterations).thenComparingDouble(ClassBudget::seconds);
  private static final Comparator<Draft> ORDER =
      comparing(Draft::problem, ProblemFacts.ORDER)
          .thenComparing(Draft::tolerances, LOOSEST_FIRST)
          .thenComparing(Draft::limits, SMALLEST_FIRST);

  private ProblemClasses() {}

  static List<ProblemClass> of(Runs runs, Rules rules) {
    List<Draft> drafts = new ArrayList<>();
    for (Runs ofProblem : runs.byProblem()) {
      ofProblem
          .groupBy(ProblemClasses::tolerances, LOOSEST_FIRST)
          .forEach((tolerances, members) -> drafts.addAll(split(tolerances, members)));
    }
    drafts.sort(ORDER);

    Map<String, Set<String>> varying = new HashMap<>();
    drafts.stream()
        .collect(groupingBy(draft -> draft.problem.family()))
        .forEach((family, members) -> varying.put(family, varyingKeys(members)));
    List<Described> described =
        drafts.stream()
            .map(draft -> describe(draft, varying.getOrDefault(draft.problem.family(), Set.of())))
            .toList();
    Map<String, Long> uses = described.stream().collect(groupingBy(Described::label, counting()));
    return described.stream()
        .map(each -> finish(each, uses.getOrDefault(each.label(), 0L) > 1, rules))
        .toList();
  }

  private static Tolerances tolerances(Observation run) {
    return new Tolerances(run.goal().tolerance(), run.goal().relativeTolerance());
  }

  private static List<Draft> split(Tolerances tolerances, Runs runs) {
    // The same numbers may have been read from files of different names.
    ProblemFacts problem =
        runs.stream().map(Observation::problem).min(comparing(ProblemFacts::name)).orElseThrow();
    DoubleUnaryOperator iterations = axis(runs, budget -> (double) budget.iterations());
    DoubleUnaryOperator seconds = axis(runs, RunBudget::seconds);
    Function<Observation, ClassBudget> limits =
        run ->
            new ClassBudget(
                iterations.applyAsDouble((double) run.budget().iterations()),
                seconds.applyAsDouble(run.budget().seconds()));
    return runs.groupBy(limits, SMALLEST_FIRST).entrySet().stream()
        .map(group -> new Draft(problem, tolerances, group.getKey(), group.getValue()))
        .toList();
  }

  /** Maps a budget to its class's: itself if it is on an axis, else the axis's largest. */
  private static DoubleUnaryOperator axis(Runs runs, ToDoubleFunction<RunBudget> limit) {
    TreeSet<Double> axis = new TreeSet<>();
    runs.stream()
        .collect(
            groupingBy(
                Observation::solver, mapping(run -> limit.applyAsDouble(run.budget()), toSet())))
        .values()
        .stream()
        .filter(values -> values.size() > 1)
        .forEach(axis::addAll);
    return value -> axis.isEmpty() ? Double.NaN : axis.contains(value) ? value : axis.last();
  }

  private static Set<String> varyingKeys(List<Draft> family) {
    return family.stream()
        .flatMap(draft -> Stream.concat(draft.problem.keys().stream(), toleranceKeys(draft)))
        .distinct()
        .collect(groupingBy(ProblemFacts.Key::name, counting()))
        .entrySet()
        .stream()
        .filter(values -> values.getValue() > 1)
        .map(Map.Entry::getKey)
        .collect(toSet());
  }

  private static Stream<ProblemFacts.Key> toleranceKeys(Draft draft) {
    return Stream.of(
        new ProblemFacts.Key("tolerance", draft.tolerances.absolute),
        new ProblemFacts.Key("relative_tolerance", draft.tolerances.relative));
  }

  /** Numeric keys always; others only where they tell a family's classes apart. */
  private static Described describe(Draft draft, Set<String> varying) {
    Stream<String> keys =
        draft.problem.keys().stream()
            .filter(key -> key.value() instanceof Number || varying.contains(key.name()))
            .map(key -> Objects.toString(key.label(), ""));
    Stream<String> stop =
        Stream.concat(
                toleranceKeys(draft).filter(key -> varying.contains(key.name())),
                Stream.of(
                    new ProblemFacts.Key("max_iterations", draft.limits.iterations),
                    new ProblemFacts.Key("max_seconds", draft.limits.seconds)))
            .map(
                key ->
                    key.value() instanceof Double value && !value.isNaN()
                        ? key.name() + "=" + ProblemFacts.number(value)
                        : "");
    return new Described(draft, words(Stream.concat(keys, stop)));
  }

  private static ProblemClass finish(Described each, boolean ambiguous, Rules rules) {
    ProblemFacts problem = each.draft.problem;
    String id = problem.id();
    String hash = ambiguous ? "#" + id.substring(0, Math.min(8, id.length())) : "";
    return new ProblemClass(
        words(Stream.of(each.label(), hash)),
        words(Stream.of(problem.name(), each.details, hash)),
        problem,
        each.draft.runs,
        rules);
  }

  private static String words(Stream<String> words) {
    return words.filter(word -> !word.isEmpty()).collect(joining(" "));
  }
}

package procrustes.internal.stats;

import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import procrustes.Status;
import procrustes.internal.family.FamilyTypes;
import procrustes.internal.method.Judge;

/**
 * Turns rows of {@code runs} into observations. These share what they have in common, so that a
 * million take about a quarter of a gigabyte. For one thread.
 */
public final class ObservationReader {
  /** The columns of {@code runs} that it reads. */
  public static final List<String> COLUMNS =
      Stream.of(
              List.of("run_id", "instance_id", "problem_id", "family", "dataset", "m", "n", "seed"),
              FamilyTypes.labelColumns(),
              List.of("solver", "method", "start", "rotation", "tolerance", "relative_tolerance"),
              List.of("max_iterations", "max_seconds", "work_cap", "uncounted", "status"),
              List.of("iterations", "evaluations", "hessian_products"),
              List.of("setup_seconds", "solve_seconds", "version", "kernel"),
              List.of("objective", "initial_objective", "gradient_norm", "feasibility"),
              List.of("known_optimum", "gap_bound", "certified", "code_hash"))
          .flatMap(List::stream)
          .toList();

  /** The columns of {@code bounds} that it reads. */
  public static final List<String> BOUND_COLUMNS =
      List.of("problem_id", "instance_id", "lower_bound", "proven_below");

  private static final Map<String, Status> STATUSES =
      Stream.of(Status.values()).collect(toMap(Status::label, status -> status));

  private record LowerBound(double value, double provenBelow) {
    static final LowerBound NONE =
        new LowerBound(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

    LowerBound orStronger(LowerBound other) {
      return new LowerBound(
          other.value > value ? other.value : value,
          other.provenBelow > provenBelow ? other.provenBelow : provenBelow);
    }
  }

  private final Map<String, LowerBound> bounds = new HashMap<>();
  private final Map<String, ProblemFacts> problems = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<Goal, Goal> goals = new HashMap<>();
  private final Map<RunBudget, RunBudget> budgets = new HashMap<>();

  /** Takes a row of {@code bounds}, which then holds for the runs that are read after it. */
  public void addBound(RowCells row) {
    String id = row.text(row.get("instance_id") == null ? "problem_id" : "instance_id");
    LowerBound bound = new LowerBound(row.number("lower_bound"), row.number("proven_below"));
    bounds.put(id, bound(id).orStronger(bound));
  }

  public Observation read(RowCells row) {
    // A status of a later release cannot be judged.
    Status status = STATUSES.getOrDefault(row.text("status"), Status.ERROR);
    Goal goal =
        new Goal(row.number("tolerance"), row.number("relative_tolerance"), row.flag("rotation"));
    double seconds = row.number("max_seconds");
    RunBudget budget =
        new RunBudget(
            row.whole("max_iterations"),
            Double.isNaN(seconds) ? Double.POSITIVE_INFINITY : seconds);
    return new Observation(
        row.text("run_id"),
        problems.computeIfAbsent(row.text("problem_id") + row.text("dataset"), id -> problem(row)),
        row.whole("seed"),
        shared(texts, row.text("solver")),
        shared(goals, goal),
        shared(budgets, budget),
        status,
        row.get("work_cap") != null,
        row.flag("uncounted"),
        shared(texts, row.text("version") + " on " + row.text("kernel")),
        new Effort(
            iterations(row),
            row.number("evaluations"),
            row.number("hessian_products"),
            row.number("setup_seconds") + row.number("solve_seconds")),
        reached(row, status));
  }

  /** A user's solver need not say where its iterations end, and then has no count of them. */
  private static double iterations(RowCells row) {
    boolean silent =
        row.get("code_hash") != null
            && row.whole("iterations") == 0
            && row.whole("evaluations") > 1;
    return silent ? Double.NaN : row.number("iterations");
  }

  private static ProblemFacts problem(RowCells row) {
    String family = row.text("family");
    return new ProblemFacts(
        row.text("problem_id"),
        family,
        row.get("dataset") == null ? family : row.text("dataset"),
        row.get("dataset") != null,
        (int) row.whole("m"),
        (int) row.whole("n"),
        FamilyTypes.labelColumns().stream()
            .map(column -> new ProblemFacts.Key(column, row.get(column)))
            .toList(),
        FamilyTypes.seedEffect(family));
  }

  private Observation.Reached reached(RowCells row, Status status) {
    double objective = row.number("objective");
    boolean feasible = row.number("feasibility") <= Judge.FEASIBLE;
    LowerBound bound =
        bounds.isEmpty() || !feasible
            ? LowerBound.NONE
            : bound(row.text("instance_id")).orStronger(bound(row.text("problem_id")));
    boolean certified = row.flag("certified");
    boolean proven = certified || objective <= bound.provenBelow;
    double gap = objective - bound.value;
    if (row.number("gap_bound") < gap) {
      gap = row.number("gap_bound");
    }
    double share = proven || gap <= 0 ? 0 : gap / Math.abs(objective);
    return new Observation.Reached(
        objective,
        row.number("gradient_norm"),
        row.number("initial_objective"),
        row.number("known_optimum"),
        feasible,
        status == Status.CONVERGED && row.whole("iterations") == 0 && endsAtStart(row),
        certified,
        proven,
        Double.isFinite(share) ? share : Double.NaN);
  }

  /** A closed form, a least-squares start or a script may get far without an iteration. */
  private static boolean endsAtStart(RowCells row) {
    double initial = row.number("initial_objective");
    if (Double.isNaN(initial)) { // Release 0.1.0 did not store it, and had these two ways.
      return !row.text("start").equals("least-squares") && !row.text("method").equals("auto");
    }
    return Math.abs(row.number("objective") - initial) <= 1e-9 * Math.abs(initial);
  }

  private LowerBound bound(String id) {
    return bounds.getOrDefault(id, LowerBound.NONE);
  }

  private static <T> T shared(Map<T, T> known, T value) {
    return known.computeIfAbsent(value, first -> first);
  }
}

package procrustes.internal.stats.rows;

import static java.util.stream.Collectors.toMap;
import static procrustes.internal.run.ColumnNames.CERTIFIED;
import static procrustes.internal.run.ColumnNames.CODE_HASH;
import static procrustes.internal.run.ColumnNames.CPU_SECONDS;
import static procrustes.internal.run.ColumnNames.DATASET;
import static procrustes.internal.run.ColumnNames.EVALUATIONS;
import static procrustes.internal.run.ColumnNames.FAMILY;
import static procrustes.internal.run.ColumnNames.FAULT;
import static procrustes.internal.run.ColumnNames.FEASIBILITY;
import static procrustes.internal.run.ColumnNames.FEASIBILITY_TOLERANCE;
import static procrustes.internal.run.ColumnNames.GAP_BOUND;
import static procrustes.internal.run.ColumnNames.GRADIENT_NORM;
import static procrustes.internal.run.ColumnNames.HESSIAN_PRODUCTS;
import static procrustes.internal.run.ColumnNames.INITIAL_OBJECTIVE;
import static procrustes.internal.run.ColumnNames.INSTANCE_ID;
import static procrustes.internal.run.ColumnNames.ITERATIONS;
import static procrustes.internal.run.ColumnNames.KERNEL;
import static procrustes.internal.run.ColumnNames.KNOWN_OPTIMUM;
import static procrustes.internal.run.ColumnNames.LOWER_BOUND;
import static procrustes.internal.run.ColumnNames.M;
import static procrustes.internal.run.ColumnNames.MAX_ITERATIONS;
import static procrustes.internal.run.ColumnNames.MAX_SECONDS;
import static procrustes.internal.run.ColumnNames.METHOD;
import static procrustes.internal.run.ColumnNames.N;
import static procrustes.internal.run.ColumnNames.OBJECTIVE;
import static procrustes.internal.run.ColumnNames.P;
import static procrustes.internal.run.ColumnNames.PROBLEM_ID;
import static procrustes.internal.run.ColumnNames.PROVEN_BELOW;
import static procrustes.internal.run.ColumnNames.READS_DATA;
import static procrustes.internal.run.ColumnNames.RELATIVE_TOLERANCE;
import static procrustes.internal.run.ColumnNames.ROTATION;
import static procrustes.internal.run.ColumnNames.RUN_ID;
import static procrustes.internal.run.ColumnNames.SEED;
import static procrustes.internal.run.ColumnNames.SETUP_SECONDS;
import static procrustes.internal.run.ColumnNames.SOLVER;
import static procrustes.internal.run.ColumnNames.SOLVE_SECONDS;
import static procrustes.internal.run.ColumnNames.START;
import static procrustes.internal.run.ColumnNames.STATUS;
import static procrustes.internal.run.ColumnNames.TOLERANCE;
import static procrustes.internal.run.ColumnNames.UNCOUNTED;
import static procrustes.internal.run.ColumnNames.VERSION;
import static procrustes.internal.run.ColumnNames.WORK_CAP;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import procrustes.Status;
import procrustes.internal.config.Fault;
import procrustes.internal.run.FamilyTypes;
import procrustes.internal.solve.Judge;
import procrustes.internal.stats.rows.RunTable.Field;
import procrustes.internal.stats.rows.RunTable.Flag;
import procrustes.internal.text.Text;

/** Reads rows of {@code runs} into columns, at some 60 bytes a run. For one thread. */
public final class ObservationReader {
  /** The columns of {@code runs} that it reads. */
  public static final List<String> COLUMNS =
      Stream.of(
              List.of(RUN_ID, INSTANCE_ID, PROBLEM_ID, FAMILY, DATASET, P, M, N, SEED),
              FamilyTypes.labelColumns(),
              List.of(SOLVER, METHOD, START, ROTATION, TOLERANCE, RELATIVE_TOLERANCE, CODE_HASH),
              List.of(MAX_ITERATIONS, MAX_SECONDS, WORK_CAP, UNCOUNTED, READS_DATA, STATUS, FAULT),
              List.of(ITERATIONS, EVALUATIONS, HESSIAN_PRODUCTS),
              List.of(SETUP_SECONDS, SOLVE_SECONDS, CPU_SECONDS, VERSION, KERNEL),
              List.of(OBJECTIVE, INITIAL_OBJECTIVE, GRADIENT_NORM, FEASIBILITY),
              List.of(KNOWN_OPTIMUM, GAP_BOUND, CERTIFIED, FEASIBILITY_TOLERANCE))
          .flatMap(List::stream)
          .toList();

  /** The columns of {@code bounds} that it reads. */
  public static final List<String> BOUND_COLUMNS =
      List.of(PROBLEM_ID, INSTANCE_ID, LOWER_BOUND, PROVEN_BELOW);

  /** A run is disturbed if it took this many times its processor time, … */
  private static final double DISTURBED = 1.5;

  /** … and so many seconds more, which reading the two clocks may take. */
  private static final double CLOCK_NOISE = 2e-5;

  private static final Map<String, Status> STATUSES =
      Stream.of(Status.values()).collect(toMap(Status::label, status -> status));

  private record StoredBound(double value, double provenBelow) {
    static final StoredBound NONE =
        new StoredBound(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);

    StoredBound orStronger(StoredBound other) {
      return new StoredBound(
          other.value > value ? other.value : value,
          other.provenBelow > provenBelow ? other.provenBelow : provenBelow);
    }
  }

  private final Map<String, StoredBound> bounds = new HashMap<>();
  private final Map<String, Integer> problems = new HashMap<>();
  private final RunTable.Codes<List<ProblemFacts.Key>> keys = new RunTable.Codes<>();
  private final RunTable table = new RunTable();

  /** Takes a row of {@code bounds}, which then holds for the runs that are read after it. */
  public void addBound(RowCells row) {
    String id = row.text(row.get(INSTANCE_ID) == null ? PROBLEM_ID : INSTANCE_ID);
    StoredBound bound = new StoredBound(row.number(LOWER_BOUND), row.number(PROVEN_BELOW));
    bounds.put(id, bound(id).orStronger(bound));
  }

  public Observation read(RowCells row) {
    Status status = status(row);
    String id = row.text(RUN_ID);
    table.add(Field.ID_HIGH, HexFormat.fromHexDigitsToLong(id, 0, 16));
    table.add(Field.ID_LOW, HexFormat.fromHexDigitsToLong(id, 16, 32));
    table.add(
        Field.PROBLEM,
        problems.computeIfAbsent(row.text(PROBLEM_ID) + row.text(DATASET), key -> addProblem(row)));
    table.add(Field.SEED, row.whole(SEED));
    table.add(Field.SOLVER, table.solvers.code(row.text(SOLVER)));
    table.add(Field.SETTING, table.settings.code(setting(row, status)));
    addEffort(row);
    Observation.Reached reached = reached(row, status);
    table.addNumber(Field.OBJECTIVE, reached.objective());
    table.addNumber(Field.GRADIENT_NORM, reached.gradientNorm());
    table.addNumber(Field.INITIAL_OBJECTIVE, reached.initialObjective());
    table.addNumber(Field.KNOWN_OPTIMUM, reached.knownOptimum());
    table.addNumber(Field.GAP, reached.gap());
    boolean capped = row.get(WORK_CAP) != null;

    table.add(
        Field.FLAGS,
        Flag.CONVERGED.bit(status == Status.CONVERGED && !capped)
            | Flag.JUDGED.bit(!isExcused(row) && !capped)
            | Flag.CAPPED.bit(capped)
            | Flag.UNCOUNTED.bit(row.flag(UNCOUNTED))
            | Flag.READS_DATA.bit(readsData(row))
            | Flag.FEASIBLE.bit(reached.feasible())
            | Flag.AT_START.bit(reached.atStart())
            | Flag.CERTIFIED.bit(reached.certified())
            | Flag.PROVEN.bit(reached.proven()));
    return new Observation(table, table.size() - 1);
  }

  /** All that it has read. */
  public Runs runs() {
    return Runs.sorted(table);
  }

  private static RunTable.Setting setting(RowCells row, Status status) {
    double seconds = row.number(MAX_SECONDS);
    return new RunTable.Setting(
        new Goal(
            row.number(TOLERANCE),
            row.number(RELATIVE_TOLERANCE),
            feasibilityTolerance(row),
            row.flag(ROTATION)),
        new RunBudget(
            row.whole(MAX_ITERATIONS), Double.isNaN(seconds) ? Double.POSITIVE_INFINITY : seconds),
        status,
        row.text(VERSION) + " on " + row.text(KERNEL));
  }

  private static double feasibilityTolerance(RowCells row) {
    return row.get(FEASIBILITY_TOLERANCE) == null
        ? Judge.FEASIBLE
        : row.number(FEASIBILITY_TOLERANCE);
  }

  /** A status of a later release cannot be judged, and reads as an error. */
  public static Status status(RowCells row) {
    return STATUSES.getOrDefault(row.text(STATUS), Status.ERROR);
  }

  /** Whether a run ended in an error that is not known to be its solver's own. */
  public static boolean isExcused(RowCells row) {
    return status(row) == Status.ERROR && !row.text(FAULT).equals(Text.word(Fault.SOLVER));
  }

  /** A run's time; or its processor time, if it was disturbed. */
  public static double undisturbedSeconds(RowCells row) {
    double seconds = row.number(SETUP_SECONDS) + row.number(SOLVE_SECONDS);
    double processor = row.number(CPU_SECONDS);
    return processor > 0 && seconds > DISTURBED * processor + CLOCK_NOISE ? processor : seconds;
  }

  private void addEffort(RowCells row) {
    double seconds = row.number(SETUP_SECONDS) + row.number(SOLVE_SECONDS);
    double undisturbed = undisturbedSeconds(row);
    table.addNumber(Field.ITERATIONS, iterations(row));
    table.addNumber(Field.EVALUATIONS, row.number(EVALUATIONS));
    table.addNumber(Field.HESSIAN_PRODUCTS, row.number(HESSIAN_PRODUCTS));
    table.addNumber(Field.SECONDS, seconds);
    table.addNumber(Field.CPU_SECONDS, undisturbed < seconds ? (float) undisturbed : 0);
  }

  /** Releases before 0.3.0 did not store it, and had these three ways to read A, B and C. */
  private static boolean readsData(RowCells row) {
    if (row.get(READS_DATA) != null || row.get(P) == null || status(row) == Status.ERROR) {
      return row.flag(READS_DATA);
    }
    return List.of("trust-region", "auto").contains(row.text(METHOD))
        || row.text(START).equals("least-squares");
  }

  /** A user's solver need not say where its iterations end, and then has no count of them. */
  private static double iterations(RowCells row) {
    boolean silent =
        row.get(CODE_HASH) != null && row.whole(ITERATIONS) == 0 && row.whole(EVALUATIONS) > 1;
    return silent ? Double.NaN : row.number(ITERATIONS);
  }

  private int addProblem(RowCells row) {
    String family = row.text(FAMILY).intern();
    List<ProblemFacts.Key> own =
        FamilyTypes.labelColumns().stream()
            .map(column -> new ProblemFacts.Key(column, row.get(column)))
            .toList();
    table.problems.add(
        new ProblemFacts(
            row.text(PROBLEM_ID),
            family,
            row.get(DATASET) == null ? family : row.text(DATASET),
            row.get(DATASET) != null,
            (int) row.whole(M),
            (int) row.whole(N),
            keys.values().get(keys.code(own)),
            FamilyTypes.seedEffect(row::get)));
    return table.problems.size() - 1;
  }

  private Observation.Reached reached(RowCells row, Status status) {
    double objective = row.number(OBJECTIVE);
    boolean feasible = row.number(FEASIBILITY) <= feasibilityTolerance(row);
    StoredBound bound =
        bounds.isEmpty() || !feasible
            ? StoredBound.NONE
            : bound(row.text(INSTANCE_ID)).orStronger(bound(row.text(PROBLEM_ID)));
    boolean certified = row.flag(CERTIFIED);
    boolean proven = certified || objective <= bound.provenBelow;
    double gap = objective - bound.value;
    if (row.number(GAP_BOUND) < gap) {
      gap = row.number(GAP_BOUND);
    }
    double share = proven || gap <= 0 ? 0 : gap / Math.abs(objective);
    return new Observation.Reached(
        objective,
        row.number(GRADIENT_NORM),
        row.number(INITIAL_OBJECTIVE),
        row.number(KNOWN_OPTIMUM),
        feasible,
        status == Status.CONVERGED && row.whole(ITERATIONS) == 0 && endsAtStart(row),
        certified,
        proven,
        Double.isFinite(share) ? share : Double.NaN);
  }

  /** A closed form, a least-squares start or a script may get far without an iteration. */
  private static boolean endsAtStart(RowCells row) {
    double initial = row.number(INITIAL_OBJECTIVE);
    if (Double.isNaN(initial)) { // Release 0.1.0 did not store it, and had these two ways.
      return !row.text(START).equals("least-squares") && !row.text(METHOD).equals("auto");
    }
    return Math.abs(row.number(OBJECTIVE) - initial) <= 1e-9 * Math.abs(initial);
  }

  private StoredBound bound(String id) {
    return bounds.getOrDefault(id, StoredBound.NONE);
  }
}

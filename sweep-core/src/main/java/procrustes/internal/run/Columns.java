package procrustes.internal.run;

import static procrustes.internal.run.Column.Role.CONFIGURATION;
import static procrustes.internal.run.Column.Role.COST;
import static procrustes.internal.run.Column.Role.OUTCOME;
import static procrustes.internal.run.Column.Role.PROVENANCE;
import static procrustes.internal.run.Column.Type.BOOLEAN;
import static procrustes.internal.run.Column.Type.DOUBLE;
import static procrustes.internal.run.Column.Type.INT;
import static procrustes.internal.run.Column.Type.LONG;
import static procrustes.internal.run.Column.Type.STRING;
import static procrustes.internal.run.Column.Type.TIMESTAMP;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.Iterate;
import procrustes.internal.certify.LowerBound;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.solve.Outcome;
import procrustes.internal.text.Text;

/**
 * The one declaration of the tables' columns. Columns may be added, and never changed or removed.
 */
public final class Columns {
  private static final Map<Class<?>, Column.Type> PARAMETER_TYPES =
      Map.of(Double.class, DOUBLE, Integer.class, INT, Long.class, LONG, Boolean.class, BOOLEAN);

  /** The columns of {@code runs}. */
  public static final List<Column<RunResult>> RUNS =
      Stream.of(family(), problem(), settings(), results()).flatMap(List::stream).toList();

  /** The columns of {@code traces}, after {@code run_id}. */
  public static final List<Column<Iterate>> TRACES =
      List.of(
          Column.of(ColumnNames.ITERATION, LONG, OUTCOME, Iterate::iteration),
          Column.of(ColumnNames.EVALUATIONS, LONG, OUTCOME, Iterate::evaluations),
          Column.of(ColumnNames.HESSIAN_PRODUCTS, LONG, OUTCOME, Iterate::hessianProducts),
          Column.of(ColumnNames.OBJECTIVE, DOUBLE, OUTCOME, Iterate::objective),
          Column.of(ColumnNames.GRADIENT_NORM, DOUBLE, OUTCOME, Iterate::gradientNorm),
          Column.of(ColumnNames.FEASIBILITY, DOUBLE, OUTCOME, Iterate::feasibility),
          Column.of(ColumnNames.STEP, DOUBLE, OUTCOME, Iterate::step),
          Column.of(ColumnNames.THETA, DOUBLE, OUTCOME, Iterate::theta),
          Column.of(ColumnNames.SECONDS, DOUBLE, COST, Iterate::seconds));

  /** The columns of {@code bounds}. */
  public static final List<Column<InstanceBound>> BOUNDS =
      List.of(
          Column.of(
              ColumnNames.BOUND_ID,
              STRING,
              CONFIGURATION,
              row -> row.config().boundId(row.level())),
          Column.of(ColumnNames.PROBLEM_ID, STRING, CONFIGURATION, row -> row.config().problemId()),
          Column.of(
              ColumnNames.INSTANCE_ID,
              STRING,
              CONFIGURATION,
              row ->
                  row.config().family().seedEffect() == SeedEffect.DATA
                      ? row.config().instanceId()
                      : null),
          bound(ColumnNames.LOWER_BOUND, DOUBLE, LowerBound::value),
          bound(ColumnNames.PROVEN_BELOW, DOUBLE, LowerBound::provenBelow),
          bound(ColumnNames.BOUND, STRING, LowerBound::bound),
          bound(ColumnNames.STEPS, LONG, LowerBound::steps),
          Column.of(ColumnNames.STATUS, STRING, OUTCOME, row -> Text.word(row.status())),
          Column.of(ColumnNames.MESSAGE, STRING, OUTCOME, row -> orNull(row.message())),
          Column.of(ColumnNames.SECONDS, DOUBLE, COST, InstanceBound::seconds),
          Column.of(ColumnNames.VERSION, STRING, PROVENANCE, row -> Build.version()),
          Column.of(ColumnNames.FINISHED_AT, TIMESTAMP, PROVENANCE, InstanceBound::finishedAt));

  private Columns() {}

  private static List<Column<RunResult>> family() {
    List<Column<RunResult>> always =
        List.of(
            config(ColumnNames.RUN_ID, STRING, RunConfig::runId),
            config(ColumnNames.INSTANCE_ID, STRING, RunConfig::instanceId),
            config(ColumnNames.PROBLEM_ID, STRING, RunConfig::problemId),
            config(ColumnNames.FAMILY, STRING, run -> run.family().name()),
            config(
                ColumnNames.DATASET,
                STRING,
                run -> run.family() instanceof FilesFamily files ? files.dataset() : null));
    Stream<Column<RunResult>> keys =
        FamilyTypes.columns().stream().map(key -> parameter(key, run -> run.family().cell(key)));
    return Stream.concat(always.stream(), keys).toList();
  }

  private static List<Column<RunResult>> problem() {
    return List.of(
        config(ColumnNames.M, INT, run -> run.family().size().m()),
        config(ColumnNames.N, INT, run -> run.family().size().n()),
        config(
            ColumnNames.P,
            INT,
            run -> run.family() instanceof ProcrustesFamily data ? data.shape().p() : null),
        config(
            ColumnNames.Q,
            INT,
            run -> run.family() instanceof ProcrustesFamily data ? data.shape().q() : null),
        config(ColumnNames.SEED, LONG, RunConfig::seed),
        config(ColumnNames.SOLVER, STRING, run -> run.settings().label()));
  }

  private static List<Column<RunResult>> settings() {
    return Stream.concat(Parameters.ALL.stream(), Stream.of(Parameters.WORK_CAP))
        .map(key -> parameter(key, run -> run.settings().find(key)))
        .toList();
  }

  private static List<Column<RunResult>> results() {
    return List.of(
        Column.of(ColumnNames.STATUS, STRING, OUTCOME, run -> run.status().label()),
        Column.of(ColumnNames.MESSAGE, STRING, OUTCOME, run -> orNull(run.message())),
        Column.of(
            ColumnNames.FAULT,
            STRING,
            OUTCOME,
            run -> run.fault() == null ? null : Text.word(run.fault())),
        outcome(ColumnNames.ITERATIONS, LONG, OUTCOME, end -> end.last().iteration()),
        outcome(ColumnNames.EVALUATIONS, LONG, OUTCOME, end -> end.last().evaluations()),
        outcome(ColumnNames.HESSIAN_PRODUCTS, LONG, OUTCOME, end -> end.last().hessianProducts()),
        outcome(ColumnNames.UNCOUNTED, BOOLEAN, OUTCOME, Outcome::uncounted),
        Column.of(ColumnNames.READS_DATA, BOOLEAN, OUTCOME, RunResult::readsData),
        Column.of(ColumnNames.INITIAL_OBJECTIVE, DOUBLE, OUTCOME, RunResult::initialObjective),
        outcome(ColumnNames.OBJECTIVE, DOUBLE, OUTCOME, end -> end.last().objective()),
        outcome(ColumnNames.GRADIENT_NORM, DOUBLE, OUTCOME, end -> end.last().gradientNorm()),
        outcome(ColumnNames.EFFECTIVE_TOLERANCE, DOUBLE, OUTCOME, Outcome::tolerance),
        outcome(ColumnNames.FEASIBILITY, DOUBLE, OUTCOME, Outcome::feasibility),
        Column.of(ColumnNames.KNOWN_OPTIMUM, DOUBLE, OUTCOME, RunResult::knownOptimum),
        outcome(ColumnNames.GAP_BOUND, DOUBLE, OUTCOME, end -> end.certificate().gapBound()),
        outcome(ColumnNames.CERTIFIED, BOOLEAN, OUTCOME, end -> end.certificate().certified()),
        outcome(ColumnNames.BOUND, STRING, OUTCOME, end -> orNull(end.certificate().bound())),
        Column.of(
            ColumnNames.METRICS,
            Column.Type.NAMED_DOUBLES,
            OUTCOME,
            run -> run.metrics().isEmpty() ? null : run.metrics()),
        Column.of(
            ColumnNames.GENERATE_SECONDS, DOUBLE, COST, run -> run.execution().generateSeconds()),
        outcome(ColumnNames.SETUP_SECONDS, DOUBLE, COST, end -> end.times().setup()),
        outcome(ColumnNames.SOLVE_SECONDS, DOUBLE, COST, end -> end.times().solve()),
        outcome(ColumnNames.CPU_SECONDS, DOUBLE, COST, end -> end.times().cpu()),
        Column.of(ColumnNames.BUSY_SECONDS, DOUBLE, COST, run -> run.execution().busySeconds()),
        Column.of(ColumnNames.KERNEL, STRING, PROVENANCE, run -> run.execution().kernel().label()),
        Column.of(ColumnNames.VERSION, STRING, PROVENANCE, run -> Build.version()),
        Column.of(
            ColumnNames.JAVA_VERSION,
            STRING,
            PROVENANCE,
            run -> System.getProperty("java.version")),
        Column.of(
            ColumnNames.SPARK_VERSION, STRING, PROVENANCE, run -> run.execution().sparkVersion()),
        Column.of(ColumnNames.HOST, STRING, PROVENANCE, run -> Host.NAME),
        Column.of(
            ColumnNames.FINISHED_AT, TIMESTAMP, PROVENANCE, run -> run.execution().finishedAt()));
  }

  private static Column<RunResult> parameter(
      Parameter<?> parameter, Function<RunConfig, @Nullable Object> source) {
    Column.Type type = PARAMETER_TYPES.getOrDefault(parameter.type(), STRING);
    return config(
        parameter.key(),
        type,
        run -> {
          Object value = source.apply(run);
          return value != null && type == STRING ? Parameter.text(value) : value;
        });
  }

  private static Column<InstanceBound> bound(
      String name, Column.Type type, Function<LowerBound, Object> value) {
    return Column.of(
        name, type, OUTCOME, row -> row.bound() == null ? null : value.apply(row.bound()));
  }

  private static @Nullable String orNull(String text) {
    return text.isEmpty() ? null : text;
  }

  private static Column<RunResult> config(
      String name, Column.Type type, Function<RunConfig, @Nullable Object> value) {
    return Column.of(name, type, CONFIGURATION, run -> value.apply(run.config()));
  }

  private static Column<RunResult> outcome(
      String name, Column.Type type, Column.Role role, Function<Outcome, @Nullable Object> value) {
    return Column.of(
        name, type, role, run -> run.outcome() == null ? null : value.apply(run.outcome()));
  }
}

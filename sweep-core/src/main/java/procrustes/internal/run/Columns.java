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
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.family.FamilyTypes;
import procrustes.internal.family.FilesFamily;
import procrustes.internal.family.ProcrustesFamily;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.method.LowerBound;
import procrustes.internal.method.Outcome;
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
          Column.of("iteration", LONG, OUTCOME, Iterate::iteration),
          Column.of("evaluations", LONG, OUTCOME, Iterate::evaluations),
          Column.of("hessian_products", LONG, OUTCOME, Iterate::hessianProducts),
          Column.of("objective", DOUBLE, OUTCOME, Iterate::objective),
          Column.of("gradient_norm", DOUBLE, OUTCOME, Iterate::gradientNorm),
          Column.of("step", DOUBLE, OUTCOME, Iterate::step),
          Column.of("theta", DOUBLE, OUTCOME, Iterate::theta),
          Column.of("seconds", DOUBLE, COST, Iterate::seconds));

  /** The columns of {@code bounds}. */
  public static final List<Column<InstanceBound>> BOUNDS =
      List.of(
          Column.of("bound_id", STRING, CONFIGURATION, row -> row.config().boundId()),
          Column.of("problem_id", STRING, CONFIGURATION, row -> row.config().problemId()),
          Column.of(
              "instance_id",
              STRING,
              CONFIGURATION,
              row ->
                  row.config().family().seedEffect() == SeedEffect.DATA
                      ? row.config().instanceId()
                      : null),
          bound("lower_bound", DOUBLE, LowerBound::value),
          bound("proven_below", DOUBLE, LowerBound::provenBelow),
          bound("bound", STRING, LowerBound::bound),
          bound("steps", LONG, LowerBound::steps),
          Column.of("status", STRING, OUTCOME, row -> Text.word(row.status())),
          Column.of("message", STRING, OUTCOME, row -> orNull(row.message())),
          Column.of("seconds", DOUBLE, COST, InstanceBound::seconds),
          Column.of("version", STRING, PROVENANCE, row -> Build.version()),
          Column.of("finished_at", TIMESTAMP, PROVENANCE, InstanceBound::finishedAt));

  private Columns() {}

  private static List<Column<RunResult>> family() {
    List<Column<RunResult>> always =
        List.of(
            config("run_id", STRING, RunConfig::runId),
            config("instance_id", STRING, RunConfig::instanceId),
            config("problem_id", STRING, RunConfig::problemId),
            config("family", STRING, run -> run.family().name()),
            config(
                "dataset",
                STRING,
                run -> run.family() instanceof FilesFamily files ? files.dataset() : null));
    Stream<Column<RunResult>> keys =
        FamilyTypes.columns().stream().map(key -> parameter(key, run -> run.family().cell(key)));
    return Stream.concat(always.stream(), keys).toList();
  }

  private static List<Column<RunResult>> problem() {
    return List.of(
        config("m", INT, run -> run.family().size().m()),
        config("n", INT, run -> run.family().size().n()),
        config(
            "p",
            INT,
            run -> run.family() instanceof ProcrustesFamily data ? data.shape().p() : null),
        config(
            "q",
            INT,
            run -> run.family() instanceof ProcrustesFamily data ? data.shape().q() : null),
        config("seed", LONG, RunConfig::seed),
        config("solver", STRING, run -> run.settings().label()));
  }

  private static List<Column<RunResult>> settings() {
    return Stream.concat(Parameters.ALL.stream(), Stream.of(Parameters.WORK_CAP))
        .map(key -> parameter(key, run -> run.settings().find(key)))
        .toList();
  }

  private static List<Column<RunResult>> results() {
    return List.of(
        Column.of("status", STRING, OUTCOME, run -> run.status().label()),
        Column.of("message", STRING, OUTCOME, run -> orNull(run.message())),
        outcome("iterations", LONG, OUTCOME, end -> end.last().iteration()),
        outcome("evaluations", LONG, OUTCOME, end -> end.last().evaluations()),
        outcome("hessian_products", LONG, OUTCOME, end -> end.last().hessianProducts()),
        outcome("uncounted", BOOLEAN, OUTCOME, Outcome::uncounted),
        Column.of("initial_objective", DOUBLE, OUTCOME, RunResult::initialObjective),
        outcome("objective", DOUBLE, OUTCOME, end -> end.last().objective()),
        outcome("gradient_norm", DOUBLE, OUTCOME, end -> end.last().gradientNorm()),
        outcome("effective_tolerance", DOUBLE, OUTCOME, Outcome::tolerance),
        outcome("feasibility", DOUBLE, OUTCOME, Outcome::feasibility),
        Column.of("known_optimum", DOUBLE, OUTCOME, RunResult::knownOptimum),
        outcome("gap_bound", DOUBLE, OUTCOME, end -> end.certificate().gapBound()),
        outcome("certified", BOOLEAN, OUTCOME, end -> end.certificate().certified()),
        outcome("bound", STRING, OUTCOME, end -> orNull(end.certificate().bound())),
        Column.of("generate_seconds", DOUBLE, COST, run -> run.execution().generateSeconds()),
        outcome("setup_seconds", DOUBLE, COST, end -> end.times().setup()),
        outcome("solve_seconds", DOUBLE, COST, end -> end.times().solve()),
        outcome("cpu_seconds", DOUBLE, COST, end -> end.times().cpu()),
        Column.of("busy_seconds", DOUBLE, COST, run -> run.execution().busySeconds()),
        Column.of("kernel", STRING, PROVENANCE, run -> run.execution().kernel().label()),
        Column.of("version", STRING, PROVENANCE, run -> Build.version()),
        Column.of("java_version", STRING, PROVENANCE, run -> System.getProperty("java.version")),
        Column.of("spark_version", STRING, PROVENANCE, run -> run.execution().sparkVersion()),
        Column.of("host", STRING, PROVENANCE, run -> Host.NAME),
        Column.of("finished_at", TIMESTAMP, PROVENANCE, run -> run.execution().finishedAt()));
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

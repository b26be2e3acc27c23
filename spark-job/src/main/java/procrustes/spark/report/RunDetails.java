package procrustes.spark.report;

import static java.util.Comparator.comparingLong;
import static procrustes.internal.run.ColumnNames.CPU_SECONDS;
import static procrustes.internal.run.ColumnNames.FEASIBILITY;
import static procrustes.internal.run.ColumnNames.FINISHED_AT;
import static procrustes.internal.run.ColumnNames.HOST;
import static procrustes.internal.run.ColumnNames.JAVA_VERSION;
import static procrustes.internal.run.ColumnNames.KERNEL;
import static procrustes.internal.run.ColumnNames.MESSAGE;
import static procrustes.internal.run.ColumnNames.METRICS;
import static procrustes.internal.run.ColumnNames.SPARK_VERSION;
import static procrustes.internal.run.ColumnNames.TRACE_RECORDED;
import static procrustes.internal.run.ColumnNames.VERSION;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.RowCells;

/** What the page shows of the runs beyond their statistics. It keeps no object for a run. */
final class RunDetails {
  /** The leaderboard takes the first by name. */
  private static final int MOST_METRICS = 8;

  private static final List<String> ORIGIN =
      List.of(HOST, KERNEL, VERSION, JAVA_VERSION, SPARK_VERSION);

  static final List<String> COLUMNS =
      Stream.concat(
              ORIGIN.stream(),
              Stream.of(
                  "theta", "secant", MESSAGE, CPU_SECONDS, FINISHED_AT, TRACE_RECORDED, METRICS))
          .toList();

  /** The settings by which the heat map places a solver. */
  record SolverKeys(String method, @Nullable Object theta, @Nullable Object secant) {}

  /** The runs of one host and build. Times are microseconds since the epoch. */
  record Provenance(List<String> origin, long runs, double cpuSeconds, long first, long last) {
    private Provenance plus(Provenance more) {
      return new Provenance(
          origin,
          runs + more.runs,
          cpuSeconds + more.cpuSeconds,
          Math.min(first, more.first),
          Math.max(last, more.last));
    }
  }

  /** A number for each run, in blocks that are made when they are first needed. */
  private static final class RunNumbers {
    private static final int BLOCK = 1024;

    private final Map<Integer, double[]> blocks = new HashMap<>();

    void set(Observation run, double value) {
      blocks.computeIfAbsent(run.row() / BLOCK, absent -> empty())[run.row() % BLOCK] = value;
    }

    double get(Observation run) {
      double[] block = blocks.get(run.row() / BLOCK);
      return block == null ? Double.NaN : block[run.row() % BLOCK];
    }

    private static double[] empty() {
      double[] block = new double[BLOCK];
      Arrays.fill(block, Double.NaN);
      return block;
    }
  }

  private final Map<String, SolverKeys> solvers = new HashMap<>();
  private final Map<List<String>, Provenance> provenance = new HashMap<>();
  private final FailureTable failures = new FailureTable();
  private final BitSet traced = new BitSet();
  private final RunNumbers feasibility = new RunNumbers();
  private final NavigableMap<String, RunNumbers> metrics = new TreeMap<>();
  private boolean metricsLeftOut;

  void add(Observation run, RowCells row) {
    solvers.computeIfAbsent(
        run.solver(),
        label -> new SolverKeys(row.text("method"), row.get("theta"), row.get("secant")));
    failures.add(run, row);
    traced.set(run.row(), run.judged() && row.flag(TRACE_RECORDED));
    feasibility.set(run, row.number(FEASIBILITY));
    if (row.get(METRICS) instanceof Map<?, ?> values) {
      values.forEach((name, value) -> addMetric(run, name.toString(), value));
    }
    List<String> origin = ORIGIN.stream().map(row::text).toList();
    double cpuSeconds = row.get(CPU_SECONDS) == null ? 0 : row.number(CPU_SECONDS);
    long finished = row.whole(FINISHED_AT);
    provenance.merge(
        origin, new Provenance(origin, 1, cpuSeconds, finished, finished), Provenance::plus);
  }

  SolverKeys keys(String solver) {
    return Objects.requireNonNull(solvers.get(solver));
  }

  /** Those of every solver that has a row, sorted. */
  List<String> labels() {
    return solvers.keySet().stream().sorted().toList();
  }

  FailureTable failures() {
    return failures;
  }

  boolean isTraced(Observation run) {
    return traced.get(run.row());
  }

  double feasibility(Observation run) {
    return feasibility.get(run);
  }

  /** Each of the problems' own metrics, as a function that is NaN for a run without it. */
  Map<String, ToDoubleFunction<Observation>> metrics() {
    Map<String, ToDoubleFunction<Observation>> all = new TreeMap<>();
    metrics.forEach((name, column) -> all.put(name, column::get));
    return all;
  }

  Optional<String> omission() {
    return Optional.of("Leaderboards have the first " + MOST_METRICS + " metrics by name.")
        .filter(note -> metricsLeftOut);
  }

  private void addMetric(Observation run, String name, @Nullable Object value) {
    if (value instanceof Number number) {
      metrics.computeIfAbsent(name, absent -> new RunNumbers()).set(run, number.doubleValue());
    }
    if (metrics.size() > MOST_METRICS) {
      metrics.pollLastEntry();
      metricsLeftOut = true;
    }
  }

  /** The busiest first. */
  List<Provenance> provenance() {
    List<Provenance> sorted = new ArrayList<>(provenance.values());
    sorted.sort(
        comparingLong((Provenance each) -> -each.runs)
            .thenComparing(each -> each.origin.toString()));
    return sorted;
  }
}

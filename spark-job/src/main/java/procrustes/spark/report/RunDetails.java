package procrustes.spark.report;

import static java.util.Comparator.comparingLong;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.RowCells;

/** What the page shows of the runs beyond their statistics. */
final class RunDetails {
  private static final List<String> ORIGIN =
      List.of("host", "kernel", "version", "java_version", "spark_version");

  static final List<String> COLUMNS =
      Stream.concat(
              ORIGIN.stream(),
              Stream.of(
                  "theta", "secant", "message", "cpu_seconds", "finished_at", "trace_recorded"))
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

  private final Map<String, SolverKeys> solvers = new HashMap<>();
  private final Map<List<String>, Provenance> provenance = new HashMap<>();
  private final IdentityHashMap<Observation, String> messages = new IdentityHashMap<>();
  private final Set<Observation> traced = Collections.newSetFromMap(new IdentityHashMap<>());

  void add(Observation run, RowCells row) {
    solvers.computeIfAbsent(
        run.solver(),
        label -> new SolverKeys(row.text("method"), row.get("theta"), row.get("secant")));
    if (!run.converged() && row.get("message") != null) {
      messages.put(run, row.text("message"));
    }
    if (run.judged() && row.flag("trace_recorded")) {
      traced.add(run);
    }
    List<String> origin = ORIGIN.stream().map(row::text).toList();
    double cpuSeconds = row.get("cpu_seconds") == null ? 0 : row.number("cpu_seconds");
    long finished = row.whole("finished_at");
    provenance.merge(
        origin, new Provenance(origin, 1, cpuSeconds, finished, finished), Provenance::plus);
  }

  SolverKeys keys(String solver) {
    return Objects.requireNonNull(solvers.get(solver));
  }

  /** Why a run did not converge; empty if its row does not say. */
  String message(Observation run) {
    return messages.getOrDefault(run, "");
  }

  /** The runs that have a trace. */
  Set<Observation> traced() {
    return traced;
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

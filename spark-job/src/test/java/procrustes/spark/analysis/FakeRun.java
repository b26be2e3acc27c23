package procrustes.spark.analysis;

import java.sql.Timestamp;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import procrustes.internal.run.Column;
import procrustes.internal.run.Columns;

/** A made-up row of {@code runs}; the columns that the analysis does not read are null. */
final class FakeRun {
  static final StructType RUNS = StructType.fromDDL(declare(Columns.RUNS));
  static final StructType TRACES = StructType.fromDDL("run_id STRING, " + declare(Columns.TRACES));

  private final Map<String, Object> values = new HashMap<>();

  /** A converged run on a {@code files} problem, with as many iterations as evaluations. */
  FakeRun(String problem, long seed, String solver, long evaluations) {
    with("problem_id", problem).with("dataset", problem).with("family", "files");
    with("m", 4).with("n", 1).with("seed", seed).with("instance_id", problem + seed);
    with("solver", solver).with("method", solver.split(" ")[0]);
    with("tolerance", 1e-6).with("max_iterations", 50_000L).with("status", "converged");
    with("iterations", evaluations).with("evaluations", evaluations).with("hessian_products", 0L);
    with("objective", 100.0).with("gradient_norm", 1e-6).with("feasibility", 1e-15);
    with("certified", false).with("setup_seconds", 0.5).with("solve_seconds", evaluations / 100.0);
    with("cpu_seconds", 1.0).with("kernel", "ejml").with("version", "0.1.0").with("host", "alpha");
    with("java_version", "17").with("spark_version", "4");
    with("finished_at", Timestamp.from(Instant.parse("2025-01-02T03:04:05Z")));
  }

  FakeRun with(String column, Object value) {
    RUNS.fieldIndex(column);
    values.put(column, value);
    return this;
  }

  /** Turns this into a run that threw, and so has no numbers. */
  FakeRun crashed(String message) {
    List.of("iterations", "evaluations", "hessian_products", "objective", "gradient_norm")
        .forEach(values::remove);
    return with("status", "error").with("message", message).with("certified", null);
  }

  Row row() {
    values.put("run_id", id());
    return RowFactory.create(Arrays.stream(RUNS.fieldNames()).map(values::get).toArray());
  }

  /** A gradient norm that falls steadily from 1 to the run's own, in the given number of points. */
  List<Row> trace(int points) {
    List<Row> rows = new ArrayList<>();
    if (values.get("iterations") instanceof Long iterations) {
      for (int i = 0; i < points; i++) {
        double done = i / (points - 1.0);
        long k = Math.round(done * iterations);
        double gradient = Math.pow((Double) values.get("gradient_norm"), done);
        rows.add(RowFactory.create(id(), k, k + 1, 0L, 100 + gradient, gradient, 1.0, 1.0, done));
      }
    }
    return rows;
  }

  private static <T> String declare(List<Column<T>> columns) {
    return String.join(", ", columns.stream().map(c -> c.name() + " " + c.type()).toList());
  }

  private String id() {
    return "%08x%08x"
        .formatted(values.get("instance_id").hashCode(), values.get("solver").hashCode());
  }
}

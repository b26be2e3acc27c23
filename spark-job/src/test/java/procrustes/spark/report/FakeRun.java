package procrustes.spark.report;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.rows.RowCells;

/** A made-up row of {@code runs}; the columns that the analysis does not read are null. */
public final class FakeRun implements RowCells {
  /** Its traces start here. */
  public static final double INITIAL_OBJECTIVE = 1e4;

  private final Map<String, Object> values = new HashMap<>(64);

  /** A converged run on random data, with as many iterations as evaluations. */
  public FakeRun(String problem, long seed, String solver, long evaluations) {
    with("problem_id", problem).with("dataset", problem).with("family", "wopp");
    with("m", 4).with("n", 1).with("seed", seed).with("instance_id", problem + seed);
    with(
        "run_id",
        UUID.nameUUIDFromBytes((problem + " " + seed + solver).getBytes(StandardCharsets.UTF_8))
            .toString()
            .replace("-", ""));
    with("solver", solver).with("method", solver.split(" ")[0]).with("trace_recorded", true);
    with("tolerance", 1e-6).with("max_iterations", 50_000L).with("status", "converged");
    with("iterations", evaluations).with("evaluations", evaluations).with("hessian_products", 0L);
    with("objective", 100.0).with("gradient_norm", 1e-6).with("feasibility", 1e-15);
    with("certified", false).with("setup_seconds", 0.5).with("solve_seconds", evaluations / 100.0);
    with("cpu_seconds", 1.0).with("kernel", "ejml").with("version", "0.1.0").with("host", "alpha");
    with("java_version", "17")
        .with("spark_version", "4")
        .with("finished_at", 1_735_787_045_000_000L);
  }

  public FakeRun with(String column, @Nullable Object value) {
    values.put(column, value);
    return this;
  }

  /** Turns this into a run that threw, and so has no numbers. */
  public FakeRun crashed(String message) {
    List.of("iterations", "evaluations", "hessian_products", "objective", "gradient_norm")
        .forEach(values::remove);
    return with("status", "error").with("message", message).with("certified", null);
  }

  @Override
  public @Nullable Object get(String column) {
    return values.get(column);
  }

  /** A gradient norm that falls steadily from 1 to the run's own, and F as its square does. */
  public List<RowCells> trace(int points) {
    List<RowCells> rows = new ArrayList<>();
    for (int i = 0; get("iterations") != null && i < points; i++) {
      double done = i / (points - 1.0);
      long k = Math.round(done * whole("iterations"));
      double gradient = Math.pow(number("gradient_norm"), done);
      double excess = (INITIAL_OBJECTIVE - number("objective")) * gradient * gradient;
      Map<String, Object> point =
          Map.of(
              "run_id",
              text("run_id"),
              "iteration",
              k,
              "evaluations",
              k + 1,
              "hessian_products",
              0L,
              "objective",
              number("objective") + excess,
              "gradient_norm",
              gradient,
              "seconds",
              done);
      rows.add(point::get);
    }
    return rows;
  }
}

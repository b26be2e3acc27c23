package procrustes.internal.stats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.ObservationReader;
import procrustes.internal.stats.rows.RowCells;
import procrustes.internal.stats.rows.Runs;

/** A made-up row of {@code runs}. */
public final class MadeUp implements RowCells {
  private final Map<String, Object> cells = new HashMap<>(64);

  /** A converged run on random data, whose time follows its work. */
  public MadeUp(String problem, long seed, String solver, double work) {
    with("problem_id", problem).with("dataset", problem).with("family", "wopp");
    with("m", 4).with("n", 1).with("seed", seed).with("solver", solver);
    with("instance_id", problem + seed).with("run_id", runId(problem, seed, solver));
    with("tolerance", 1e-6).with("max_iterations", 1000).with("status", "converged");
    with("iterations", work).with("evaluations", work).with("feasibility", 0);
    with("objective", 100).with("gradient_norm", 1e-7);
    with("setup_seconds", 0).with("solve_seconds", work / 1000);
  }

  private MadeUp(Map<String, Object> cells) {
    this.cells.putAll(cells);
  }

  /** A solver's runs of the seeds from 0 on. */
  public static List<MadeUp> runs(
      String problem, int seeds, String solver, IntToDoubleFunction work) {
    List<MadeUp> runs = new ArrayList<>();
    for (int seed = 0; seed < seeds; seed++) {
      runs.add(new MadeUp(problem, seed, solver, work.applyAsDouble(seed)));
    }
    return runs;
  }

  public static List<MadeUp> all(List<MadeUp> runs, UnaryOperator<MadeUp> change) {
    return runs.stream().map(run -> change.apply(run.copy())).toList();
  }

  public static String runId(String problem, long seed, String solver) {
    HexFormat hex = HexFormat.of();
    return hex.toHexDigits(problem.hashCode())
        + hex.toHexDigits(seed)
        + hex.toHexDigits(solver.hashCode());
  }

  @SafeVarargs
  public static Runs read(List<MadeUp>... groups) {
    ObservationReader reader = new ObservationReader();
    for (List<MadeUp> group : groups) {
      group.forEach(reader::read);
    }
    return reader.runs();
  }

  @SafeVarargs
  public static Study study(List<MadeUp>... groups) {
    return Study.of(read(groups));
  }

  public MadeUp with(String column, @Nullable Object value) {
    cells.put(column, value);
    return this;
  }

  public MadeUp copy() {
    return new MadeUp(cells);
  }

  @Override
  public @Nullable Object get(String column) {
    return cells.get(column);
  }
}

package procrustes.spark.driver;

import java.util.List;
import java.util.Locale;
import procrustes.Status;
import procrustes.spark.store.StoredRow;

/**
 * What the stored row of a run says.
 *
 * @param capped whether it was cut short, so that its work and seconds are only lower limits
 * @param work its evaluations and Hessian products; 0 after an error
 * @param seconds its set-up and solve; 0 after an error
 * @param objective the last F; NaN after an error
 * @param uncounted whether a user's solver may have done work that was not counted
 */
public record RunOutcome(
    Status status, boolean capped, long work, double seconds, double objective, boolean uncounted) {
  static final List<String> COLUMNS =
      List.of(
          "status",
          "work_cap",
          "evaluations",
          "hessian_products",
          "setup_seconds",
          "solve_seconds",
          "objective",
          "uncounted");

  static RunOutcome of(StoredRow row) {
    return new RunOutcome(
        Status.valueOf(String.valueOf(row.get("status")).toUpperCase(Locale.ROOT)),
        row.get("work_cap") != null,
        (long) (row.number("evaluations", 0) + row.number("hessian_products", 0)),
        row.number("setup_seconds", 0) + row.number("solve_seconds", 0),
        row.number("objective", Double.NaN),
        Boolean.TRUE.equals(row.get("uncounted")));
  }
}

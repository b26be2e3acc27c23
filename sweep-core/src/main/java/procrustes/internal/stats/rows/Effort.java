package procrustes.internal.stats.rows;

import static procrustes.internal.run.ColumnNames.EVALUATIONS;
import static procrustes.internal.run.ColumnNames.HESSIAN_PRODUCTS;
import static procrustes.internal.run.ColumnNames.ITERATION;
import static procrustes.internal.run.ColumnNames.SECONDS;

/** What a run has spent, at its end or at a point of its trace. NaN where a row has no number. */
public record Effort(
    double iterations, double evaluations, double hessianProducts, double seconds) {
  /** Reads a row of {@code traces}. */
  public static Effort atTracePoint(RowCells point) {
    return new Effort(
        point.number(ITERATION),
        point.number(EVALUATIONS),
        point.number(HESSIAN_PRODUCTS),
        point.number(SECONDS));
  }

  public double work() {
    return evaluations + (Double.isNaN(hessianProducts) ? 0 : hessianProducts);
  }
}

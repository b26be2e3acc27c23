package procrustes.internal.solve;

import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A feasible X₀, made when it is first needed: drawing a large one costs more than a closed form.
 */
public final class StartingPoint {
  private final int rows;
  private final int columns;
  private final Supplier<DMatrixRMaj> source;
  private @Nullable DMatrixRMaj x0;

  /** One that the source will make, at most once. */
  public StartingPoint(int rows, int columns, Supplier<DMatrixRMaj> source) {
    this.rows = rows;
    this.columns = columns;
    this.source = source;
  }

  /** One that exists already. */
  public static StartingPoint of(DMatrixRMaj x0) {
    return new StartingPoint(x0.numRows, x0.numCols, () -> x0);
  }

  int rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  /** X₀, which must not be modified. */
  public DMatrixRMaj get() {
    if (x0 == null) {
      x0 = source.get();
    }
    return x0;
  }
}

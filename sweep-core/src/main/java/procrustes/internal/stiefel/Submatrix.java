package procrustes.internal.stiefel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.linalg.kernel.Matrices;

/** Some rows and columns of a matrix, in any order and without a copy. Column −1 holds zeros. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Submatrix(DMatrixRMaj values, int[] rows, int[] columns) {
  public static Submatrix of(DMatrixRMaj values) {
    return new Submatrix(
        values,
        IntStream.range(0, values.numRows).toArray(),
        IntStream.range(0, values.numCols).toArray());
  }

  public double get(int row, int column) {
    return entry(rows[row] * values.numCols, column);
  }

  public int width() {
    return columns.length;
  }

  /** The rows at these places of this part. */
  public Submatrix ofRows(int[] places) {
    return new Submatrix(
        values, Arrays.stream(places).map(place -> rows[place]).toArray(), columns);
  }

  /** The columns at these places of this part. */
  public Submatrix ofColumns(int[] places) {
    return new Submatrix(
        values, rows, Arrays.stream(places).map(place -> columns[place]).toArray());
  }

  /** With columns of zeros up to this width. */
  public Submatrix padded(int width) {
    return new Submatrix(
        values,
        rows,
        IntStream.range(0, width).map(place -> place < width() ? columns[place] : -1).toArray());
  }

  public double[] mean(double[] weights) {
    double[] mean = new double[width()];
    for (int row = 0; row < rows.length; row++) {
      int start = rows[row] * values.numCols;
      for (int column = 0; column < mean.length; column++) {
        mean[column] += weights[row] * entry(start, column);
      }
    }
    double total = Matrices.sum(weights);
    return Arrays.stream(mean).map(sum -> sum / total).toArray();
  }

  /** Copies the rows of a range, less a row of offsets. */
  public DMatrixRMaj block(int from, int to, double[] offsets) {
    DMatrixRMaj block = new DMatrixRMaj(to - from, width());
    for (int row = from, next = 0; row < to; row++) {
      int start = rows[row] * values.numCols;
      for (int column = 0; column < offsets.length; column++) {
        block.data[next++] = entry(start, column) - offsets[column];
      }
    }
    return block;
  }

  public DMatrixRMaj copy() {
    return block(0, rows.length, new double[width()]);
  }

  private double entry(int startOfRow, int column) {
    return columns[column] < 0 ? 0 : values.data[startOfRow + columns[column]];
  }
}

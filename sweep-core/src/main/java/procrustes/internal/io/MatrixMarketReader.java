package procrustes.internal.io;

import java.io.IOException;
import java.util.List;
import org.ejml.data.DMatrix;
import org.ejml.data.DMatrixRMaj;
import procrustes.BadInputException;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.LineReader;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.source.SparseBuilder;

/** Reads what follows the banner of a Matrix Market file. */
final class MatrixMarketReader {
  private final MatrixMarketBanner banner;
  private final LineReader lines;
  private final Origin origin;
  private final FileOptions options;
  private final boolean decimalComma;
  private List<String> words = List.of();
  private long line;

  MatrixMarketReader(
      MatrixMarketBanner banner, LineReader lines, FileOptions options, Origin origin) {
    this.banner = banner;
    this.lines = lines;
    this.origin = origin;
    this.options = options;
    this.decimalComma = options.decimalMark().orElse('.') == ',';
  }

  DMatrix read() throws IOException {
    if (!advance()) {
      throw error("the file is truncated: it ends before the matrix's size");
    }
    expect(
        banner.coordinate() ? "rows columns entries" : "rows columns", banner.coordinate() ? 3 : 2);
    long rows = whole(0);
    long columns = whole(1);
    if (banner.mirror() != 0 && rows != columns) {
      throw error("a symmetric or skew matrix must be square, not " + rows + " x " + columns);
    }
    DMatrix matrix =
        banner.coordinate() ? readCoordinates(rows, columns, whole(2)) : readArray(rows, columns);
    if (advance()) {
      throw error("more entries than the size line announces");
    }
    return matrix;
  }

  private DMatrix readArray(long rows, long columns) throws IOException {
    DMatrixRMaj matrix = Allocation.dense(rows, columns, origin.at(line));
    int mirror = banner.mirror();
    long entries = mirror == 0 ? rows * columns : rows * (rows + mirror) / 2;
    long done = 0;
    for (int column = 0; column < columns; column++) {
      int firstRow = mirror == 0 ? 0 : mirror > 0 ? column : column + 1;
      for (int row = firstRow; row < rows; row++) {
        advanceToEntry(done++, entries);
        expect("value", 1);
        double value = value(0);
        matrix.set(row, column, value);
        if (mirror != 0 && value != 0) {
          matrix.set(column, row, mirror * value);
        }
      }
    }
    return matrix;
  }

  private DMatrix readCoordinates(long rows, long columns, long entries) throws IOException {
    int mirror = banner.mirror();
    SparseBuilder builder =
        new SparseBuilder(rows, columns, mirror == 0 ? entries : 2 * entries, origin.at(line));
    int triangle = 0;
    for (long done = 0; done < entries; done++) {
      advanceToEntry(done, entries);
      expect(banner.pattern() ? "row column" : "row column value", banner.pattern() ? 2 : 3);
      int row = index(0, "row", rows);
      int column = index(1, "column", columns);
      double value = banner.pattern() ? 1 : value(2);
      builder.add(row, column, value);
      if (mirror < 0 && row == column && value != 0) {
        throw error("a skew-symmetric matrix has only zeros on its diagonal");
      }
      if (mirror != 0 && row != column) {
        // Mirroring a file that lists both triangles would double its entries.
        if (triangle == Integer.signum(column - row)) {
          throw error("entries on both sides of the diagonal; list one triangle, or say 'general'");
        }
        triangle = Integer.signum(row - column);
        int mirroredRow = column;
        int mirroredColumn = row;
        builder.add(mirroredRow, mirroredColumn, mirror * value);
      }
    }
    return builder.build(origin);
  }

  /** Moves to the next line that is neither blank nor a comment, if there is one. */
  private boolean advance() throws IOException {
    for (Line next = lines.next(); next != null; next = lines.next()) {
      words = Line.words(next.text());
      if (!words.isEmpty() && !words.get(0).startsWith("%")) {
        line = next.number();
        return true;
      }
    }
    line = lines.lastNumber();
    return false;
  }

  private void advanceToEntry(long done, long entries) throws IOException {
    if (!advance()) {
      throw error("the file is truncated: it ends after " + done + " of " + entries + " entries");
    }
  }

  private void expect(String form, int count) {
    if (words.size() != count) {
      throw error("expected '" + form + "', found " + Origin.quote(String.join(" ", words)));
    }
  }

  private long whole(int position) {
    String word = words.get(position);
    double value = Numbers.parse(word);
    if (!(value >= 0 && value < 1e15 && value == Math.rint(value))) {
      throw error(Origin.quote(word) + " is not a valid size or index");
    }
    return (long) value;
  }

  private int index(int position, String name, long size) {
    long index = whole(position);
    if (index < 1 || index > size) {
      throw error(name + " " + index + " is outside 1 to " + size);
    }
    return (int) index - 1;
  }

  private double value(int position) {
    String word = words.get(position);
    double value = Numbers.parse(decimalComma ? word.replace(',', '.') : word);
    if (Double.isFinite(value)) {
      return value;
    }
    String remedy = "; for decimal commas, " + options.advice(ReadKey.DECIMAL, "comma");
    boolean comma = Double.isFinite(Numbers.parse(word.replace(',', '.')));
    throw error(Numbers.fault(word) + (comma ? remedy : ""));
  }

  private BadInputException error(String cause) {
    return origin.error(line, cause);
  }
}

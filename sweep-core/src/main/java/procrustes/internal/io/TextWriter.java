package procrustes.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.table.LabelledMatrix;

/** Writes the text formats: UTF-8, {@code \n} line endings, every digit. */
final class TextWriter {
  private TextWriter() {}

  static void writeMatrixMarket(DMatrixRMaj matrix, OutputStream out) throws IOException {
    put(MatrixMarketBanner.DENSE + "\n" + matrix.numRows + " " + matrix.numCols + "\n", out);
    for (int column = 0; column < matrix.numCols; column++) {
      for (int row = 0; row < matrix.numRows; row++) {
        put(Numbers.format(matrix.get(row, column)) + "\n", out);
      }
    }
  }

  static void writeTable(
      DMatrixRMaj matrix, Captions captions, Delimiter delimiter, OutputStream out)
      throws IOException {
    if (!captions.names().isEmpty()) {
      Stream<String> corner = captions.labels().stream().map(LabelledMatrix.Labels::name);
      put(
          Stream.concat(corner, captions.names().stream())
              .map(name -> quoted(name, delimiter))
              .collect(Collectors.joining(String.valueOf(delimiter.symbol()), "", "\n")),
          out);
    }
    for (int row = 0; row < matrix.numRows; row++) {
      for (LabelledMatrix.Labels labels : captions.labels()) {
        put(quoted(labels.cells().get(row), delimiter) + delimiter.symbol(), out);
      }
      for (int column = 0; column < matrix.numCols; column++) {
        char end = column == matrix.numCols - 1 ? '\n' : delimiter.symbol();
        put(Numbers.format(matrix.get(row, column)) + end, out);
      }
    }
  }

  /** Quotes what would otherwise read back as two cells, as none, or as a comment. */
  private static String quoted(String cell, Delimiter delimiter) {
    boolean plain =
        cell.indexOf(delimiter.symbol()) < 0
            && !cell.contains("\"")
            && !cell.startsWith("#")
            && !cell.startsWith("%")
            && !(cell.isEmpty() && delimiter == Delimiter.SPACE);
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }

  private static void put(String text, OutputStream out) throws IOException {
    out.write(text.getBytes(UTF_8));
  }
}

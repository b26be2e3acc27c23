package procrustes.internal.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.Line;

/** Splits a line into cells. */
final class Cells {
  private Cells() {}

  /** Returns the cells without their quotes and padding, or nothing if the quotes are malformed. */
  static Optional<List<String>> split(String text, Delimiter delimiter) {
    if (text.indexOf('"') >= 0) {
      return splitQuoted(text, delimiter);
    }
    if (delimiter == Delimiter.SPACE) {
      return Optional.of(Line.words(text));
    }
    List<String> cells = new ArrayList<>();
    for (int start = 0; start <= text.length(); ) {
      int found = text.indexOf(delimiter.symbol(), start);
      int end = found < 0 ? text.length() : found;
      cells.add(text.substring(start, end).strip());
      start = end + 1;
    }
    return Optional.of(cells);
  }

  private static Optional<List<String>> splitQuoted(String text, Delimiter delimiter) {
    String record = delimiter == Delimiter.SPACE ? String.join(" ", Line.words(text)) : text;
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter.symbol())
            .setIgnoreSurroundingSpaces(true)
            .get();
    try (CSVParser parser = CSVParser.parse(record, format)) {
      return parser.stream().findFirst().map(cells -> cells.stream().map(String::strip).toList());
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }
}

package procrustes.internal.io.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Origin;

/**
 * Finds cells left blank in text that is aligned with spaces, as R prints loadings. Splitting at
 * blanks would move the later cells of such a row into the wrong column.
 */
final class AlignedText {
  private static final Pattern WORD = Pattern.compile("\\S++");

  private AlignedText() {}

  /** Refuses lines whose words stand in more columns than any of the rows has words. */
  static void requireFilled(List<Line> header, List<Row> rows, Origin origin) {
    List<Line> lines = Stream.concat(header.stream(), rows.stream().map(Row::line)).toList();
    if (lines.stream()
        .anyMatch(line -> line.text().indexOf('\t') >= 0 || line.text().indexOf('"') >= 0)) {
      return;
    }
    BitSet inked = new BitSet();
    lines.forEach(
        line ->
            WORD.matcher(line.text())
                .results()
                .forEach(word -> inked.set(word.start(), word.end())));
    int[] starts = inked.stream().filter(at -> at == 0 || !inked.get(at - 1)).toArray();
    if (starts.length <= rows.get(0).width()) {
      return;
    }
    List<BitSet> filled = lines.stream().map(line -> columnsOf(line, starts)).toList();
    // A column that only one line reaches is careless typing.
    if (IntStream.range(0, starts.length)
        .anyMatch(column -> filled.stream().filter(each -> each.get(column)).count() < 2)) {
      return;
    }
    throw origin.error(
        rows.get(0).number(),
        "column "
            + (filled.get(header.size()).nextClearBit(0) + 1)
            + " is left blank in this aligned text; write a number, such as 0, in every blank cell");
  }

  private static BitSet columnsOf(Line line, int[] starts) {
    BitSet columns = new BitSet();
    WORD.matcher(line.text())
        .results()
        .map(word -> Arrays.binarySearch(starts, word.start()))
        .forEach(found -> columns.set(found < 0 ? -found - 2 : found));
    return columns;
  }
}

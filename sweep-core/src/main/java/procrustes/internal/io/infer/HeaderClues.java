package procrustes.internal.io.infer;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.table.ColumnName;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Row;
import procrustes.internal.io.table.Sheet;

/** Gathers the clues that a first row of numbers, such as wavelengths or years, is a header. */
final class HeaderClues {
  /** An entry is far from a column at this many times the column's range. */
  private static final double FAR = 3;

  private static final int LONG_ROW = 5;

  private HeaderClues() {}

  /** What the sheet shows by itself. */
  static Set<Clue> of(Sheet sheet) {
    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    LabelledMatrix matrix = sheet.matrix();
    if (sheet.top().isEmpty() || matrix.rows() < 2 || !Series.isDistinct(matrix.row(0))) {
      return clues;
    }
    Row top = sheet.top().get();
    double[] row = matrix.row(0);
    boolean integers =
        sheet.columns().stream().allMatch(column -> Row.isInteger(top.cell(column.position())));
    Clue.NAMED_AS_LABELS.note(
        clues, ColumnName.of(top.cell(0)) != ColumnName.OTHER && (integers || Series.rises(row)));
    Clue.INTEGERS_AMONG_DECIMALS.note(
        clues, integers && sheet.decimalsBeside(-1) >= TableEvidence.MOSTLY);
    Clue.FAR_FROM_THE_DATA.note(
        clues,
        row.length > 1
            && matrix.rows() > 3
            && IntStream.range(0, row.length).allMatch(column -> isFar(matrix, column)));
    boolean sorted =
        row.length > 2 ? Series.rises(row) || Series.falls(row) : integers && Series.rises(row);
    Clue.SORTED.note(clues, sorted);
    Clue.LONG_AND_SORTED.note(
        clues, sorted && row.length >= LONG_ROW && (integers || !isSorted(matrix.row(1))));
    if (row.length > 2 && Series.isEven(row)) {
      boolean alone =
          row.length >= LONG_ROW
              && sheet.decimalsBeside(-1) >= TableEvidence.MOSTLY
              && !isSorted(matrix.row(1));
      clues.add(alone ? Clue.EVEN_AMONG_UNEVEN : Clue.EVEN);
    }
    boolean counts = integers && Series.rises(row) && Series.isConsecutive(row);
    Clue.CONSECUTIVE.note(clues, counts && row.length > 2);
    Clue.COUNTS_FROM_THE_START.note(clues, counts && row[0] == 0);
    return clues;
  }

  /** What it shows beside the other file of its pair. */
  static Set<Clue> of(Sheet sheet, Sheet partner) {
    Set<Clue> clues = of(sheet);
    LabelledMatrix mine = sheet.matrix();
    LabelledMatrix other = partner.matrix();
    if (clues.isEmpty()) {
      return clues;
    }
    boolean sameRow =
        partner.top().isPresent()
            && other.rows() > 1
            && Arrays.equals(mine.row(0), other.row(0))
            && !Arrays.equals(mine.row(1), other.row(1));
    if (sameRow) {
      clues.add(Clue.SAME_ROW_IN_PARTNER);
    } else if (mine.rows() == other.rows() && Clue.weight(of(partner)) < TableEvidence.DOUBT) {
      clues.add(Clue.PARTNER_AS_LONG);
    }
    if (mine.rows() == other.rows() + 1) {
      clues.add(Clue.ONE_ROW_TOO_MANY);
    }
    return clues;
  }

  /** Whether a header's numbers differ from the data, and so are no row that has lost its label. */
  static boolean areNames(Sheet sheet) {
    List<String> names =
        IntStream.range(0, sheet.columns().size())
            .filter(column -> sheet.columns().get(column).position() > 0)
            .mapToObj(sheet::name)
            .toList();
    double[] values =
        names.stream().mapToDouble(name -> Numbers.parse(name.replace(',', '.'))).toArray();
    boolean aboveDecimals = sheet.decimalsBeside(-1) > 0 || !Series.isWhole(sheet.matrix().row(0));
    return Series.isDistinct(values)
        && ((aboveDecimals && names.stream().allMatch(Row::isInteger))
            || (values.length > 2 && Series.isEven(values)));
  }

  private static boolean isSorted(double[] row) {
    return Series.rises(row) || Series.falls(row);
  }

  private static boolean isFar(LabelledMatrix matrix, int column) {
    double[] values = matrix.column(column);
    double least = Arrays.stream(values).skip(1).min().orElseThrow();
    double most = Arrays.stream(values).skip(1).max().orElseThrow();
    return most > least && Math.max(values[0] - most, least - values[0]) > FAR * (most - least);
  }
}

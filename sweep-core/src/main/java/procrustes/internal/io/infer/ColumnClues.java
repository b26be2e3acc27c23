package procrustes.internal.io.infer;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import procrustes.internal.io.table.ColumnName;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Sheet;

/** Gathers the clues that a column of numbers holds ids, frames or times. */
final class ColumnClues {
  /** Fewer rows are in order too often by chance. */
  private static final int FEWEST_SORTED = 4;

  private ColumnClues() {}

  /** What the sheet shows by itself, for each column that is worth a thought. */
  static Map<Integer, Set<Clue>> of(Sheet sheet) {
    Map<Integer, Set<Clue>> suspects = new TreeMap<>();
    Coordinates coordinates = new Coordinates(sheet.matrix().names());
    open(sheet)
        .forEach(column -> suspects.put(column, of(sheet, column, coordinates.leaveOut(column))));
    suspects.values().removeIf(Set::isEmpty);
    return suspects;
  }

  /** What it shows beside the other file of its pair. */
  static Map<Integer, Set<Clue>> of(Sheet sheet, Sheet partner) {
    Map<Integer, Set<Clue>> suspects = of(sheet);
    Map<Integer, Set<Clue>> theirs = of(partner);
    long likely = likely(suspects);
    int columns = sheet.matrix().columns();
    int partnerColumns = partner.matrix().columns();
    suspects.forEach(
        (column, clues) -> {
          if (likely(theirs) > 0 || (likely > 0 && partnerColumns == columns - likely)) {
            clues.add(Clue.PARTNER_AGREES);
          } else if (partnerColumns == columns && !clues.contains(Clue.WHOLE_IDENTIFIERS)) {
            clues.add(Clue.PARTNER_AS_WIDE);
          }
          if (theirs.keySet().stream().anyMatch(other -> isShared(sheet, column, partner, other))) {
            clues.add(Clue.SAME_VALUES_IN_PARTNER);
            // In a table of ranks, the next column counts too.
            if (clues.contains(Clue.COUNTS_FROM_THE_START)
                && column < partnerColumns
                && !Arrays.equals(sheet.matrix().column(column), partner.matrix().column(column))
                && !Series.isConsecutive(beside(sheet, column))) {
              clues.add(Clue.LIKE_AN_INDEX);
            }
          }
        });

    return suspects;
  }

  /** The columns that could hold labels. An x beside a y is a coordinate, whatever its values. */
  private static IntStream open(Sheet sheet) {
    int count = sheet.columns().size();
    Coordinates coordinates = new Coordinates(sheet.matrix().names());
    return IntStream.range(0, count > 1 ? count : 0)
        .filter(column -> sheet.columns().get(column).open() && !coordinates.contains(column));
  }

  private static Set<Clue> of(Sheet sheet, int column, boolean besideCoordinates) {
    double[] values = sheet.matrix().column(column);
    ColumnName name = ColumnName.of(sheet.name(column));
    boolean headed = !sheet.matrix().names().isEmpty();
    boolean unnamed = headed && sheet.name(column).isEmpty();
    boolean whole = Series.isWhole(values);
    boolean integers = whole && sheet.columns().get(column).decimals() == 0;
    boolean distinct = values.length > 2 && Series.isDistinct(values);
    boolean rises = values.length > 2 && Series.rises(values);
    boolean amongDecimals = sheet.decimalsBeside(column) >= TableEvidence.MOSTLY;
    // Among the other columns, an unsorted "reaction time" in whole numbers is a measurement.
    boolean likeIds =
        name == ColumnName.IDENTIFIER
            || besideCoordinates
            || (distinct && (column == 0 || Series.isConsecutive(values)));
    boolean constant = values.length > 2 && Series.isConstant(values);
    boolean named = name != ColumnName.OTHER && (rises || constant || (whole && likeIds));
    boolean consecutive = distinct && (integers || named) && Series.isConsecutive(values);
    double least = Arrays.stream(values).min().orElseThrow();
    boolean counts = consecutive && (least == 0 || least == 1);

    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    Clue.NAMED_AS_LABELS.note(clues, named);
    Clue.WHOLE_IDENTIFIERS.note(clues, name == ColumnName.IDENTIFIER && whole);
    Clue.CONSTANT.note(clues, named && constant);
    Clue.NOT_IN_HEADER.note(clues, unnamed && integers);
    Clue.INTEGERS_AMONG_DECIMALS.note(
        clues, integers && amongDecimals && (distinct || named || unnamed));
    Clue.CONSECUTIVE.note(clues, consecutive);
    Clue.COUNTS_FROM_THE_START.note(clues, counts);
    Clue.LIKE_AN_INDEX.note(clues, counts && headed);
    if (rises && values.length >= FEWEST_SORTED && (distinct || named)) {
      clues.add(Clue.SORTED);
      boolean alone = amongDecimals && !Series.isEven(beside(sheet, column));
      (alone ? Clue.EVEN_AMONG_UNEVEN : Clue.EVEN).note(clues, Series.isEven(values));
    }
    return clues;
  }

  private static double[] beside(Sheet sheet, int column) {
    return sheet.matrix().column(column + 1 < sheet.columns().size() ? column + 1 : column - 1);
  }

  private static long likely(Map<Integer, Set<Clue>> suspects) {
    return suspects.values().stream()
        .filter(clues -> Clue.weight(clues) >= TableEvidence.FAINT)
        .count();
  }

  /** A file that is set against itself shares every column, which shows nothing. */
  private static boolean isShared(Sheet sheet, int column, Sheet partner, int other) {
    LabelledMatrix mine = sheet.matrix();
    LabelledMatrix theirs = partner.matrix();
    return Arrays.equals(Series.sorted(mine.column(column)), Series.sorted(theirs.column(other)))
        && !Arrays.equals(mine.row(mine.rows() - 1), theirs.row(theirs.rows() - 1));
  }
}

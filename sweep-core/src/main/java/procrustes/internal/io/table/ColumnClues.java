package procrustes.internal.io.table;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Gathers the clues that a column of numbers holds ids, frames or times. */
final class ColumnClues {
  /** Fewer rows are in order too often by chance. */
  private static final int FEWEST_SORTED = 4;

  private ColumnClues() {}

  /** What the sheet shows by itself, for each column that is worth a thought. */
  static Map<Integer, Set<Clue>> of(Sheet sheet) {
    Map<Integer, Set<Clue>> suspects = new TreeMap<>();
    for (int column = 0; column < sheet.columns().size() && sheet.columns().size() > 1; column++) {
      boolean isX =
          sheet.name(column).equalsIgnoreCase("x")
              && column + 1 < sheet.columns().size()
              && sheet.name(column + 1).equalsIgnoreCase("y");
      if (sheet.columns().get(column).open() && !isX) {
        Set<Clue> clues = of(sheet, column);
        if (!clues.isEmpty()) {
          suspects.put(column, clues);
        }
      }
    }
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
          }
        });
    return suspects;
  }

  private static Set<Clue> of(Sheet sheet, int column) {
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
            || (distinct && (column == 0 || Series.isConsecutive(values)));
    boolean named = name != ColumnName.OTHER && (rises || (whole && likeIds));
    boolean consecutive = distinct && (integers || named) && Series.isConsecutive(values);
    double least = Arrays.stream(values).min().orElseThrow();
    boolean counts = consecutive && (least == 0 || least == 1);

    Set<Clue> clues = EnumSet.noneOf(Clue.class);
    Clue.NAMED_AS_LABELS.note(clues, named);
    Clue.WHOLE_IDENTIFIERS.note(clues, name == ColumnName.IDENTIFIER && whole);
    Clue.NOT_IN_HEADER.note(clues, unnamed && integers);
    Clue.INTEGERS_AMONG_DECIMALS.note(
        clues, integers && amongDecimals && (distinct || named || unnamed));
    Clue.CONSECUTIVE.note(clues, consecutive);
    Clue.COUNTS_FROM_THE_START.note(clues, counts);
    Clue.COUNTS_UNDER_A_HEADER.note(clues, counts && headed);
    if (rises && values.length >= FEWEST_SORTED && (distinct || named)) {
      clues.add(Clue.SORTED);
      int next = column + 1 < sheet.columns().size() ? column + 1 : column - 1;
      boolean alone = amongDecimals && !Series.isEven(sheet.matrix().column(next));
      (alone ? Clue.EVEN_AMONG_UNEVEN : Clue.EVEN).note(clues, Series.isEven(values));
    }
    return clues;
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

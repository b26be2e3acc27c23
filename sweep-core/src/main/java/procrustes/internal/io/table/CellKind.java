package procrustes.internal.io.table;

import java.util.regex.Pattern;
import procrustes.internal.io.source.Numbers;

/** What a cell looks like, before the table's layout and decimal mark are known. */
enum CellKind {
  EMPTY,
  /** Meant as an entry, though perhaps not a usable one: 1.5, 1,5, 1,000.5, NaN, 2i. */
  VALUE,
  /** Fit to name a row or a column: text with a letter in it, or a date. */
  NAME,
  /** Neither, such as a mistyped number or one with a unit. */
  OTHER;

  private static final Pattern DATE =
      Pattern.compile("\\d{1,4}[-/:]\\d.*|\\d\\d?\\.\\d\\d?\\.\\d{4}");
  private static final Pattern MISTYPED =
      Pattern.compile("[-+]?[.,]?\\d++[.,].*|[-+.,].*|[\\deEdD+-]*\\d[eEdD][-+]?");
  private static final Pattern TAG = Pattern.compile("#\\d++");
  private static final Pattern QUANTITY = Pattern.compile("[^\\p{L}#\\d]*+\\d.*|\\p{Lu}{3} \\d.*");

  static CellKind of(String cell) {
    if (cell.isEmpty()) {
      return EMPTY;
    }
    if (!Double.isNaN(Numbers.parse(cell.replace(',', '.')))
        || Numbers.isUnusableValue(cell)
        || DecimalMarks.isGrouped(cell)) {
      return VALUE;
    }
    boolean named = cell.chars().anyMatch(Character::isLetter) && !MISTYPED.matcher(cell).matches();
    return named || DATE.matcher(cell).matches() || TAG.matcher(cell).matches() ? NAME : OTHER;
  }

  /** Whether a cell is a number that a matrix may hold, in whichever notation. */
  static boolean isNumber(String cell) {
    return Double.isFinite(Numbers.parse(cell.replace(',', '.'))) || DecimalMarks.isGrouped(cell);
  }

  /** Whether a cell is a name that no one could mean as a measurement, as they could 12 kg. */
  static boolean isText(String cell) {
    return of(cell) == NAME && (!QUANTITY.matcher(cell).matches() || DATE.matcher(cell).matches());
  }
}

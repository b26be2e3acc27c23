package procrustes.internal.io.table;

import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import procrustes.BadInputException;
import procrustes.internal.io.source.Delimiter;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;

/**
 * Turns the cells of one table into numbers. Unless the option says which mark is decimal, a table
 * may use either but not both, and may not separate thousands.
 */
final class DecimalMarks {
  private static final Pattern GROUPED_BEFORE_POINT = grouped(',', '.');
  private static final Pattern GROUPED_BEFORE_COMMA = grouped('.', ',');
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

  private record Sighting(long line, String cell, char mark) {}

  private final Optional<Character> declared;
  private final String remedy;
  private final Origin origin;
  private @Nullable Sighting first;
  private boolean mayBeThousands = true;

  DecimalMarks(FileOptions options, Origin origin) {
    this.declared = options.decimalMark();
    this.remedy = options.advice(ReadKey.DECIMAL, "point", "comma");
    this.origin = origin;
  }

  /** Whether a cell is a number with a mark between its thousands. */
  static boolean isGrouped(String cell) {
    return GROUPED_BEFORE_POINT.matcher(cell).matches()
        || GROUPED_BEFORE_COMMA.matcher(cell).matches();
  }

  /** Returns the finite value of a row's cell, given its index from 0, or NaN if it is missing. */
  double parse(Row row, int index) {
    String cell = row.cell(index);
    double value =
        declared.isPresent() ? parse(cell, declared.get()) : parseEither(cell, row.number());
    if (!Double.isFinite(value) && !Numbers.isMissing(cell)) {
      throw refusal(cell, row.number(), index + 1);
    }
    return value;
  }

  /**
   * Checks, after the last cell, that the mark was shown to be decimal. "1.234" alone shows
   * nothing, and is believed only where it is usual: the comma with semicolons, the point
   * otherwise.
   */
  void finish(Delimiter delimiter) {
    char usual = delimiter == Delimiter.SEMICOLON ? ',' : '.';
    if (first != null && first.mark() != usual && mayBeThousands) {
      String doubt = " may have a decimal mark or a thousands separator; ";
      throw origin.error(first.line(), Origin.quote(first.cell()) + doubt + remedy);
    }
  }

  private double parseEither(String cell, long line) {
    char mark = cell.indexOf(',') >= 0 ? ',' : '.';
    double value = Numbers.parse(cell.replace(',', '.'));
    if (Double.isNaN(value) || cell.indexOf(mark) < 0) {
      return value;
    }
    if (first == null) {
      first = new Sighting(line, cell, mark);
    } else if (first.mark() != mark) {
      String earlier = Origin.quote(first.cell()) + " on line " + first.line();
      throw origin.error(
          line,
          Origin.quote(cell)
              + " and "
              + earlier
              + " differ in their decimal marks; if one separates thousands, "
              + remedy);
    }
    mayBeThousands = mayBeThousands && THOUSANDS.matcher(cell).matches();
    return value;
  }

  private static double parse(String cell, char mark) {
    if (cell.indexOf(mark == ',' ? '.' : ',') < 0) {
      double value = Numbers.parse(cell.replace(mark, '.'));
      if (!Double.isNaN(value)) {
        return value;
      }
    }
    Pattern grouped = mark == ',' ? GROUPED_BEFORE_COMMA : GROUPED_BEFORE_POINT;
    return grouped.matcher(cell).matches()
        ? Numbers.parse(cell.replaceAll("[^-+\\d" + mark + "]", "").replace(mark, '.'))
        : Double.NaN;
  }

  BadInputException refusal(String cell, long line, int column) {
    String cause;
    if (cell.isEmpty()) {
      cause = "the cell is empty";
    } else if (declared.isPresent()
        && Double.isFinite(parse(cell, declared.get() == ',' ? '.' : ','))) {
      cause =
          Origin.quote(cell)
              + " does not have the decimal mark that was set, '"
              + declared.get()
              + "'";
    } else if (isGrouped(cell)) {
      cause = Origin.quote(cell) + " seems to separate thousands; " + remedy;
    } else {
      cause = Numbers.fault(cell);
    }
    return origin.error(line, "column " + column + ": " + cause);
  }

  private static Pattern grouped(char separator, char mark) {
    String groups = "(?:[" + separator + " \\u00A0'\\u2019]\\d{3})++";
    return Pattern.compile("[-+]?[1-9]\\d{0,2}" + groups + "(?:[" + mark + "]\\d++)?");
  }
}

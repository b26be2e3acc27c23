package procrustes.internal.io.table;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import procrustes.internal.io.source.Line;
import procrustes.internal.io.source.Origin;

/**
 * A line of a table, split into cells.
 *
 * @param cells the cells up to the last that is not empty
 * @param span how many cells there are with the empty ones at the end
 */
public record Row(Line line, List<String> cells, int span) {
  /** Stands in for text where the layout is worked out. No one writes a number so. */
  static final String MASK = "+00.5";

  private static final Pattern INTEGER = Pattern.compile("-?\\d{1,18}");

  static Row of(Line line, List<String> cells) {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isEmpty()) {
      width--;
    }
    return new Row(line, cells.subList(0, width), cells.size());
  }

  public long number() {
    return line.number();
  }

  int width() {
    return cells.size();
  }

  /** The cell at an index from 0; empty past the end. */
  public String cell(int index) {
    return index < width() ? cells.get(index) : "";
  }

  CellKind kind(int index) {
    return CellKind.of(cell(index));
  }

  /** How many empty cells come first. */
  int indent() {
    return (int) cells.stream().takeWhile(String::isEmpty).count();
  }

  Row withoutFirst(int count) {
    return count == 0
        ? this
        : new Row(line, cells.subList(Math.min(count, width()), width()), span - count);
  }

  /** A copy of a row with numbers in which these columns pass for numbers too. */
  Row masked(BitSet columns) {
    if (columns.isEmpty() || !has(CellKind.VALUE)) {
      return this;
    }
    return of(
        line,
        IntStream.range(0, span)
            .mapToObj(index -> columns.get(index) ? MASK : cell(index))
            .toList());
  }

  boolean has(CellKind kind) {
    return cells.stream().anyMatch(cell -> CellKind.of(cell) == kind);
  }

  /** The first cell after the label that has a digit and is no number or name, such as (0.13). */
  OptionalInt mistyped() {
    return IntStream.range(1, width())
        .filter(
            index ->
                kind(index) == CellKind.OTHER && cell(index).chars().anyMatch(Character::isDigit))
        .findFirst();
  }

  /** Whether there are values from this index on, and nothing else but gaps. */
  boolean hasValuesFrom(int index) {
    return index < width()
        && cells.stream()
            .skip(index)
            .map(CellKind::of)
            .allMatch(kind -> kind == CellKind.VALUE || kind == CellKind.EMPTY);
  }

  /** Whether this is a name followed by values. */
  boolean isLabelled() {
    return kind(0) == CellKind.NAME && hasValuesFrom(1);
  }

  /** Whether there are cells from this index on, and none is written as a bare integer. */
  boolean hasDecimalsFrom(int index) {
    return index < width() && cells.stream().skip(index).noneMatch(Row::isInteger);
  }

  /** Whether only the first cell is in quotes, which is how R writes a row's name. */
  boolean quotesOnlyFirst() {
    String text = line.text().strip();
    return width() > 1 && text.startsWith("\"") && text.chars().filter(c -> c == '"').count() == 2;
  }

  public String quoted() {
    return Origin.quote(line.text().strip());
  }

  /** Whether the cells are bare integers that count up in ones. */
  public static boolean counts(List<String> cells) {
    for (int i = 0; i < cells.size(); i++) {
      if (!isInteger(cells.get(i))
          || Long.parseLong(cells.get(i)) != Long.parseLong(cells.get(0)) + i) {
        return false;
      }
    }
    return !cells.isEmpty();
  }

  public static boolean isInteger(String cell) {
    return INTEGER.matcher(cell).matches();
  }
}

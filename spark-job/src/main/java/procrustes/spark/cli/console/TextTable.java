package procrustes.spark.cli.console;

import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Aligned columns for a person to read: numbers to the right, to six significant digits. */
public final class TextTable {
  private static final MathContext DIGITS = new MathContext(6);

  private final List<List<String>> rows = new ArrayList<>();
  private final int[] widths;
  private final boolean[] numeric;

  public TextTable(String... headings) {
    widths = new int[headings.length];
    numeric = new boolean[headings.length];
    add(Arrays.stream(headings).toArray());
  }

  public void add(@Nullable Object... cells) {
    List<String> row = new ArrayList<>();
    for (int column = 0; column < cells.length; column++) {
      String text = text(cells[column]);
      widths[column] = Math.max(widths[column], width(text));
      numeric[column] |= cells[column] instanceof Number;
      row.add(text);
    }
    rows.add(row);
  }

  public void print(PrintWriter out) {
    print(rows.get(0), out);
    print(Arrays.stream(widths).mapToObj("-"::repeat).toList(), out);
    rows.subList(1, rows.size()).forEach(row -> print(row, out));
  }

  private void print(List<String> row, PrintWriter out) {
    StringBuilder line = new StringBuilder();
    for (int column = 0; column < row.size(); column++) {
      String text = row.get(column);
      String padding = " ".repeat(widths[column] - width(text));
      line.append(numeric[column] ? padding + text : text + padding).append("  ");
    }
    out.println(line.toString().stripTrailing());
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof Double number && Double.isFinite(number)) {
      double size = Math.abs(number);
      if (size != 0 && (size < 1e-4 || size >= 1e9)) {
        return String.format(Locale.ROOT, "%.5e", number).replaceFirst("\\.?0*e", "e");
      }
      return BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros().toPlainString();
    }
    // Control characters in a user's text would break the row, or be obeyed by the terminal.
    return cell == null ? "null" : cell.toString().replaceAll("\\p{Cc}", " ");
  }

  private static int width(String text) {
    return text.codePointCount(0, text.length());
  }
}

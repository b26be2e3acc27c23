package procrustes.spark.report;

import com.google.gson.Gson;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table as {@code page/data.js} reads it: {@code {columns, rows}}, with rounded numbers. */
final class PageTable {
  /** With so many digits, a number is not rounded. */
  static final int EXACT = 17;

  private static final int TEXT_LENGTH = 500;
  private static final int LEAST_POWER = -290;
  private static final double[] POWERS =
      IntStream.rangeClosed(LEAST_POWER, 308).mapToDouble(i -> StrictMath.pow(10, i)).toArray();

  /** Escapes {@code <}, so the text cannot end the script element that holds it. */
  private static final Gson GSON = new Gson();

  private final int digits;
  private final List<String> columns;
  private final StringBuilder rows = new StringBuilder();

  /** Takes the columns' names with spaces between. */
  PageTable(int digits, String columns) {
    this.digits = digits;
    this.columns = List.of(columns.strip().split("\\s+"));
  }

  /** A cell is a number, a flag, a text or a list of those. NaN and empty text become null. */
  void add(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for " + columns);
    }
    rows.append(rows.isEmpty() ? "" : ",");
    append(Arrays.asList(cells));
  }

  /** About the bytes that the rows take. */
  int size() {
    return rows.length();
  }

  /** An object, whose members are tables, further objects or whatever Gson takes. */
  static String json(Map<?, ?> members) {
    StringBuilder json = new StringBuilder("{");
    members.forEach(
        (name, value) -> {
          json.append(json.length() == 1 ? "" : ",").append(GSON.toJson(name)).append(':');
          if (value instanceof PageTable table) {
            json.append("{\"columns\":").append(GSON.toJson(table.columns));
            json.append(",\"rows\":[").append(table.rows).append("]}");
          } else {
            json.append(value instanceof Map<?, ?> inner ? json(inner) : GSON.toJson(value));
          }
        });
    return json.append('}').toString();
  }

  private void append(@Nullable Object value) {
    if (value instanceof double[] numbers) {
      rows.append('[');
      for (int i = 0; i < numbers.length; i++) {
        rows.append(i == 0 ? "" : ",");
        appendNumber(numbers[i]);
      }
      rows.append(']');
    } else if (value instanceof List<?> list) {
      rows.append('[');
      for (int i = 0; i < list.size(); i++) {
        rows.append(i == 0 ? "" : ",");
        append(list.get(i));
      }
      rows.append(']');
    } else if (value instanceof Double number) {
      appendNumber(number);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      rows.append(value);
    } else {
      String text = HtmlText.printable(value.toString(), TEXT_LENGTH);
      rows.append(text.isEmpty() ? "null" : GSON.toJson(text));
    }
  }

  /** Counts stay whole. Others are written as 123e-9, which is short and quick to make. */
  private void appendNumber(double number) {
    double size = Math.abs(number);
    if (!Double.isFinite(number)) {
      rows.append("null");
    } else if (size < 1e9 && number == (long) number) {
      rows.append((long) number);
    } else if (digits == EXACT || size < POWERS[EXACT]) {
      rows.append(number);
    } else {
      int exponent = (int) Math.floor(Math.log10(size)) + 1 - digits;
      rows.append(Math.round(number / POWERS[exponent - LEAST_POWER])).append('e').append(exponent);
    }
  }
}

package procrustes.spark.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A table as {@code page/data.js} reads it: {@code {columns, rows}}, with rounded numbers. */
final class PageTable {
  private static final int TEXT_LENGTH = 500;

  private final MathContext digits;
  private final List<String> columns;
  private final JsonArray rows = new JsonArray();

  /** Takes the columns' names with spaces between. */
  PageTable(int digits, String columns) {
    this.digits = new MathContext(digits);
    this.columns = List.of(columns.strip().split("\\s+"));
  }

  /** A cell is a number, a flag, a text or a list of those. NaN and empty text become null. */
  void add(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for " + columns);
    }
    rows.add(encode(Arrays.asList(cells)));
  }

  JsonObject json() {
    JsonObject table = new JsonObject();
    table.add("columns", encode(columns));
    table.add("rows", rows);
    return table;
  }

  private JsonElement encode(@Nullable Object value) {
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(element -> array.add(encode(element)));
      return array;
    }
    if (value instanceof Double number) {
      return Double.isFinite(number)
          ? new JsonPrimitive(new BigDecimal(number, digits).stripTrailingZeros())
          : JsonNull.INSTANCE;
    }
    if (value instanceof Number number) {
      return new JsonPrimitive(number);
    }
    if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    return value == null || value.toString().isEmpty()
        ? JsonNull.INSTANCE
        : new JsonPrimitive(HtmlText.printable(value.toString(), TEXT_LENGTH));
  }
}

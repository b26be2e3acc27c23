package procrustes.spark.store;

import java.util.List;
import org.apache.parquet.example.data.Group;
import org.jspecify.annotations.Nullable;

/** A row of a table, read by name. A column that its file lacks is null. */
public final class StoredRow {
  private final Part part;
  private final Group row;

  StoredRow(Part part, Group row) {
    this.part = part;
    this.row = row;
  }

  /** Returns the run's identity, which every projection but that of bounds includes. */
  public String runId() {
    return row.getString(Table.RUN_ID, 0);
  }

  /** Tells whether the release that wrote the row knew a column. */
  public boolean has(String column) {
    return row.getType().containsField(column);
  }

  /** Returns a String, Integer, Long (microseconds for a time), Double or Boolean. */
  public @Nullable Object get(String column) {
    if (!has(column) || row.getFieldRepetitionCount(column) == 0) {
      return null;
    }
    return switch (row.getType().getType(column).asPrimitiveType().getPrimitiveTypeName()) {
      case INT32 -> row.getInteger(column, 0);
      case INT64 -> row.getLong(column, 0);
      case DOUBLE -> row.getDouble(column, 0);
      case BOOLEAN -> row.getBoolean(column, 0);
      default -> row.getString(column, 0);
    };
  }

  /** Returns a numeric column, or a fallback for null. */
  public double number(String column, double fallback) {
    return get(column) instanceof Number number ? number.doubleValue() : fallback;
  }

  /** Tells a run that {@code tune} cut short. The projection must include {@code work_cap}. */
  public boolean isCapped() {
    return get(Table.WORK_CAP) != null;
  }

  /** Returns the identity of the run or the bound. */
  RunKey key() {
    return RunKey.of(row.getString(part.lead().key(), 0));
  }

  /** Tells whether the run was stored with rows in another table. */
  boolean recorded(Table table) {
    String column = Table.RECORDED.get(table);
    return column != null && get(column) instanceof Boolean recorded && recorded;
  }

  /** Returns the tables in which the run was stored, and its part has no file. */
  List<Table> lost() {
    return Table.RECORDED.keySet().stream()
        .filter(table -> !part.has(table) && recorded(table))
        .toList();
  }

  Part part() {
    return part;
  }
}

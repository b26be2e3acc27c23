package procrustes.spark.store;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import procrustes.spark.store.fs.Table;

/** A row of a table, read by name. A column that its file lacks is null. */
public final class StoredRow {
  private final Part part;
  private final Map<String, Integer> positions;
  private final @Nullable Object[] cells;

  StoredRow(Part part, Map<String, Integer> positions, @Nullable Object[] cells) {
    this.part = part;
    this.positions = positions;
    this.cells = cells;
  }

  /** Returns the run's identity, which every projection but that of bounds includes. */
  public String runId() {
    return String.valueOf(get(Table.RUN_ID));
  }

  /** Tells whether the release that wrote the row knew a column. */
  public boolean has(String column) {
    return positions.containsKey(column);
  }

  /** Returns a String, Integer, Long (microseconds for a time), Double, Boolean or Map. */
  public @Nullable Object get(String column) {
    Integer position = positions.get(column);
    return position == null ? null : cells[position];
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
  public RunKey key() {
    return RunKey.of(String.valueOf(get(part.lead().key())));
  }

  /** Tells whether the run was stored with rows in another table. */
  boolean recorded(Table table) {
    String column = Table.RECORDED.get(table);
    return column != null && get(column) instanceof Boolean recorded && recorded;
  }

  /** Returns the tables in which the run was stored, and its part has no file. */
  public List<Table> lost() {
    List<Table> lost = new ArrayList<>(0);
    for (Table table : Table.RECORDED.keySet()) {
      if (recorded(table) && !part.has(table)) {
        lost.add(table);
      }
    }
    return lost;
  }

  public Part part() {
    return part;
  }
}

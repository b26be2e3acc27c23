package procrustes.internal.stats.rows;

import org.jspecify.annotations.Nullable;

/** A row of a table, read by the names of its columns. A column that it lacks is null. */
public interface RowCells {
  @Nullable Object get(String column);

  /** NaN for null. */
  default double number(String column) {
    return get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  /** 0 for null. */
  default long whole(String column) {
    return get(column) instanceof Number number ? number.longValue() : 0;
  }

  /** Empty for null. */
  default String text(String column) {
    Object value = get(column);
    return value == null ? "" : value.toString();
  }

  /** False for null. */
  default boolean flag(String column) {
    return Boolean.TRUE.equals(get(column));
  }
}

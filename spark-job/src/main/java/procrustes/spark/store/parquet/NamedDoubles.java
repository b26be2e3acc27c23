package procrustes.spark.store.parquet;

import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.parquet.example.data.Group;

/** A map from names to doubles, as Parquet's standard MAP. A number that is not finite is null. */
public final class NamedDoubles {
  private static final String ENTRY = "key_value";
  private static final String KEY = "key";
  private static final String VALUE = "value";

  private NamedDoubles() {}

  /** Fills the new group of such a column. */
  public static void write(Map<?, ?> values, Group map) {
    values.forEach(
        (name, value) -> {
          Group entry = map.addGroup(ENTRY).append(KEY, name.toString());
          if (value instanceof Double number && Double.isFinite(number)) {
            entry.add(VALUE, number);
          }
        });
  }

  /** Reads the group of such a column, with NaN for null. */
  public static SortedMap<String, Double> read(Group map) {
    SortedMap<String, Double> values = new TreeMap<>();
    for (int index = 0; index < map.getFieldRepetitionCount(ENTRY); index++) {
      Group entry = map.getGroup(ENTRY, index);
      values.put(
          entry.getString(KEY, 0),
          entry.getFieldRepetitionCount(VALUE) == 0 ? Double.NaN : entry.getDouble(VALUE, 0));
    }
    return values;
  }
}

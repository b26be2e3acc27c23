package procrustes.spark.store.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * Reads each row as an array of its cells, which is several times quicker than Parquet's groups.
 * Rows share the strings of a column's dictionary.
 */
final class FlatRows extends RecordMaterializer<@Nullable Object[]> {
  private final Converter[] converters;
  private @Nullable Object[] cells = {};

  /** The one kind of nested column that is read this way is a map of {@link NamedDoubles}. */
  private final Map<Integer, GroupRecordConverter> maps = new HashMap<>();

  FlatRows(MessageType schema) {
    converters = new Converter[schema.getFieldCount()];
    for (int field = 0; field < converters.length; field++) {
      Type type = schema.getType(field);
      if (type.isPrimitive()) {
        converters[field] = new CellConverter(field, type.asPrimitiveType().getPrimitiveTypeName());
      } else {
        GroupRecordConverter map = new GroupRecordConverter(new MessageType("map", type));
        maps.put(field, map);
        converters[field] = map.getRootConverter().getConverter(0);
      }
    }
  }

  @Override
  public @Nullable Object[] getCurrentRecord() {
    return cells;
  }

  @Override
  public GroupConverter getRootConverter() {
    return new GroupConverter() {
      @Override
      public Converter getConverter(int field) {
        return converters[field];
      }

      @Override
      public void start() {
        cells = new Object[converters.length];
        maps.values().forEach(map -> map.getRootConverter().start());
      }

      @Override
      public void end() {
        maps.forEach(
            (field, map) -> {
              Group read = map.getCurrentRecord();
              cells[field] =
                  read.getFieldRepetitionCount(0) == 0
                      ? null
                      : NamedDoubles.read(read.getGroup(0, 0));
            });
      }
    };
  }

  private final class CellConverter extends PrimitiveConverter {
    private final int field;
    private final PrimitiveTypeName type;
    private String[] words = {};

    CellConverter(int field, PrimitiveTypeName type) {
      this.field = field;
      this.type = type;
    }

    @Override
    public boolean hasDictionarySupport() {
      return type == PrimitiveTypeName.BINARY;
    }

    @Override
    public void setDictionary(Dictionary dictionary) {
      words = new String[dictionary.getMaxId() + 1];
      Arrays.setAll(words, id -> dictionary.decodeToBinary(id).toStringUsingUTF8());
    }

    @Override
    public void addValueFromDictionary(int id) {
      cells[field] = words[id];
    }

    @Override
    public void addBinary(Binary value) {
      cells[field] = new String(value.getBytesUnsafe(), UTF_8);
    }

    @Override
    public void addBoolean(boolean value) {
      cells[field] = value;
    }

    @Override
    public void addDouble(double value) {
      cells[field] = value;
    }

    @Override
    public void addInt(int value) {
      cells[field] = value;
    }

    @Override
    public void addLong(long value) {
      cells[field] = value;
    }
  }
}

package procrustes.spark.store.parquet;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/**
 * Translates between a list in memory, a repeated field that needs no group for each entry, and the
 * three-level LIST in a file, which all readers understand. Files of format 1 hold the repeated
 * field itself, and are read as they are.
 */
public final class StandardLists {
  private static final String LIST = "list";
  private static final String ELEMENT = "element";

  private StandardLists() {}

  public static boolean isBare(Type field) {
    return field.isPrimitive() && field.isRepetition(Type.Repetition.REPEATED);
  }

  /** Returns the columns to ask of a file, for rows of a schema. */
  static MessageType request(MessageType schema, MessageType stored) {
    List<Type> fields =
        schema.getFields().stream()
            .map(
                field ->
                    isBare(field) && stored.containsField(field.getName())
                        ? stored.getType(field.getName())
                        : field)
            .toList();
    return new MessageType(schema.getName(), fields);
  }

  /** Builds rows of a schema from the columns that {@link #request} asked for. */
  static RecordMaterializer<Group> reading(MessageType schema, MessageType request) {
    GroupRecordConverter rows = new GroupRecordConverter(schema);
    GroupConverter flat = rows.getRootConverter();
    GroupConverter root =
        new GroupConverter() {
          @Override
          public Converter getConverter(int field) {
            return isBare(schema.getType(field))
                ? unwrapping(request.getType(field), flat.getConverter(field))
                : flat.getConverter(field);
          }

          @Override
          public void start() {
            flat.start();
          }

          @Override
          public void end() {
            flat.end();
          }
        };
    return new RecordMaterializer<>() {
      @Override
      public Group getCurrentRecord() {
        return rows.getCurrentRecord();
      }

      @Override
      public GroupConverter getRootConverter() {
        return root;
      }
    };
  }

  private static Converter unwrapping(Type stored, Converter entries) {
    if (stored.isPrimitive()) {
      return entries;
    }
    Converter inner = unwrapping(stored.asGroupType().getType(0), entries);
    return new GroupConverter() {
      @Override
      public Converter getConverter(int field) {
        return inner;
      }

      @Override
      public void start() {}

      @Override
      public void end() {}
    };
  }

  /** Writes rows of a schema, matching their fields by position. */
  static final class Writing extends WriteSupport<Group> {
    private final MessageType schema;
    private final Map<String, String> metadata;
    private @Nullable RecordConsumer consumer;

    Writing(MessageType schema, Map<String, String> metadata) {
      this.schema = schema;
      this.metadata = metadata;
    }

    @Override
    @SuppressWarnings("deprecation") // Parquet 1.13 has no other form.
    public WriteContext init(Configuration configuration) {
      List<Type> fields = schema.getFields().stream().map(Writing::standard).toList();
      return new WriteContext(new MessageType(schema.getName(), fields), metadata);
    }

    @Override
    public void prepareForWrite(RecordConsumer next) {
      consumer = next;
    }

    @Override
    public void write(Group row) {
      RecordConsumer out = Objects.requireNonNull(consumer);
      out.startMessage();
      writeFields(row, schema, out);
      out.endMessage();
    }

    private static Type standard(Type field) {
      return isBare(field)
          ? Types.optionalList()
              .requiredElement(field.asPrimitiveType().getPrimitiveTypeName())
              .named(field.getName())
          : field;
    }

    private static void writeFields(Group group, GroupType type, RecordConsumer out) {
      for (int field = 0; field < type.getFieldCount(); field++) {
        int count = group.getFieldRepetitionCount(field);
        if (count > 0) {
          Type column = type.getType(field);
          out.startField(column.getName(), field);
          if (type instanceof MessageType && isBare(column)) {
            writeList(group, field, out);
          } else {
            for (int index = 0; index < count; index++) {
              writeValue(group, field, index, out);
            }
          }
          out.endField(column.getName(), field);
        }
      }
    }

    private static void writeValue(Group group, int field, int index, RecordConsumer out) {
      Type column = group.getType().getType(field);
      if (column.isPrimitive()) {
        group.writeValue(field, index, out);
      } else {
        out.startGroup();
        writeFields(group.getGroup(field, index), column.asGroupType(), out);
        out.endGroup();
      }
    }

    private static void writeList(Group row, int field, RecordConsumer out) {
      out.startGroup();
      out.startField(LIST, 0);
      for (int index = 0; index < row.getFieldRepetitionCount(field); index++) {
        out.startGroup();
        out.startField(ELEMENT, 0);
        row.writeValue(field, index, out);
        out.endField(ELEMENT, 0);
        out.endGroup();
      }
      out.endField(LIST, 0);
      out.endGroup();
    }
  }
}

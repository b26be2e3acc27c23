package procrustes.spark.store.fs;

import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.LogicalTypeAnnotation.timestampType;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import procrustes.internal.run.Column;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.run.Columns;

/** The tables of a results folder. A part has one file, of the same name, in each that it uses. */
public enum Table {
  RUNS,
  TRACES,
  SOLUTIONS,
  BOUNDS;

  public static final String RUN_ID = ColumnNames.RUN_ID;
  public static final String WORK_CAP = ColumnNames.WORK_CAP;
  public static final String TRACE_RECORDED = ColumnNames.TRACE_RECORDED;
  public static final String SOLUTION_RECORDED = ColumnNames.SOLUTION_RECORDED;

  /** The order in which files appear, so that a visible run always has its trace and solution. */
  public static final List<Table> RUNS_LAST = List.of(BOUNDS, SOLUTIONS, TRACES, RUNS);

  /** The tables that a run may have besides its row, and the column that says whether it does. */
  public static final Map<Table, String> RECORDED =
      Map.of(TRACES, TRACE_RECORDED, SOLUTIONS, SOLUTION_RECORDED);

  /** Returns the name of the table's folder and of its SQL view. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /**
   * Returns the columns that this release writes, with a list as a repeated field, which {@link
   * StandardLists} translates. Stored files may have fewer or more.
   */
  public MessageType schema() {
    List<Type> fields = new ArrayList<>();
    switch (this) {
      case RUNS -> {
        Columns.RUNS.forEach(column -> fields.add(field(column.name(), column.type())));
        fields.add(field(TRACE_RECORDED, Column.Type.BOOLEAN));
        fields.add(field(SOLUTION_RECORDED, Column.Type.BOOLEAN));
      }
      case TRACES -> {
        fields.add(field(RUN_ID, Column.Type.STRING));
        Columns.TRACES.forEach(column -> fields.add(field(column.name(), column.type())));
      }
      case SOLUTIONS -> {
        fields.add(field(RUN_ID, Column.Type.STRING));
        fields.add(field(ColumnNames.M, Column.Type.INT));
        fields.add(field(ColumnNames.N, Column.Type.INT));
        fields.add(Types.repeated(PrimitiveTypeName.DOUBLE).named(ColumnNames.X));
      }
      case BOUNDS ->
          Columns.BOUNDS.forEach(column -> fields.add(field(column.name(), column.type())));
    }
    return new MessageType(label(), fields);
  }

  /** Returns the table whose file makes a part of this one count. */
  public Table lead() {
    return this == BOUNDS ? BOUNDS : RUNS;
  }

  /** Returns the column that says which run or bound a row is of. */
  public String key() {
    return this == BOUNDS ? ColumnNames.BOUND_ID : RUN_ID;
  }

  public static Type field(String name, Column.Type type) {
    Types.Builder<?, ? extends Type> builder =
        switch (type) {
          case STRING -> Types.optional(PrimitiveTypeName.BINARY).as(stringType());
          case INT -> Types.optional(PrimitiveTypeName.INT32);
          case LONG -> Types.optional(PrimitiveTypeName.INT64);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case NAMED_DOUBLES ->
              Types.optionalMap()
                  .key(PrimitiveTypeName.BINARY)
                  .as(stringType())
                  .optionalValue(PrimitiveTypeName.DOUBLE);
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64).as(timestampType(true, TimeUnit.MICROS));
        };
    return builder.named(name);
  }
}

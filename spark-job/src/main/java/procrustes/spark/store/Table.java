package procrustes.spark.store;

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
import procrustes.internal.run.Columns;

/** The tables of a results folder. A part has one file, of the same name, in each that it uses. */
public enum Table {
  RUNS,
  TRACES,
  SOLUTIONS,
  BOUNDS;

  static final String RUN_ID = "run_id";
  static final String WORK_CAP = "work_cap";
  static final String TRACE_RECORDED = "trace_recorded";
  static final String SOLUTION_RECORDED = "solution_recorded";

  /** The order in which files appear, so that a visible run always has its trace and solution. */
  static final List<Table> RUNS_LAST = List.of(BOUNDS, SOLUTIONS, TRACES, RUNS);

  /** The tables that a run may have besides its row, and the column that says whether it does. */
  static final Map<Table, String> RECORDED =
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
        fields.add(field("m", Column.Type.INT));
        fields.add(field("n", Column.Type.INT));
        fields.add(Types.repeated(PrimitiveTypeName.DOUBLE).named("x"));
      }
      case BOUNDS ->
          Columns.BOUNDS.forEach(column -> fields.add(field(column.name(), column.type())));
    }
    return new MessageType(label(), fields);
  }

  /** Returns the table whose file makes a part of this one count. */
  Table lead() {
    return this == BOUNDS ? BOUNDS : RUNS;
  }

  /** Returns the column that says which run or bound a row is of. */
  String key() {
    return this == BOUNDS ? "bound_id" : RUN_ID;
  }

  static Type field(String name, Column.Type type) {
    var builder =
        switch (type) {
          case STRING -> Types.optional(PrimitiveTypeName.BINARY).as(stringType());
          case INT -> Types.optional(PrimitiveTypeName.INT32);
          case LONG -> Types.optional(PrimitiveTypeName.INT64);
          case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE);
          case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN);
          case TIMESTAMP ->
              Types.optional(PrimitiveTypeName.INT64).as(timestampType(true, TimeUnit.MICROS));
        };
    return builder.named(name);
  }
}

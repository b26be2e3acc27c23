package procrustes.spark.session;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import procrustes.spark.store.fs.Table;
import procrustes.spark.store.read.Snapshot;

/** Presents a snapshot to Spark SQL. */
public final class SparkTables {
  /** Paths are taken as they are, since Hadoop's globbing fails on a colon even when escaped. */
  private static final Map<String, String> OPTIONS =
      Map.of("__globPaths__", "false", "parquet.page.verify-checksum.enabled", "true");

  private static final Pattern PATTERN_CHARACTER = Pattern.compile("[\\\\{}\\[\\]*?]");

  private SparkTables() {}

  /** Defines a temporary view of each table, in which a column that a file lacks is null. */
  public static void register(SparkSession spark, Snapshot snapshot) {
    for (Table table : Table.values()) {
      StructType schema = new StructType();
      for (Type field : table.schema().getFields()) {
        schema = schema.add(field.getName(), type(field));
      }
      Dataset<Row> rows = read(spark, schema, snapshot.files(table));
      // Spark refuses an INSERT into a projection, but not one into a bare table.
      rows.selectExpr("*").createOrReplaceTempView(table.label());
    }
  }

  private static Dataset<Row> read(SparkSession spark, StructType schema, List<Path> files) {
    String[] paths = files.stream().map(Path::toString).toArray(String[]::new);
    if (paths.length == 0) {
      return spark.createDataFrame(List.<Row>of(), schema);
    }
    // With globbing off, Spark reads all the paths once for each that looks like a pattern.
    Stream<String[]> batches =
        Stream.of(paths).anyMatch(PATTERN_CHARACTER.asPredicate())
            ? Stream.of(paths).map(path -> new String[] {path})
            : Stream.<String[]>of(paths);
    return batches
        .map(batch -> spark.read().options(OPTIONS).schema(schema).parquet(batch))
        .reduce(Dataset::union)
        .orElseThrow();
  }

  private static DataType type(Type field) {
    if (field.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation) {
      return DataTypes.TimestampType;
    }
    if (!field.isPrimitive()) {
      return DataTypes.createMapType(DataTypes.StringType, DataTypes.DoubleType);
    }
    DataType type =
        switch (field.asPrimitiveType().getPrimitiveTypeName()) {
          case INT32 -> DataTypes.IntegerType;
          case INT64 -> DataTypes.LongType;
          case DOUBLE -> DataTypes.DoubleType;
          case BOOLEAN -> DataTypes.BooleanType;
          default -> DataTypes.StringType;
        };
    return field.isRepetition(Type.Repetition.REPEATED)
        ? DataTypes.createArrayType(type, false)
        : type;
  }
}

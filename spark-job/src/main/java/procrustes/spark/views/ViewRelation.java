package procrustes.spark.views;

import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.PrunedFilteredScan;
import org.apache.spark.sql.types.StructType;
import procrustes.internal.run.ColumnNames;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.folder.StudyHeap;
import procrustes.spark.session.ClusterResources;
import procrustes.spark.session.Memory;

/** A view as a source, which Spark tells what rows and columns a query needs. */
final class ViewRelation extends BaseRelation implements PrunedFilteredScan {
  /** Every task reads all runs, which is worth it for this many pairs of solvers, and no fewer. */
  private static final int PAIRS_A_TASK = 5000;

  private final Dataset<Row> input;
  private final History history;
  private final StructType schema;
  private final StudyTask.Output output;

  private ViewRelation(
      Dataset<Row> input, History history, StructType schema, StudyTask.Output output) {
    this.input = input;
    this.history = history;
    this.schema = schema;
    this.output = output;
  }

  /** Takes one of {@link ViewInputs}, and reads no row yet. */
  static Dataset<Row> of(
      Dataset<Row> input, History history, String columns, StudyTask.Output output) {
    return input
        .sparkSession()
        .baseRelationToDataFrame(
            new ViewRelation(input, history, StructType.fromDDL(columns), output));
  }

  @Override
  public SQLContext sqlContext() {
    return input.sparkSession().sqlContext();
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public RDD<Row> buildScan(String[] columns, Filter[] filters) {
    Wanted wanted = Wanted.of(filters);
    JavaRDD<Row> runs = input.javaRDD().coalesce(1);
    int tasks =
        List.of(schema.fieldNames()).contains(ViewRows.SOLVER_A) ? tasksForPairs(wanted) : 1;
    var scan =
        new StudyTask.Scan(
            wanted, List.of(columns), Stream.of(columns).map(schema::fieldIndex).toList(), tasks);
    return Collections.nCopies(tasks, runs).stream()
        .reduce(JavaRDD::union)
        .orElseThrow()
        .mapPartitionsWithIndex(new StudyTask(input.columns(), history, output, scan), false)
        .rdd();
  }

  private int tasksForPairs(Wanted wanted) {
    Map<String, Long> runs = new TreeMap<>();
    input
        .select(ColumnNames.SOLVER)
        .javaRDD()
        .mapPartitions(ViewRelation::countBySolver)
        .collect()
        .forEach(counts -> counts.forEach((solver, count) -> runs.merge(solver, count, Long::sum)));
    long due = new WantedPairs(List.copyOf(runs.keySet())).count(wanted) / PAIRS_A_TASK;
    return due < 2
        ? 1
        : (int)
            Math.min(
                due,
                slotsWithRoom(runs.values().stream().mapToLong(count -> count).sum(), runs.size()));
  }

  /** The tasks of an executor each hold all runs, and together may have half of its heap. */
  private long slotsWithRoom(long runs, int solvers) {
    SparkContext spark = input.sparkSession().sparkContext();
    Memory memory = new ClusterResources(spark.getConf()).memory(0);
    long instances = runs / solvers;
    double fitting =
        memory.heap().bytes() / 2.0 / StudyHeap.bytes(runs, instances, instances, solvers);
    return fitting >= memory.slots() ? spark.defaultParallelism() : Math.max(1, (long) fitting);
  }

  private static Iterator<Map<String, Long>> countBySolver(Iterator<Row> rows) {
    Map<String, Long> counts = new HashMap<>();
    rows.forEachRemaining(row -> counts.merge(String.valueOf(row.get(0)), 1L, Long::sum));
    return List.of(counts).iterator();
  }
}

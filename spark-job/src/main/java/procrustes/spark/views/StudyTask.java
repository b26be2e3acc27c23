package procrustes.spark.views;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import procrustes.internal.stats.Accuracy;
import procrustes.internal.stats.Effort;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.ObservationReader;
import procrustes.internal.stats.RowCells;
import procrustes.internal.stats.Study;

/**
 * The one Spark task behind a view. It hands all runs to the code that gives the verdict, so the
 * two cannot disagree, and Spark has next to nothing to plan.
 */
final class StudyTask implements MapPartitionsFunction<Row, Row> {
  private static final long serialVersionUID = 1;

  /** A few rows, made only when they are due: a whole view may not fit in memory. */
  interface Batch extends Supplier<Stream<Row>> {}

  /** Makes a view's rows, in order. */
  interface Output extends Serializable {
    Stream<Batch> of(Study study, Supplier<Accuracy> accuracy);
  }

  private record Start(Observation run, double objective) {}

  private record Hit(String runId, double level, Effort spent) {}

  private final HashMap<String, Integer> positions = new HashMap<>();
  private final Output output;

  private StudyTask(String[] columns, Output output) {
    for (String column : columns) {
      positions.put(column, positions.size());
    }
    this.output = output;
  }

  /** Takes one of {@link ViewInputs}. */
  static Dataset<Row> apply(Dataset<Row> input, String columns, Output output) {
    return input
        .coalesce(1)
        .mapPartitions(
            new StudyTask(input.columns(), output), Encoders.row(StructType.fromDDL(columns)));
  }

  @Override
  public Iterator<Row> call(Iterator<Row> rows) {
    ObservationReader reader = new ObservationReader();
    List<Observation> runs = new ArrayList<>();
    List<Start> starts = new ArrayList<>();
    List<Hit> hits = new ArrayList<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      RowCells cells = cells(row, positions);
      if (cells.get("lower_bound") != null) {
        reader.addBound(cells);
      }
      Observation run = reader.read(cells);
      runs.add(run);
      if (cells.get(ViewInputs.TRACED_INITIAL) != null && cells.get("initial_objective") == null) {
        starts.add(new Start(run, cells.number(ViewInputs.TRACED_INITIAL)));
      }
      if (cells.get(ViewInputs.FIRST_HITS) != null) {
        addHits(run, row.getList(row.fieldIndex(ViewInputs.FIRST_HITS)), hits);
      }
    }
    Supplier<Accuracy> accuracy =
        () -> {
          Accuracy made = new Accuracy(runs);
          starts.forEach(start -> made.addInitial(start.run, start.objective));
          hits.forEach(hit -> made.addHit(hit.runId, hit.level, hit.spent));
          return made;
        };
    return flatten(output.of(Study.of(runs), accuracy).iterator());
  }

  private static RowCells cells(Row row, Map<String, Integer> positions) {
    return column -> {
      Integer position = positions.get(column);
      return position == null ? null : row.get(position);
    };
  }

  private static void addHits(Observation run, List<Row> points, List<Hit> hits) {
    for (int level = 0; level < points.size(); level++) {
      Row point = points.get(level);
      if (point != null) {
        hits.add(
            new Hit(run.runId(), Accuracy.LEVELS.get(level), Effort.atTracePoint(point::getAs)));
      }
    }
  }

  /** A stream's own flatMap would make all the rows of a problem class before it gave one. */
  private static Iterator<Row> flatten(Iterator<Batch> batches) {
    return new Iterator<>() {
      private Iterator<Row> batch = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!batch.hasNext() && batches.hasNext()) {
          batch = batches.next().get().toList().iterator();
        }
        return batch.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return batch.next();
      }
    };
  }
}

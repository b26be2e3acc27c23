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
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import procrustes.internal.stats.folder.History;
import procrustes.internal.stats.rank.Accuracy;
import procrustes.internal.stats.rows.Effort;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ObservationReader;
import procrustes.internal.stats.rows.RowCells;
import procrustes.internal.stats.rows.Runs;

/**
 * A Spark task behind a view. It hands all runs to the code that gives the verdict, so the two
 * cannot disagree, and makes its share of the rows.
 */
final class StudyTask implements Function2<Integer, Iterator<Row>, Iterator<Row>> {
  private static final long serialVersionUID = 1;

  /** A few rows, made only when they are due: a whole view may not fit in memory. */
  interface Batch extends Supplier<Stream<Row>> {}

  /** Makes a view's rows, in order. */
  interface Output extends Serializable {
    Stream<Batch> of(ViewRows rows);
  }

  /**
   * What a query needs of a view.
   *
   * @param fields the place of each of the columns in the view
   * @param tasks how many take the batches in turn
   */
  record Scan(Wanted wanted, List<String> columns, List<Integer> fields, int tasks)
      implements Serializable {}

  private record TracedStart(Observation run, double objective) {}

  private record TracedHit(String runId, double level, Effort spent) {}

  private final HashMap<String, Integer> positions = new HashMap<>();
  private final History history;
  private final Output output;

  private final Scan scan;

  StudyTask(String[] columns, History history, Output output, Scan scan) {
    this.history = history;
    this.scan = scan;
    for (String column : columns) {
      positions.put(column, positions.size());
    }
    this.output = output;
  }

  @Override
  public Iterator<Row> call(Integer task, Iterator<Row> rows) {
    ObservationReader reader = new ObservationReader();

    List<TracedStart> starts = new ArrayList<>();
    List<TracedHit> hits = new ArrayList<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      RowCells cells = cells(row, positions);
      if (cells.get("lower_bound") != null) {
        reader.addBound(cells);
      }
      Observation run = reader.read(cells);

      if (cells.get(ViewInputs.TRACED_INITIAL) != null && cells.get("initial_objective") == null) {
        starts.add(new TracedStart(run, cells.number(ViewInputs.TRACED_INITIAL)));
      }
      if (cells.get(ViewInputs.FIRST_HITS) != null) {
        addHits(run, row.getList(row.fieldIndex(ViewInputs.FIRST_HITS)), hits);
      }
    }
    Runs runs = reader.runs();
    Supplier<Accuracy> accuracy =
        () -> {
          Accuracy made = new Accuracy(runs);
          starts.forEach(start -> made.addInitial(start.run, start.objective));
          hits.forEach(hit -> made.addHit(hit.runId, hit.level, hit.spent));
          return made;
        };
    return flatten(output.of(new ViewRows(runs, history, accuracy, scan)).iterator(), task);
  }

  private static RowCells cells(Row row, Map<String, Integer> positions) {
    return column -> {
      Integer position = positions.get(column);
      return position == null ? null : row.get(position);
    };
  }

  private static void addHits(Observation run, List<Row> points, List<TracedHit> hits) {
    for (int level = 0; level < points.size(); level++) {
      Row point = points.get(level);
      if (point != null) {
        hits.add(
            new TracedHit(
                run.runId(), Accuracy.LEVELS.get(level), Effort.atTracePoint(point::getAs)));
      }
    }
  }

  /** A stream's own flatMap would make all the rows of a problem class before it gave one. */
  private Iterator<Row> flatten(Iterator<Batch> batches, int task) {
    return new Iterator<>() {
      private long seen;
      private Iterator<Row> batch = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!batch.hasNext() && batches.hasNext()) {
          Batch next = batches.next();
          if (seen++ % scan.tasks() == task) {
            batch = next.get().toList().iterator();
          }
        }
        return batch.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return RowFactory.create(scan.fields().stream().map(batch.next()::get).toArray());
      }
    };
  }
}

package procrustes.spark.report;

import static java.util.Comparator.comparingDouble;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import procrustes.internal.stats.rows.Effort;
import procrustes.internal.stats.rows.Measure;

/** The points of one run's trace: a column for each measure, and then one for each quantity. */
final class Trace {
  static final int COLUMNS = 6;

  private static final int WORK = 0;
  private static final int ITERATIONS = 1;
  private static final int SECONDS = 2;
  private static final int EXCESS = 3;
  private static final int GRADIENT_NORM = 4;
  private static final int FEASIBILITY = 5;

  static final List<Integer> QUANTITIES = List.of(EXCESS, GRADIENT_NORM, FEASIBILITY);

  private double[] cells = new double[16 * COLUMNS];
  private int points;
  private boolean sorted = true;

  /** Takes the points in any order. The excess is |F − F*|. */
  void add(Effort spent, double excess, double gradientNorm, double feasibility) {
    if (cells.length == points * COLUMNS) {
      cells = Arrays.copyOf(cells, cells.length + 48 * COLUMNS);
    }
    int at = points * COLUMNS;
    cells[at + WORK] = spent.work();
    cells[at + ITERATIONS] = spent.iterations();
    cells[at + SECONDS] = spent.seconds();
    cells[at + EXCESS] = excess;
    cells[at + GRADIENT_NORM] = gradientNorm;
    cells[at + FEASIBILITY] = feasibility;
    sorted &= points == 0 || cells[at - COLUMNS + ITERATIONS] <= spent.iterations();
    points++;
  }

  boolean isEmpty() {
    return points == 0;
  }

  /** What the run had spent at its last point. */
  double end(Measure measure) {
    sort();
    return cell(points - 1, column(measure));
  }

  /** What the run had spent at no more than so many points, evenly spaced among its own. */
  double[] grid(Measure measure, int most) {
    sort();
    return Selection.evenlySpaced(points, most)
        .mapToDouble(point -> cell(point, column(measure)))
        .toArray();
  }

  /**
   * A column at the last point within each of the ascending costs. It is NaN before the first
   * point, and if any point since the cost before is, so that thinning bridges no gap.
   */
  double[] sample(int column, Measure measure, double[] costs) {
    sort();
    double[] values = new double[costs.length];
    int reached = 0;
    for (int i = 0; i < costs.length; i++) {
      boolean gap = false;
      while (reached < points && cell(reached, column(measure)) <= costs[i]) {
        gap |= Double.isNaN(cell(reached++, column));
      }
      values[i] = gap || reached == 0 ? Double.NaN : cell(reached - 1, column);
    }
    return values;
  }

  private static int column(Measure measure) {
    return switch (measure) {
      case WORK -> WORK;
      case ITERATIONS -> ITERATIONS;
      case SECONDS -> SECONDS;
    };
  }

  private double cell(int point, int column) {
    return cells[point * COLUMNS + column];
  }

  private void sort() {
    if (!sorted) {
      cells =
          IntStream.range(0, points)
              .boxed()
              .sorted(comparingDouble(point -> cell(point, ITERATIONS)))
              .flatMapToDouble(i -> Arrays.stream(cells, i * COLUMNS, (i + 1) * COLUMNS))
              .toArray();
      sorted = true;
    }
  }
}

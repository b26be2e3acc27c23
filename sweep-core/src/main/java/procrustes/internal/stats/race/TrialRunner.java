package procrustes.internal.stats.race;

import static procrustes.internal.run.ColumnNames.CPU_SECONDS;
import static procrustes.internal.run.ColumnNames.EVALUATIONS;
import static procrustes.internal.run.ColumnNames.FAULT;
import static procrustes.internal.run.ColumnNames.GRADIENT_NORM;
import static procrustes.internal.run.ColumnNames.HESSIAN_PRODUCTS;
import static procrustes.internal.run.ColumnNames.N;
import static procrustes.internal.run.ColumnNames.OBJECTIVE;
import static procrustes.internal.run.ColumnNames.SETUP_SECONDS;
import static procrustes.internal.run.ColumnNames.SOLVE_SECONDS;
import static procrustes.internal.run.ColumnNames.STATUS;
import static procrustes.internal.run.ColumnNames.UNCOUNTED;
import static procrustes.internal.run.ColumnNames.WORK_CAP;

import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import procrustes.Status;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ObservationReader;
import procrustes.internal.stats.rows.RowCells;

/** Where a race's runs are done. Asking for a run again costs nothing. */
public interface TrialRunner {
  /**
   * A run to do.
   *
   * @param run its index in the sweep
   * @param workCap the evaluations and Hessian products after which it may be cut short
   */
  record Trial(int run, OptionalLong workCap) {}

  /**
   * How a run ended. One that was done earlier with no cap may have passed its cap.
   *
   * @param capped whether it was cut short, so that its work and seconds are only lower limits
   * @param excused whether it ended in an error that is not its solver's own
   * @param work 0 after an error, as are the seconds
   * @param uncounted whether its solver could work without being counted
   * @param objective the F at which it ended
   * @param leastMinimum see {@link Observation#leastMinimum}
   */
  record Finish(
      Status status,
      boolean capped,
      boolean excused,
      long work,
      double seconds,
      boolean uncounted,
      double objective,
      double leastMinimum) {
    /** The columns of {@code runs} that {@link #of} reads. */
    public static final List<String> COLUMNS =
        Stream.of(
                List.of(STATUS, FAULT, WORK_CAP, UNCOUNTED, EVALUATIONS, HESSIAN_PRODUCTS),
                List.of(SETUP_SECONDS, SOLVE_SECONDS, CPU_SECONDS, OBJECTIVE, GRADIENT_NORM, N))
            .flatMap(List::stream)
            .toList();

    public static Finish of(RowCells row) {
      double seconds = ObservationReader.undisturbedSeconds(row);
      double objective = row.number(OBJECTIVE);
      return new Finish(
          ObservationReader.status(row),
          row.get(WORK_CAP) != null,
          ObservationReader.isExcused(row),
          row.whole(EVALUATIONS) + row.whole(HESSIAN_PRODUCTS),
          Double.isNaN(seconds) ? 0 : seconds,
          row.flag(UNCOUNTED),
          objective,
          Observation.leastMinimum(objective, row.number(GRADIENT_NORM), (int) row.whole(N)));
    }

    boolean converged() {
      return status == Status.CONVERGED && !capped;
    }
  }

  /** Does the runs side by side, and returns how each ended. */
  List<Finish> run(List<Trial> trials) throws IOException;

  /** How many runs can go on at once. */
  int slots() throws IOException;
}

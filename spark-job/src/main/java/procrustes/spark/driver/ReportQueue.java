package procrustes.spark.driver;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.spark.util.AccumulatorV2;

/**
 * Brings each task's report to the driver as soon as the task has succeeded. A job's results would
 * come only with its last task. Spark merges one attempt of each task, and none that failed.
 */
final class ReportQueue extends AccumulatorV2<TaskReport, List<TaskReport>> {
  private static final long serialVersionUID = 1L;

  private final LinkedBlockingQueue<TaskReport> reports = new LinkedBlockingQueue<>();

  /** Takes the reports that have come, on the driver. It waits a while if there is none. */
  List<TaskReport> take(Duration patience) throws InterruptedException {
    List<TaskReport> taken = new ArrayList<>();
    TaskReport first = reports.poll(patience.toNanos(), TimeUnit.NANOSECONDS);
    if (first != null) {
      taken.add(first);
      reports.drainTo(taken);
    }
    return taken;
  }

  @Override
  public boolean isZero() {
    return reports.isEmpty();
  }

  @Override
  public ReportQueue copy() {
    ReportQueue copy = new ReportQueue();
    copy.merge(this);
    return copy;
  }

  @Override
  public void reset() {
    reports.clear();
  }

  @Override
  public void add(TaskReport report) {
    reports.add(report);
  }

  @Override
  public void merge(AccumulatorV2<TaskReport, List<TaskReport>> other) {
    reports.addAll(other.value());
  }

  @Override
  public List<TaskReport> value() {
    return List.copyOf(reports);
  }
}

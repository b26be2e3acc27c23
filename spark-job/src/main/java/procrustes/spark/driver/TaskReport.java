package procrustes.spark.driver;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import procrustes.internal.schedule.RunTime;
import procrustes.internal.schedule.Task;

/** How far a task got, and what its items took. It holds no result: those go to the folder. */
final class TaskReport implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Task task;
  private final float[] own;
  private final float[] setUp;
  private final BitSet errors = new BitSet();
  private int done;

  TaskReport(Task task) {
    this.task = task;
    own = new float[task.size()];
    setUp = new float[task.size()];
    Arrays.fill(own, Float.NaN);
  }

  /** Notes the end of the next item. */
  void add(RunTime time, boolean error) {
    own[done] = (float) time.own();
    setUp[done] = (float) time.setUp();
    errors.set(done++, error);
  }

  /** Notes that an earlier attempt at the task had committed the next item. */
  void skip() {
    done++;
  }

  Task task() {
    return task;
  }

  /** Returns how many of the task's first items are done. It hands back the others. */
  int done() {
    return done;
  }

  boolean isError(int position) {
    return errors.get(position);
  }

  /** Returns the times of the items that are done; null for those that were skipped. */
  List<@Nullable RunTime> times() {
    List<@Nullable RunTime> times = new ArrayList<>();
    for (int position = 0; position < done; position++) {
      times.add(Float.isNaN(own[position]) ? null : new RunTime(own[position], setUp[position]));
    }
    return times;
  }
}

package procrustes.internal.schedule;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Fills one task from a backlog.
 *
 * <p>As in guided self-scheduling, a task takes a small share of the work that remains for each
 * core. Tasks thus shrink towards the end, where they fill the gaps that long runs leave.
 */
final class Packing {
  private static final int TASKS_PER_SLOT = 4;

  /** Several times what it costs to launch a task. */
  private static final double SHORTEST_SECONDS = 0.1;

  /** The scheduler learns, and progress shows, only when a task ends. */
  static final double LONGEST_SECONDS = 10;

  /** One driver launches all tasks, so on many cores they must be longer. */
  private static final double MOST_TASKS_A_SECOND = 1000;

  private static final int MOST_RUNS = 10_000;

  /** Work to be done on an instance, in multiples of its set-up, before that is done again. */
  private static final int SET_UP_REUSE = 20;

  /** A task starts nothing more after this multiple of the time that it was meant to take. */
  private static final double OVERRUN = 1.5;

  /**
   * What the scheduler allows a task.
   *
   * @param seconds the time to aim at
   * @param sharingSeconds the time that it may take to save repeating a set-up
   * @param unmeasured how many items it may have whose cost is a guess
   */
  record TaskLimits(double seconds, double sharingSeconds, int unmeasured) {
    /** Returns the time to aim at, when the backlog holds the given work. */
    static double target(double work, int slots) {
      double shortest = Math.max(SHORTEST_SECONDS, slots / MOST_TASKS_A_SECOND);
      return Math.max(shortest, Math.min(LONGEST_SECONDS, work / slots / TASKS_PER_SLOT));
    }
  }

  private final Backlog backlog;
  private final CostModel costs;
  private final TaskLimits limits;
  private final List<Integer> items = new ArrayList<>();
  private double seconds;
  private int unmeasured;
  private int setUpGroup = Backlog.NONE;

  private Packing(Backlog backlog, CostModel costs, TaskLimits limits) {
    this.backlog = backlog;
    this.costs = costs;
    this.limits = limits;
  }

  /** Takes at least one item from a backlog that is not empty. */
  static Task next(int id, Backlog backlog, CostModel costs, TaskLimits limits) {
    Packing packing = new Packing(backlog, costs, limits);
    packing.fill();
    return new Task(
        id,
        packing.items.stream().mapToInt(Integer::intValue).toArray(),
        packing.seconds,
        OVERRUN * Math.max(SHORTEST_SECONDS, Math.max(packing.seconds, limits.seconds)));
  }

  private void fill() {
    int item = backlog.peek();
    if (costs.grid().isBound(item)) {
      take(item);
      return;
    }
    do {
      int first = items.size();
      take(item);
      if (costs.seconds(item) < SET_UP_REUSE * costs.setUpSeconds(item)) {
        backlog.siblings(item).forEach(this::takeIfItFits);
        putLongestLast(items.subList(first, items.size()));
      }
      item = backlog.peek();
    } while (item != Backlog.NONE && !costs.grid().isBound(item) && fits(item));
  }

  /** There they keep no others waiting. Runs that cost about as much keep their random order. */
  private void putLongestLast(List<Integer> runs) {
    double longest = runs.stream().mapToDouble(costs::seconds).max().orElseThrow();
    runs.sort(
        Comparator.comparingInt(
            run -> (int) (Math.log(costs.seconds(run) / longest) / Math.log(Backlog.SIMILAR))));
  }

  private void takeIfItFits(int item) {
    if (fits(item)) {
      take(item);
    }
  }

  private boolean fits(int item) {
    double setUp = costs.setUpSeconds(item);
    boolean savesSetUp = costs.setUpGroup(item) == setUpGroup && setUp > SHORTEST_SECONDS;
    double sharing = Math.min(SET_UP_REUSE * setUp, Math.max(2 * setUp, limits.sharingSeconds));
    return items.size() < MOST_RUNS
        && (savesSetUp || costs.samples(item) > 0 || unmeasured < limits.unmeasured)
        && seconds + addedSeconds(item) <= Math.max(limits.seconds, savesSetUp ? sharing : 0);
  }

  private void take(int item) {
    seconds += addedSeconds(item);
    setUpGroup = costs.setUpGroup(item);
    unmeasured += costs.samples(item) == 0 ? 1 : 0;
    items.add(item);
    backlog.take(item);
  }

  private double addedSeconds(int item) {
    boolean ready = costs.setUpGroup(item) == setUpGroup;
    return costs.seconds(item) + (ready ? 0 : costs.setUpSeconds(item));
  }
}

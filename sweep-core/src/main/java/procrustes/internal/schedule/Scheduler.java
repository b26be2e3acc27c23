package procrustes.internal.schedule;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Hands out tasks a few at a time, so that each is packed with all that has been measured so far.
 *
 * <p>The engine must start tasks in the order in which it gets them. Times are seconds on any one
 * clock. Not thread-safe.
 */
public final class Scheduler {
  /**
   * Tasks that wait for a core, at the least. They cover the time that a new job takes to start.
   */
  private static final int FEWEST_SPARE = 4;

  /** A task may take one more unmeasured run whenever each slot has finished this many items. */
  private static final int SLOW_START = 16;

  /** A shared set-up is worth a longer task, but must leave each slot this many. */
  private static final int FEWEST_TASKS_PER_SLOT = 4;

  /** Ranking again is worth its time after this many new measurements for each cell. */
  private static final double NEWS_A_CELL = 1.0 / 16;

  /** A task that has not reported. */
  private static final class Lease {
    final Task task;

    /** How many of its first items it still answers for. */
    int held;

    double started;

    Lease(Task task) {
      this.task = task;
      held = task.size();
    }

    double deadline() {
      return started + task.budget();
    }
  }

  private final CostModel costs;
  private final Backlog backlog;
  private final double storedWithin;
  private final IntPredicate stored;
  private final BitSet unfinished;
  private final Map<Integer, Lease> waiting = new LinkedHashMap<>();
  private final Map<Integer, Lease> running = new HashMap<>();
  private final Queue<Lease> deadlines =
      new PriorityQueue<>(Comparator.comparingDouble(Lease::deadline));
  private int tasks;
  private int measured;
  private int measuredAtRanking;
  private double finishedSeconds;

  /**
   * Prepares to have some items done.
   *
   * @param stored tells whether an item's result has been seen in the store
   * @param storedWithin the seconds after an item's end by which it should be so
   */
  public Scheduler(CostModel costs, BitSet items, IntPredicate stored, double storedWithin) {
    this.costs = costs;
    this.stored = stored;
    this.storedWithin = storedWithin;
    backlog = new Backlog(costs, items);
    unfinished = (BitSet) items.clone();
  }

  /** Returns the tasks to submit now, if any. Call it after each report, and now and then. */
  public List<Task> dispatch(Slots slots, double now) {
    if (backlog.isEmpty() && outstanding() < slots.present()) {
      reclaim(now);
    }
    List<Task> batch = new ArrayList<>();
    int planned = slots.planned();
    long spare = Math.max(FEWEST_SPARE, planned);
    // Waiting until half of the spare tasks have started makes for fewer, larger jobs.
    if (!backlog.isEmpty() && outstanding() <= planned + spare / 2) {
      rankIfStale(now);
      double idleShare = backlog.seconds() / Math.max(0, planned - outstanding());
      while (!backlog.isEmpty() && outstanding() < planned + spare) {
        Task task = Packing.next(tasks++, backlog, costs, limits(planned, idleShare));
        waiting.put(task.id(), new Lease(task));
        batch.add(task);
      }
    }
    noteStarts(slots.present(), now);
    return batch;
  }

  /**
   * Takes a task's report. Its other items go back to be packed again.
   *
   * @param times those of its first items; null for one that an earlier attempt had done
   */
  public void finish(int task, List<? extends @Nullable RunTime> times) {
    Lease lease = running.containsKey(task) ? running.remove(task) : waiting.remove(task);
    if (lease == null) {
      return;
    }
    for (int position = 0; position < times.size(); position++) {
      int item = lease.task.item(position);
      RunTime time = times.get(position);
      unfinished.clear(item);
      if (time != null) {
        costs.learn(item, time);
        finishedSeconds += time.own() + costs.setUpShare(item);
        measured++;
      }
    }
    release(lease, times.size());
  }

  /** Has an item done again, whose result was lost after its task had reported it. */
  public void repeat(int item) {
    unfinished.set(item);
    backlog.add(item);
  }

  /** Tells whether all tasks have reported, and nothing is left to hand out. */
  public boolean isDone() {
    return backlog.isEmpty() && outstanding() == 0;
  }

  /** Returns how many items no task has reported as done. */
  public int unfinished() {
    return unfinished.cardinality();
  }

  /** Returns the time to the end by the learned costs, or NaN before the first measurement. */
  public double secondsLeft(Slots slots, double now) {
    if (measured == 0) {
      return Double.NaN;
    }
    rankIfStale(now);
    double work = backlog.seconds();
    double longest = backlog.isEmpty() ? 0 : costs.estimate(backlog.lead()).total();
    for (Map<Integer, Lease> leases : List.of(waiting, running)) {
      for (Lease lease : leases.values()) {
        double elapsed = running.containsKey(lease.task.id()) ? now - lease.started : 0;
        double left = Math.max(0, expectedSeconds(lease) - elapsed);
        work += left;
        longest = Math.max(longest, left);
      }
    }
    return Math.max(longest, work / slots.present());
  }

  /** A task of one item may have been packed before anything like it was measured. */
  private double expectedSeconds(Lease lease) {
    return lease.held == 1 ? costs.estimate(lease.task.item(0)).total() : lease.task.seconds();
  }

  private int outstanding() {
    return waiting.size() + running.size();
  }

  private Packing.TaskLimits limits(int slots, double idleShare) {
    double target = Packing.TaskLimits.target(backlog.seconds(), slots);
    return new Packing.TaskLimits(
        idleShare < target ? idleShare : target,
        (finishedSeconds + backlog.seconds()) / slots / FEWEST_TASKS_PER_SLOT,
        1 + measured / slots / SLOW_START);
  }

  private void noteStarts(int slots, double now) {
    var oldest = waiting.values().iterator();
    while (running.size() < slots && oldest.hasNext()) {
      Lease lease = oldest.next();
      oldest.remove();
      lease.started = now;
      running.put(lease.task.id(), lease);
      if (lease.held > 1) {
        deadlines.add(lease);
      }
    }
  }

  private void rankIfStale(double now) {
    int news = measured - measuredAtRanking;
    if (news > 0 && (news >= measuredAtRanking || news >= NEWS_A_CELL * backlog.cells())) {
      Map<Integer, Double> underWay = new HashMap<>();
      for (Lease lease : running.values()) {
        if (lease.held == 1) {
          underWay.merge(costs.grid().cell(lease.task.item(0)), now - lease.started, Double::sum);
        }
      }
      backlog.rank(underWay);
      measuredAtRanking = measured;
    }
  }

  /**
   * A task that is deep in one long run cannot hand back the runs behind it, but will not start
   * them either. What it did before has been stored by now, which tells where it is. Should that be
   * wrong, some runs are done twice, and the store keeps one row of each.
   */
  private void reclaim(double now) {
    while (!deadlines.isEmpty() && deadlines.element().deadline() + storedWithin <= now) {
      Lease lease = deadlines.remove();
      if (running.containsKey(lease.task.id())) {
        int current = 0;
        while (current < lease.held && stored.test(lease.task.item(current))) {
          unfinished.clear(lease.task.item(current++));
        }
        release(lease, current + 1);
      }
    }
  }

  private void release(Lease lease, int kept) {
    while (lease.held > kept) {
      backlog.add(lease.task.item(--lease.held));
    }
  }
}

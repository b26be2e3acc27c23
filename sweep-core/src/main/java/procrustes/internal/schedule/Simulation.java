package procrustes.internal.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntFunction;

/**
 * A sweep played through the real scheduler, which learns each time only when its task has ended.
 * Spark's start, the JIT warm-up and the final compaction are left out.
 *
 * @param tasks how many tasks the scheduler made
 * @param seconds when the last of them ends
 * @param workSeconds the time on one core that sets up each instance once
 * @param longestRunSeconds the longest run with its set-up, which no number of cores can beat
 */
public record Simulation(
    int cores, int tasks, double seconds, double workSeconds, double longestRunSeconds) {
  /** The time for which a task holds its core besides its runs. */
  private static final double TASK_SECONDS = 0.02;

  /** The time from the scheduler's decision until a job's tasks can start. */
  private static final double JOB_SECONDS = 0.03;

  /** The driver's time for each task. It launches them one after another. */
  private static final double LAUNCH_SECONDS = 0.0005;

  private static final double STORED_WITHIN_SECONDS = 25;

  /** Schedules items by a cost model, which goes on learning, and gives each its actual time. */
  public static Simulation play(
      CostModel costs, BitSet items, IntFunction<RunTime> actual, int cores) {
    Engine engine = new Engine(costs, items, actual, cores);
    engine.run();
    Clock oneCore = new Clock(costs);
    double longest = 0;
    for (int item = items.nextSetBit(0); item >= 0; item = items.nextSetBit(item + 1)) {
      RunTime time = actual.apply(item);
      oneCore.add(item, time);
      longest = Math.max(longest, time.total());
    }
    return new Simulation(cores, engine.tasks, engine.now, oneCore.seconds, longest);
  }

  /** Plays items that each take what a cost model expects now. */
  public static Simulation expect(CostModel costs, BitSet items, int cores) {
    SweepGrid grid = costs.grid();
    RunTime[] expected = new RunTime[grid.cells()];
    Arrays.setAll(expected, cell -> costs.estimate(grid.item(cell, 0)));
    return play(costs, items, item -> expected[grid.cell(item)], cores);
  }

  /** Returns the share of all cores' time that goes into necessary work. */
  public double efficiency() {
    return seconds == 0 ? 0 : workSeconds / (cores * seconds);
  }

  /** The time of items done in turn on one core. */
  private static final class Clock {
    private final CostModel costs;
    private double seconds;
    private int setUpGroup = Backlog.NONE;
    private double paid;

    Clock(CostModel costs) {
      this.costs = costs;
    }

    void add(int item, RunTime time) {
      if (costs.setUpGroup(item) != setUpGroup) {
        setUpGroup = costs.setUpGroup(item);
        paid = 0;
      }
      seconds += time.own() + Math.max(0, time.setUp() - paid);
      paid = Math.max(paid, time.setUp());
    }
  }

  /** Stands in for Spark: each task goes to the core that is free first. */
  private static final class Engine {
    private record Submitted(Task task, double ready) {}

    private record Running(Task task, List<RunTime> times, double end) {}

    private final CostModel costs;
    private final IntFunction<RunTime> actual;
    private final Slots slots;
    private final Scheduler scheduler;
    private final float[] ends;
    private final Queue<Submitted> submitted = new ArrayDeque<>();
    private final Queue<Running> running =
        new PriorityQueue<>(Comparator.comparingDouble(Running::end));
    private double now;
    private double launched;
    private int tasks;

    Engine(CostModel costs, BitSet items, IntFunction<RunTime> actual, int cores) {
      this.costs = costs;
      this.actual = actual;
      slots = Slots.fixed(cores);
      ends = new float[items.length()];
      Arrays.fill(ends, Float.POSITIVE_INFINITY);
      scheduler = new Scheduler(costs, items, this::isStored, STORED_WITHIN_SECONDS);
    }

    void run() {
      while (!scheduler.isDone()) {
        for (Task task : scheduler.dispatch(slots, now)) {
          submitted.add(new Submitted(task, now + JOB_SECONDS));
        }
        while (running.size() < slots.present() && !submitted.isEmpty()) {
          start(submitted.remove());
        }
        // The driver also looks while nothing ends. Over long times, less often does as well.
        now = Math.min(running.element().end, now + Math.max(1, now / 1000));
        while (!running.isEmpty() && running.element().end <= now) {
          Running ended = running.remove();
          scheduler.finish(ended.task.id(), ended.times);
        }
      }
    }

    private boolean isStored(int item) {
      return ends[item] + STORED_WITHIN_SECONDS <= now;
    }

    private void start(Submitted next) {
      launched = Math.max(launched, Math.max(now, next.ready)) + LAUNCH_SECONDS;
      double start = launched + TASK_SECONDS;
      Clock clock = new Clock(costs);
      List<RunTime> times = new ArrayList<>();
      while (next.task.goesOn(times.size(), clock.seconds)) {
        int item = next.task.item(times.size());
        RunTime time = actual.apply(item);
        times.add(time);
        clock.add(item, time);
        ends[item] = (float) (start + clock.seconds);
      }
      running.add(new Running(next.task, times, start + clock.seconds));
      tasks++;
    }
  }
}

package procrustes.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SchedulerTest {
  private static final RunTime SECOND = new RunTime(1, 0);
  private static final double STORED_WITHIN = 25;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64, 100_000})
  void everyItemIsDoneOnceThoughTasksStopAnywhere(int slots) {
    SweepGrid grid = new SweepGrid(4, 60, 7);
    SplittableRandom random = new SplittableRandom(slots);
    BitSet items = new BitSet();
    random.ints(1500, 0, 4 * 60 * 8).forEach(items::set);
    var costs = new CostModel(grid, run -> new RunTime(1e-3, 1e-3), problem -> problem == 0);
    Scheduler scheduler = new Scheduler(costs, items, item -> false, STORED_WITHIN);

    List<Integer> done = new ArrayList<>();
    Queue<Task> out = new ArrayDeque<>();
    while (!scheduler.isDone()) {
      out.addAll(scheduler.dispatch(Slots.fixed(slots), 0));
      Task task = out.remove();
      int count = 1 + random.nextInt(task.size());
      done.addAll(items(task).subList(0, count));
      assertThat(task.size() == 1 || items(task).stream().noneMatch(grid::isBound)).isTrue();
      scheduler.finish(task.id(), Collections.nCopies(count, new RunTime(1e-3, 1e-3)));
    }

    assertThat(done.stream().sorted().toList()).isEqualTo(items.stream().boxed().toList());
    assertThat(scheduler.unfinished()).isZero();
  }

  @Test
  void eachCellIsMeasuredBeforeAnyIsRepeatedAndThenTheLongestGoesFirst() {
    SweepGrid grid = new SweepGrid(1, 50, 5);
    Scheduler scheduler = scheduler(new CostModel(grid, run -> SECOND, problem -> false));

    List<Task> first = scheduler.dispatch(Slots.fixed(1), 0);
    assertThat(first).extracting(SchedulerTest::items).allMatch(items -> items.size() == 1);
    assertThat(first)
        .extracting(task -> grid.column(task.item(0)))
        .containsExactlyInAnyOrder(0, 1, 2, 3, 4);
    for (Task task : first) {
      scheduler.finish(task.id(), List.of(new RunTime(task.item(0) == 3 ? 100 : 1, 0)));
    }

    assertThat(scheduler.dispatch(Slots.fixed(1), 104))
        .extracting(task -> grid.column(task.item(0)))
        .containsOnly(3);
  }

  @Test
  void executorsThatComeGetTasksAndThoseThatAreExpectedAreAskedFor() {
    Scheduler scheduler =
        scheduler(new CostModel(new SweepGrid(1, 10_000, 1), run -> SECOND, problem -> false));

    int out = scheduler.dispatch(Slots.fixed(4), 0).size();
    assertThat(out).isBetween(5, 8);
    out += scheduler.dispatch(Slots.fixed(100), 1).size();
    assertThat(out).isBetween(101, 200);
    assertThat(scheduler.dispatch(Slots.fixed(10), 2)).isEmpty();
    assertThat(out + scheduler.dispatch(new Slots(100, 500), 3).size()).isBetween(501, 1000);
  }

  @Test
  void runsBehindAnEndlessOneGoToIdleCores() {
    CostModel costs = new CostModel(new SweepGrid(1, 10, 1), run -> SECOND, problem -> false);
    costs.learn(0, new RunTime(1e-3, 0));
    BitSet stored = new BitSet();
    Scheduler scheduler = scheduler(costs, stored::get);
    Task stuck = scheduler.dispatch(Slots.fixed(1), 0).get(0);
    assertThat(stuck.size()).isGreaterThan(5);
    items(stuck).subList(0, 3).forEach(stored::set);

    assertThat(scheduler.dispatch(Slots.fixed(8), STORED_WITHIN - 1)).isEmpty();
    List<Task> relief = scheduler.dispatch(Slots.fixed(8), STORED_WITHIN + 1);

    assertThat(relief.stream().flatMap(task -> items(task).stream()))
        .containsExactlyInAnyOrderElementsOf(items(stuck).subList(4, stuck.size()));
    scheduler.finish(stuck.id(), Collections.nCopies(4, SECOND));
    assertThat(scheduler.dispatch(Slots.fixed(8), 1000)).isEmpty();
  }

  /** The times are of runs that share a task, that share a set-up, and that each need a task. */
  @ParameterizedTest
  @CsvSource({"0.001, 0, 1, 200", "0.01, 0.05, 1, 200", "30, 0, 1, 200", "30, 0, 200, 1"})
  void twoSolversOfLikeCostMeetEachInstanceTogetherAndEitherMayBeFirst(
      double own, double setUp, int problems, int seeds) {
    SweepGrid grid = new SweepGrid(problems, seeds, 2);
    IntFunction<RunTime> time = run -> new RunTime(own * (1 + 0.2 * (run % 2)), setUp);
    Scheduler scheduler = scheduler(new CostModel(grid, time, problem -> false));
    List<Integer> runs = new ArrayList<>();
    while (!scheduler.isDone()) {
      for (Task task : scheduler.dispatch(Slots.fixed(2), 0)) {
        items(task).forEach(item -> runs.add(grid.run(item)));
        scheduler.finish(
            task.id(), items(task).stream().map(item -> time.apply(grid.run(item))).toList());
      }
    }
    int[] leads =
        IntStream.range(0, 200)
            .map(pair -> runs.indexOf(2 * pair) - runs.indexOf(2 * pair + 1))
            .toArray();
    assertThat(leads).containsOnly(-1, 1);
    assertThat(IntStream.of(leads).filter(lead -> lead > 0).count()).isBetween(75L, 125L);
  }

  @Test
  void aLostRunIsHandedOutAgain() {
    Scheduler scheduler =
        scheduler(new CostModel(new SweepGrid(1, 1, 1), run -> SECOND, problem -> false));
    scheduler.finish(scheduler.dispatch(Slots.fixed(2), 0).get(0).id(), List.of(SECOND));
    assertThat(scheduler.isDone()).isTrue();

    scheduler.repeat(0);

    assertThat(scheduler.isDone()).isFalse();
    assertThat(scheduler.dispatch(Slots.fixed(2), 30).stream().map(SchedulerTest::items))
        .containsExactly(List.of(0));
  }

  @Test
  void theTimeLeftComesFromMeasurementsAndNotFromThePrior() {
    Scheduler scheduler =
        scheduler(new CostModel(new SweepGrid(1, 101, 1), run -> SECOND, problem -> false));
    Task first = scheduler.dispatch(Slots.fixed(1), 0).get(0);
    assertThat(scheduler.secondsLeft(Slots.fixed(1), 10)).isNaN();

    scheduler.finish(first.id(), List.of(new RunTime(60, 0)));

    assertThat(scheduler.secondsLeft(Slots.fixed(1), 60)).isCloseTo(6000, within(1e-6));
    assertThat(scheduler.secondsLeft(Slots.fixed(4), 60)).isCloseTo(1500, within(1e-6));
    assertThat(scheduler.secondsLeft(Slots.fixed(1000), 60)).isCloseTo(60, within(1e-6));
  }

  @Test
  void aCellThatHasNotRunBorrowsFromItsProblemAndItsSolver() {
    SweepGrid grid = new SweepGrid(2, 1, 2);
    CostModel costs = new CostModel(grid, run -> new RunTime(run < 2 ? 1 : 8, 0), problem -> false);

    costs.learn(grid.itemOf(0), new RunTime(2, 0));
    costs.learn(grid.itemOf(1), new RunTime(200, 0));

    assertThat(costs.estimate(grid.itemOf(2)).own()).isCloseTo(16, within(1e-9));
    assertThat(costs.estimate(grid.itemOf(3)).own()).isCloseTo(1600, within(1e-9));
  }

  private static Scheduler scheduler(CostModel costs) {
    return scheduler(costs, item -> false);
  }

  private static Scheduler scheduler(CostModel costs, IntPredicate stored) {
    return new Scheduler(costs, costs.grid().allRuns(), stored, STORED_WITHIN);
  }

  private static List<Integer> items(Task task) {
    return IntStream.range(0, task.size()).map(task::item).boxed().toList();
  }
}

package procrustes.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SimulationTest {
  private static final double[] SIZES = {0.002, 0.02, 0.2, 2};

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.01, 1})
  void slotsStayBusyThoughAnEighthOfTheRunsTake300TimesLongerForNoVisibleReason(double quick) {
    List<RunTime> times = new ArrayList<>(Collections.nCopies(4200, new RunTime(quick, 0)));
    times.addAll(Collections.nCopies(600, new RunTime(300 * quick, 0)));
    for (SweepGrid grid : List.of(new SweepGrid(1, 4800, 1), new SweepGrid(3, 100, 16))) {
      for (int seed = 0; seed < 3; seed++) {
        Collections.shuffle(times, new Random(seed));

        Simulation played = play(grid, run -> new RunTime(1e-4, 1e-4), times::get, 32);

        assertThat(played.efficiency()).isBetween(0.85, 1.0);
      }
    }
  }

  /** About ten minutes on two cores, and one on a thousand. */
  @ParameterizedTest
  @CsvSource({"2, 50", "1000, 2500"})
  void coresStayBusyThoughEstimatesAreWrongTenfold(int cores, int seeds) {
    SweepGrid grid = new SweepGrid(SIZES.length, seeds, 10);
    int runsAProblem = seeds * 10;
    double[] noise = new SplittableRandom(1).doubles(4L * runsAProblem, 0.2, 1.8).toArray();
    for (int size = 0; size < SIZES.length; size += SIZES.length - 1) {
      int underestimated = size;
      IntFunction<RunTime> prior =
          run -> {
            double seconds = SIZES[run / runsAProblem];
            return new RunTime(seconds / (run / runsAProblem == underestimated ? 10 : 1), 0);
          };
      IntFunction<RunTime> actual =
          run ->
              new RunTime(SIZES[run / runsAProblem] * noise[run], 0.2 * SIZES[run / runsAProblem]);

      Simulation played = play(grid, prior, actual, cores);
      assertThat(played.efficiency()).isBetween(0.9, 1.0);
    }
  }

  @Test
  void aCostlyInstanceIsGeneratedOnce() {
    IntFunction<RunTime> times = run -> new RunTime(0.1, 10);

    assertThat(play(new SweepGrid(1, 100, 10), times, times, 4).efficiency()).isGreaterThan(0.99);
  }

  @Test
  void aCostlySetUpThatAllSeedsShareIsNotRepeatedForEach() {
    SweepGrid grid = new SweepGrid(1, 2000, 1);
    CostModel costs = new CostModel(grid, run -> new RunTime(0.5, 10), problem -> true);

    assertThat(Simulation.expect(costs, grid.allRuns(), 2).efficiency()).isGreaterThan(0.85);
  }

  @Test
  void oneInstanceIsSpreadOverCoresThatWouldBeIdle() {
    IntFunction<RunTime> times = run -> new RunTime(100, 10);

    assertThat(play(new SweepGrid(1, 1, 10), times, times, 16).seconds()).isBetween(110.0, 111.0);
  }

  @Test
  void aSweepThatLooksShortStillReachesEveryCore() {
    Simulation played =
        play(
            new SweepGrid(1, 500, 10),
            run -> new RunTime(0.01, 0.001),
            run -> new RunTime(1, 0),
            1000);

    assertThat(played.efficiency()).isBetween(0.85, 1.0);
  }

  /** The second has no two runs of one cell, so nothing but the slow start can fill its tasks. */
  @ParameterizedTest
  @CsvSource({"1, 50000, 4", "500, 1, 100"})
  void tinyRunsMakeFewTasks(int problems, int seeds, int solvers) {
    IntFunction<RunTime> times = run -> new RunTime(7e-5, 2e-5);

    assertThat(play(new SweepGrid(problems, seeds, solvers), times, times, 2).tasks())
        .isLessThan(500);
  }

  @Test
  void eachTaskGoesToTheCoreThatIsFreeFirst() {
    IntFunction<RunTime> times = run -> new RunTime(30 + 10 * run, 0);

    Simulation played = play(new SweepGrid(3, 1, 1), times, times, 2);

    assertThat(played.seconds()).isBetween(70.0, 70.5);
    assertThat(played.workSeconds()).isEqualTo(120);
    assertThat(played.longestRunSeconds()).isEqualTo(50);
  }

  private static Simulation play(
      SweepGrid grid, IntFunction<RunTime> prior, IntFunction<RunTime> actual, int cores) {
    CostModel costs = new CostModel(grid, prior, problem -> false);
    return Simulation.play(costs, grid.allRuns(), item -> actual.apply(grid.run(item)), cores);
  }
}

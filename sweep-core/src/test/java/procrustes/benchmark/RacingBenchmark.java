package procrustes.benchmark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import procrustes.internal.run.Columns;
import procrustes.internal.run.RunResult;
import procrustes.internal.run.Runner;
import procrustes.internal.run.Sweep;
import procrustes.internal.solve.Outcome;
import procrustes.internal.spec.Specs;
import procrustes.internal.stats.race.Race;
import procrustes.internal.stats.race.RacePlan;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.race.Standings;
import procrustes.internal.stats.race.TrialRunner;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.ObservationReader;

/**
 * How close {@code tune} comes to the full grid's best solver, and for what share of its work. It
 * runs the whole grid of 48 solvers and 200 instances for each repeat, and races over those runs.
 * Its figures are counts, so they are the same on every machine.
 */
public final class RacingBenchmark {
  private static final String SPEC =
      """
      problems: {family: wopp, structure: [2, 3], size: %s}
      solvers:
        - theta: {uniform: [0.5, 1]}
          kappa: {uniform: [0.1, 0.9]}
          mu: {uniform: [0, 1]}
          memory: {integers: [0, 20]}
          secant: [riemannian, euclidean]
          samples: 24
      seeds: {from: %d, to: %d}
      stop: {max_iterations: 3000}
      record: {traces: false, certificate: none}
      """;

  private RacingBenchmark() {}

  private record Repeat(double excess, double share) {}

  /** Takes the size of X, such as 30x6, and the number of repeats. */
  public static void main(String[] args) {
    List<Repeat> repeats =
        IntStream.rangeClosed(1, Integer.parseInt(args[1]))
            .parallel()
            .mapToObj(
                number ->
                    repeat(
                        Specs.read(
                            SPEC.formatted(args[0], 1000 * number + 1, 1000 * number + 100))))
            .toList();
    repeats.forEach(
        repeat ->
            System.out.printf(
                Locale.ROOT,
                "%.1f%% above the best, for %.1f%% of the work%n",
                100 * repeat.excess,
                100 * repeat.share));
    long good =
        repeats.stream().filter(repeat -> repeat.excess <= 0.05 && repeat.share <= 0.1).count();
    System.out.println(good + " of " + repeats.size() + " within 5% for at most a tenth");
  }

  private static Repeat repeat(Sweep sweep) {
    Runner runner = new Runner(sweep.recording(), "", () -> false);
    List<TrialRunner.Finish> grid = new ArrayList<>();
    Map<String, Double> logWork = new HashMap<>();
    for (int run = 0; run < sweep.size(); run++) {
      Outcome outcome = runner.run(sweep.run(run)).outcome();
      long work = outcome.last().evaluations();
      grid.add(new TrialRunner.Finish(outcome.status(), false, false, work, 0, false, 0, 0));
      logWork.merge(
          sweep.run(run).settings().label(),
          Math.log((double) work) * sweep.solverCount() / sweep.size(),
          Double::sum);
    }
    RaceRecord record = race(sweep, grid, runner);
    double leader = logWork.get(record.solvers().get(0).label());
    return new Repeat(
        Math.expm1(leader - Collections.min(logWork.values())),
        record.spent().cost() / grid.stream().mapToLong(TrialRunner.Finish::work).sum());
  }

  private static RaceRecord race(Sweep sweep, List<TrialRunner.Finish> grid, Runner runner) {
    TrialRunner stored =
        new TrialRunner() {
          @Override
          public List<Finish> run(List<Trial> trials) {
            return trials.stream().map(trial -> grid.get(trial.run())).toList();
          }

          @Override
          public int slots() {
            return 1;
          }
        };
    try {
      Standings standings = new Race(new RacePlan(sweep), Measure.WORK, stored).run(line -> {});
      Sweep finals = standings.finals().sweep();
      ObservationReader reader = new ObservationReader();

      for (int run = 0; run < finals.size(); run++) {
        RunResult result = runner.run(finals.run(run));
        Map<String, Object> row = new HashMap<>();
        Columns.RUNS.forEach(column -> row.put(column.name(), column.value().apply(result)));
        reader.read(row::get);
      }
      return standings.record(reader.runs());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}

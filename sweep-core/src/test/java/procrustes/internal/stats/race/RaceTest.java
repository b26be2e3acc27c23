package procrustes.internal.stats.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.assertj.core.api.InstanceOfAssertFactories;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.spec.Specs;
import procrustes.internal.stats.rows.Measure;

class RaceTest {
  private static final String SPEC =
      """
      problems: {family: wopp, structure: [2, 3], size: 6x2}
      solvers: {kappa: {uniform: [0.1, 0.9]}, eta: {uniform: [0, 1]}, secant: [riemannian, euclidean], samples: 24}
      seeds: {from: 1, to: 100}
      """;
  private static final Sweep SWEEP = Specs.read(SPEC);

  /** κ = 0.5 is best, the Euclidean secant costs three times as much, and η does nothing. */
  private static IntBinaryOperator landscape(long seed) {
    return (instance, solver) -> {
      SolverConfig config = SWEEP.solvers().get(solver);
      double shape = 1 + 8 * Math.pow(config.get(Parameters.KAPPA) - 0.5, 2);
      double secant = config.get(Parameters.SECANT) == Parameters.Secant.EUCLIDEAN ? 3 : 1;
      double hardness = 0.4 * new SplittableRandom(seed * 1000 + instance).nextGaussian();
      double noise =
          0.2 * new SplittableRandom(-(seed * 1000 + instance) * 100 - solver).nextGaussian();
      return (int) (500 * shape * secant * Math.exp(hardness + noise));
    };
  }

  private static RaceRecord race(MadeUpTrials runner, Measure measure) throws IOException {
    Standings standings = new Race(new RacePlan(SWEEP), measure, runner).run(line -> {});
    return new RaceRecord(
        measure,
        List.of(),
        standings.racers(),
        standings.keyEffects(),
        null,
        standings.spending(List.of()));
  }

  private static SolverConfig leader(RaceRecord record) {
    return SWEEP.solvers().stream()
        .filter(solver -> solver.label().equals(record.solvers().get(0).label()))
        .findFirst()
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"WORK", "SECONDS"})
  void findsANearlyBestSolverAndTheKeysThatMatter(Measure measure) throws IOException {
    RaceRecord record = race(new MadeUpTrials(SWEEP, 2, landscape(1)), measure);
    assertThat(leader(record).get(Parameters.KAPPA)).isBetween(0.42, 0.58);
    assertThat(leader(record).get(Parameters.SECANT)).isEqualTo(Parameters.Secant.RIEMANNIAN);
    assertThat(record.keys())
        .extracting("key", "matters")
        .containsExactly(tuple("secant", true), tuple("kappa", true), tuple("eta", false));
    assertThat(record.spent().cost()).isLessThan(record.spent().gridCost() / 10);
  }

  @Test
  void theCoresAndWhatIsStoredChangeNothing() throws IOException {
    IntBinaryOperator spiky =
        (instance, solver) ->
            landscape(2).applyAsInt(instance, solver) * ((instance + solver) % 23 == 0 ? 9 : 1);
    RaceRecord alone = race(new MadeUpTrials(SWEEP, 1, spiky), Measure.WORK);
    assertThat(alone.solvers()).anyMatch(racer -> racer.capped() > 0);

    MadeUpTrials wide = new MadeUpTrials(SWEEP, 300, spiky);
    assertThat(race(wide, Measure.WORK)).isEqualTo(alone);
    assertThat(wide.widths).first(InstanceOfAssertFactories.INTEGER).isGreaterThanOrEqualTo(300);
    assertThat(wide.widths.stream().filter(width -> width > 0 && width < 300))
        .as("narrow rounds, which only the plan's end allows")
        .hasSizeLessThanOrEqualTo(1);

    MadeUpTrials stored = new MadeUpTrials(SWEEP, 7, spiky);
    stored.hasWholeGrid = true;
    assertThat(race(stored, Measure.WORK)).isEqualTo(alone);
  }

  @Test
  void aSolverThatFailsQuicklyDoesNotLead() throws IOException {
    RaceRecord record =
        race(
            new MadeUpTrials(
                SWEEP,
                2,
                (instance, solver) -> solver > 0 ? 500 + solver : instance % 3 == 0 ? -3 : 300),
            Measure.WORK);
    assertThat(leader(record)).isSameAs(SWEEP.solvers().get(1));
  }

  @Test
  void hopelessRunsAreCappedAndCapsThatCutEveryoneGrow() throws IOException {
    MadeUpTrials runner =
        new MadeUpTrials(
            SWEEP,
            2,
            (instance, solver) ->
                solver > 5 ? -50_000 : (instance % 100 == 0 ? 10 : 1000) + (instance + solver) % 7);
    RaceRecord record = race(runner, Measure.WORK);
    assertThat(runner.done.values().stream().filter(work -> work == 50_000))
        .as("only the first round has no cap")
        .hasSize(2 * 42);
    assertThat(SWEEP.solvers().indexOf(leader(record))).isLessThanOrEqualTo(5);
  }

  @Test
  void aSolverThatWorksUnseenRacesByTimeAlone() throws IOException {
    for (Measure measure : List.of(Measure.WORK, Measure.SECONDS)) {
      MadeUpTrials runner = new MadeUpTrials(SWEEP, 2, (instance, solver) -> 10 * (solver + 1));
      runner.uncountedSolver = 0;
      assertThat(leader(race(runner, measure)))
          .isSameAs(SWEEP.solvers().get(measure == Measure.WORK ? 1 : 0));
    }
  }

  @Test
  void aCheapSolverThatSometimesFailsMeetsASteadyOneInTheFinals() throws IOException {
    IntBinaryOperator work =
        (instance, solver) -> solver < 2 ? (instance % 4 == 1 ? -1 : 10 + solver) : 1000 + solver;
    assertThat(finalists(SWEEP, new MadeUpTrials(SWEEP, 2, work))).contains(SWEEP.solvers().get(2));
  }

  @Test
  void anErrorThatIsNotTheSolversOwnCountsAgainstNobody() throws IOException {
    MadeUpTrials runner =
        new MadeUpTrials(
            SWEEP,
            2,
            (instance, solver) ->
                solver == 1 ? (instance % 2 == 1 ? -1 : 100) : solver == 0 ? -1 : 120);
    int solvers = SWEEP.solverCount();
    runner.excused = run -> run % solvers == 1 && run / solvers % 2 == 1;
    RaceRecord record = race(runner, Measure.WORK);
    assertThat(leader(record)).isSameAs(SWEEP.solvers().get(1));
    assertThat(record.solvers().get(0).failures()).isZero();

    runner.excused = run -> run % solvers == 0;
    assertThat(race(runner, Measure.WORK).solvers())
        .last()
        .extracting("fate", "instances")
        .containsExactly(RaceRecord.Fate.ERRORS, 2);
  }

  @Test
  void withVeryManyProblemsTheFirstRoundHasEveryKind() throws IOException {
    Sweep sweep =
        Specs.read(
            """
            problems:
              - {family: wopp, structure: 1, size: {from: 300x2, to: 500x2, step: 1x0}}
              - {family: wopp, structure: [2, 3], size: [6x2, 40x2]}
              - {family: kohn-sham, size: 10x2}
            solvers: {theta: [0, 1]}
            seeds: {from: 1, to: 5}
            """);
    RacePlan plan = new RacePlan(sweep);
    assertThat(plan.roundEnd(2)).isEqualTo(60);
    assertThat(IntStream.range(0, 60).map(plan::problem)).contains(201, 202, 203, 204, 205);
  }

  /** The best solver is the worst on the easy problems, by up to 8 times, and best by its mean. */
  @Test
  void theBestSolverIsRarelyLostThoughItIsTheWorstOnMostProblems() throws IOException {
    Random random = new Random(1);
    Map<Integer, Sweep> sweeps = new HashMap<>();
    int lost = 0;
    for (int race = 0; race < 500; race++) {
      int problems = List.of(5, 10, 20, 40, 100).get(race % 5);
      Sweep sweep = sweeps.computeIfAbsent(problems, RaceTest::unlike);
      List<Integer> order = new ArrayList<>(IntStream.range(0, problems).boxed().toList());
      Collections.shuffle(order, random);
      int easy = problems * (1 + random.nextInt(4)) / 5;
      int best = random.nextInt(6);
      double loss = 0.2 + 1.9 * random.nextDouble();
      double gain = (loss * easy + 0.2 * problems) / (problems - easy);
      int[] work = new int[sweep.size()];
      for (int run = 0; run < work.length; run++) {
        boolean isEasy = order.get(run / 6 / 20) < easy;
        double own = run % 6 != best ? 0.01 * (run % 6) : isEasy ? loss : -gain;
        work[run] = (int) (50 * Math.exp((isEasy ? 0 : gain) + own + 0.2 * random.nextGaussian()));
      }
      MadeUpTrials runner =
          new MadeUpTrials(sweep, 1, (instance, solver) -> work[6 * instance + solver]);
      lost += finalists(sweep, runner).get(0).equals(sweep.solvers().get(best)) ? 0 : 1;
    }

    assertThat(lost).isLessThanOrEqualTo(25);
  }

  private static Sweep unlike(int problems) {
    return Specs.read(
        """
        problems: {family: wopp, structure: 2, size: {from: 101x2, to: %dx2, step: 1x0}}
        solvers: {memory: [1, 2, 3, 4, 5, 6]}
        seeds: {from: 1, to: 20}
        """
            .formatted(100 + problems));
  }

  private static List<SolverConfig> finalists(Sweep sweep, MadeUpTrials runner) throws IOException {
    return new Race(new RacePlan(sweep), Measure.WORK, runner)
        .run(line -> {})
        .finals()
        .sweep()
        .solvers();
  }

  @ParameterizedTest
  @CsvSource({"100, 71, 100", "20, 11, 40", "6, 7, 36"})
  void theFinalsUseSeedsThatTheRaceCannot(int seeds, long firstFresh, long lastFresh)
      throws IOException {
    Sweep sweep = Specs.read(SPEC.replace("to: 100", "to: " + seeds));
    RacePlan plan = new RacePlan(sweep);
    Sweep finals =
        new Race(
                plan,
                Measure.WORK,
                new MadeUpTrials(sweep, 2, (instance, solver) -> 10 * (solver + 1)))
            .run(line -> {})
            .finals()
            .sweep();
    assertThat(finals.seeds())
        .containsExactly(LongStream.rangeClosed(firstFresh, lastFresh).toArray());
    assertThat(
            IntStream.range(0, plan.length())
                .mapToLong(position -> sweep.run(plan.run(position, 0)).seed())
                .max())
        .hasValue(firstFresh - 1);
    assertThat(finals.solvers())
        .extracting(SolverConfig::label)
        .containsExactly(
            sweep.solvers().get(0).label(),
            sweep.solvers().get(1).label(),
            "projected-gradient θ=1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "to: 100 | to: 3 | seeds | too few seeds to race",
        "samples: 24 | samples: 24, tolerance: [1e-3, 1e-6] | solvers | differ in tolerance",
        "samples: 24 | samples: 24, max_iterations: [5, 6] | solvers | differ only in max_iterations",
        "[riemannian, euclidean], samples: 24 | riemannian, samples: 1 | solvers | at least two solvers",
        "wopp, structure: [2, 3], size: 6x2 | laplacian, size: 9 | problems | the seed changes nothing"
      })
  void saysWhatKeepsASweepFromBeingRaced(String good, String bad, String key, String cause) {
    RacePlan.Obstacle obstacle =
        RacePlan.obstacle(Specs.read(SPEC.replace(good, bad))).orElseThrow();
    assertThat(obstacle.key()).isEqualTo(key);
    assertThat(obstacle.cause()).contains(cause);
  }
}

package procrustes.internal.stats.race;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.util.List;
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
import procrustes.internal.stats.Measure;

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

  private static RaceRecord race(MadeUpTrack track, Measure measure) throws IOException {
    Standings standings = new Race(new Course(SWEEP), measure, track).run(line -> {});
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
    RaceRecord record = race(new MadeUpTrack(SWEEP, 2, landscape(1)), measure);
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
    RaceRecord alone = race(new MadeUpTrack(SWEEP, 1, spiky), Measure.WORK);
    assertThat(alone.solvers()).anyMatch(racer -> racer.capped() > 0);

    MadeUpTrack wide = new MadeUpTrack(SWEEP, 300, spiky);
    assertThat(race(wide, Measure.WORK)).isEqualTo(alone);
    assertThat(wide.widths).first(InstanceOfAssertFactories.INTEGER).isGreaterThanOrEqualTo(300);
    assertThat(wide.widths.stream().filter(width -> width > 0 && width < 300))
        .as("narrow rounds, which only the course's end allows")
        .hasSizeLessThanOrEqualTo(1);

    MadeUpTrack stored = new MadeUpTrack(SWEEP, 7, spiky);
    stored.hasWholeGrid = true;
    assertThat(race(stored, Measure.WORK)).isEqualTo(alone);
  }

  @Test
  void aSolverThatFailsQuicklyDoesNotLead() throws IOException {
    RaceRecord record =
        race(
            new MadeUpTrack(
                SWEEP,
                2,
                (instance, solver) -> solver > 0 ? 500 + solver : instance % 3 == 0 ? -3 : 300),
            Measure.WORK);
    assertThat(leader(record)).isSameAs(SWEEP.solvers().get(1));
  }

  @Test
  void hopelessRunsAreCappedAndCapsThatCutEveryoneGrow() throws IOException {
    MadeUpTrack track =
        new MadeUpTrack(
            SWEEP,
            2,
            (instance, solver) ->
                solver > 5 ? -50_000 : (instance % 100 == 0 ? 10 : 1000) + (instance + solver) % 7);
    RaceRecord record = race(track, Measure.WORK);
    assertThat(track.done.values().stream().filter(work -> work == 50_000))
        .as("only the first round has no cap")
        .hasSize(2 * 42);
    assertThat(SWEEP.solvers().indexOf(leader(record))).isLessThanOrEqualTo(5);
  }

  @Test
  void aSolverThatWorksUnseenRacesByTimeAlone() throws IOException {
    for (Measure measure : List.of(Measure.WORK, Measure.SECONDS)) {
      MadeUpTrack track = new MadeUpTrack(SWEEP, 2, (instance, solver) -> 10 * (solver + 1));
      track.uncountedSolver = 0;
      assertThat(leader(race(track, measure)))
          .isSameAs(SWEEP.solvers().get(measure == Measure.WORK ? 1 : 0));
    }
  }

  @ParameterizedTest
  @CsvSource({"100, 71, 100", "20, 11, 40", "6, 7, 36"})
  void theFinalsUseSeedsThatTheRaceCannot(int seeds, long firstFresh, long lastFresh)
      throws IOException {
    Sweep sweep = Specs.read(SPEC.replace("to: 100", "to: " + seeds));
    Course course = new Course(sweep);
    Sweep finals =
        new Race(
                course,
                Measure.WORK,
                new MadeUpTrack(sweep, 2, (instance, solver) -> 10 * (solver + 1)))
            .run(line -> {})
            .finals()
            .sweep();
    assertThat(finals.seeds())
        .containsExactly(LongStream.rangeClosed(firstFresh, lastFresh).toArray());
    assertThat(
            IntStream.range(0, course.length())
                .mapToLong(position -> sweep.run(course.run(position, 0)).seed())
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
    Course.Obstacle obstacle = Course.obstacle(Specs.read(SPEC.replace(good, bad))).orElseThrow();
    assertThat(obstacle.key()).isEqualTo(key);
    assertThat(obstacle.cause()).contains(cause);
  }
}

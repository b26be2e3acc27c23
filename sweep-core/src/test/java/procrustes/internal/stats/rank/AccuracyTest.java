package procrustes.internal.stats.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static procrustes.internal.stats.MadeUp.study;

import java.util.List;
import org.junit.jupiter.api.Test;
import procrustes.internal.stats.MadeUp;
import procrustes.internal.stats.rank.Profile.Step;
import procrustes.internal.stats.rows.Effort;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.ObservationReader;

class AccuracyTest {
  /** F falls from 1024 to 0 at best. On seed 2, {@code hasty} converges to a minimum at 1. */
  private static List<MadeUp> example() {
    return MadeUp.all(
        List.of(
            new MadeUp("p", 1, "hasty", 10).with("objective", 0),
            new MadeUp("p", 2, "hasty", 10).with("objective", 1),
            new MadeUp("p", 1, "thorough", 80).with("objective", 0),
            new MadeUp("p", 2, "thorough", 90).with("objective", 0).with("status", "stalled"),
            new MadeUp("p", 1, "cheat", 1).with("objective", -5).with("feasibility", 0.1),
            new MadeUp("p", 2, "cheat", 1).with("objective", -5).with("feasibility", 0.1)),
        run -> run.with("initial_objective", 1024));
  }

  @Test
  void aWorseMinimumOrAnInfeasiblePointSolvesNothing() {
    Study study = study(example());
    Accuracy accuracy = new Accuracy(study.runs());
    Ranking ranking = study.pooled().ranking(Measure.WORK);

    assertThat(accuracy.accuracyProfile(ranking, "hasty").steps())
        .containsExactly(new Step(1e-16, 0.5), new Step(1.0 / 1024, 1));
    assertThat(accuracy.accuracyProfile(ranking, "cheat").steps())
        .containsExactly(new Step(1e-16, 0));
    assertThat(accuracy.dataProfile(ranking, "hasty", 1e-7).steps())
        .containsExactly(new Step(1, 0), new Step(10, 0.5));
    assertThat(accuracy.dataProfile(ranking, "thorough", 1e-7).steps())
        .containsExactly(new Step(80, 0.5), new Step(90, 1));
  }

  @Test
  void aRunIsChargedUpToItsFirstPointThatIsAccurateEnough() {
    Study study = study(example());
    Accuracy accuracy = new Accuracy(study.runs());
    accuracy.addHit(MadeUp.runId("p", 2, "thorough"), 1e-7, new Effort(30, 31, 0, 1));
    accuracy.addHit(MadeUp.runId("p", 2, "thorough"), 1e-7, new Effort(40, 41, 0, 2));
    assertThat(accuracy.dataProfile(study.pooled().ranking(Measure.WORK), "thorough", 1e-7).steps())
        .containsExactly(new Step(31, 0.5), new Step(80, 1));
  }

  @Test
  void startsOnTheSameDataShareTheirLowestObjective() {
    List<MadeUp> starts = MadeUp.all(example().subList(0, 2), run -> run.with("family", "files"));
    Study study = study(starts);
    assertThat(new Accuracy(study.runs()).threshold(study.runs().get(1), 0.5)).isEqualTo(512);
  }

  @Test
  void aBoundProvesWhatIsUnderItAndNarrowsTheGapOfTheRest() {
    ObservationReader reader = new ObservationReader();
    reader.addBound(new MadeUp("p", 1, "", 0).with("lower_bound", 99).with("proven_below", 99.5));
    reader.addBound(new MadeUp("q", 0, "", 0).with("instance_id", null).with("lower_bound", 90));
    List<Observation.Reached> reached =
        List.of(
                new MadeUp("p", 1, "s", 1).with("objective", 99.25),
                new MadeUp("p", 1, "s", 1).with("gap_bound", 50),
                new MadeUp("p", 1, "s", 1).with("objective", 0).with("feasibility", 1),
                new MadeUp("p", 2, "s", 1).with("gap_bound", 50),
                new MadeUp("p", 2, "s", 1).with("certified", true),
                new MadeUp("q", 7, "s", 1))
            .stream()
            .map(row -> reader.read(row).reached())
            .toList();
    assertThat(reached.stream().map(end -> end.proven() + " " + end.gap()))
        .containsExactly(
            "true 0.0", "false 0.01", "false NaN", "false 0.5", "true 0.0", "false 0.1");
  }
}

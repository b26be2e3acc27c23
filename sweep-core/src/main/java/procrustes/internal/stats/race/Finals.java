package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.Contest;
import procrustes.internal.stats.Measure;
import procrustes.internal.stats.Observation;
import procrustes.internal.stats.Study;
import procrustes.internal.stats.Verdict;

/** The test of a race's leader, on seeds that had no part in choosing it. */
public final class Finals {
  private final Measure measure;
  private final Map<String, String> roles = new LinkedHashMap<>();
  private final Sweep sweep;

  /** {@code best} is the leader, and the runner-up if there is one. */
  Finals(Course course, Measure measure, List<SolverConfig> best) {
    this.measure = measure;
    List<SolverConfig> solvers = new ArrayList<>(best);
    roles.put(best.get(0).label(), "leader of the race");
    best.stream().skip(1).forEach(second -> roles.put(second.label(), "runner-up"));
    SolverConfig defaults = best.get(0).withDefaults();
    if (!roles.containsKey(defaults.label())) {
      solvers.add(defaults);
    }
    roles.merge(defaults.label(), "defaults", (role, also) -> role + " and " + also);
    sweep = course.finals(solvers);
  }

  /** The runs to do, none of them capped. */
  public Sweep sweep() {
    return sweep;
  }

  RaceRecord.Confirmation judge(List<Observation> runs) {
    Study study = Study.of(runs);
    Verdict verdict = Verdict.of(study, measure);
    String raced = sweep.solvers().get(0).label();
    String leader = verdict.significant() ? verdict.leader().orElse(raced) : raced;
    List<String> sentences = new ArrayList<>(verdict.sentences());
    if (!verdict.leader().equals(Optional.of(leader))) {
      sentences.add(0, "No clear winner: " + leader + " led the race, but not on the fresh seeds.");
    }
    List<RaceRecord.Rival> rivals = new ArrayList<>();
    roles.forEach(
        (label, role) -> {
          if (!label.equals(leader)) {
            rivals.add(rival(study.pooled(), leader, label, role));
          }
        });
    return new RaceRecord.Confirmation(
        leader,
        verdict.significant(),
        Arrays.stream(sweep.seeds()).boxed().toList(),
        rivals,
        sentences);
  }

  private RaceRecord.Rival rival(Contest contest, String leader, String label, String role) {
    return contest
        .duel(leader, label, measure)
        .map(
            duel ->
                new RaceRecord.Rival(
                    label,
                    role,
                    known(duel.ratio()),
                    known(duel.interval().low()),
                    known(duel.interval().high()),
                    known(duel.pHolm()),
                    contest.beats(leader, label, measure)))
        .orElse(new RaceRecord.Rival(label, role, null, null, null, null, false));
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}

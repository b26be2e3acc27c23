package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.rank.Contest;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Runs;
import procrustes.internal.stats.verdict.Verdict;

/** The test of a race's leader, on seeds that had no part in choosing it. */
public final class Finals {
  private final Measure measure;
  private final Map<String, String> roles = new LinkedHashMap<>();
  private final Sweep sweep;

  /** Takes the finalists with their roles, the leader first, and adds its method's defaults. */
  Finals(RacePlan plan, Measure measure, Map<SolverConfig, String> finalists) {
    this.measure = measure;
    List<SolverConfig> solvers = new ArrayList<>(finalists.keySet());
    finalists.forEach((solver, role) -> roles.put(solver.label(), role));
    SolverConfig leader = solvers.get(0);
    SolverConfig defaults = leader.withDefaults();
    if (leader.changes(Parameters.PRECONDITIONER)) { // A race of black boxes stays one.
      defaults = defaults.with(Parameters.PRECONDITIONER, false);
    }
    if (!roles.containsKey(defaults.label())) {
      solvers.add(defaults);
    }
    roles.merge(defaults.label(), RaceRecord.Rival.DEFAULTS, (role, also) -> role + " and " + also);
    sweep = plan.finals(solvers);
  }

  /** The runs to do, none of them capped. */
  public Sweep sweep() {
    return sweep;
  }

  RaceRecord.Confirmation judge(Runs runs) {
    Study study = Study.of(runs);
    Verdict verdict = Verdict.of(study, measure);
    String raced = sweep.solvers().get(0).label();
    String leader = verdict.leader().orElse(raced);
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
        verdict.sentences());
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
                    contest.beats(leader, label, measure),
                    duel.onlyA(),
                    duel.onlyB()))
        .orElse(new RaceRecord.Rival(label, role, null, null, null, null, false, 0, 0));
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? value : null;
  }
}

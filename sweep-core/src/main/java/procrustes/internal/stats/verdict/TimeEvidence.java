package procrustes.internal.stats.verdict;

import static java.util.Comparator.comparingDouble;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import procrustes.internal.stats.rank.Lead;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rank.Ranking;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;

/** What time says of a lead, and how well it was measured. */
final class TimeEvidence {
  /** The collector alone disturbs a few runs. From this share on, the verdict says so. */
  private static final double NOTABLE = 0.02;

  private final Study study;
  private final String first;
  private final Ranking byTime;

  /** The leader's duels by time. None if time is the measure. */
  private final List<PairedComparison> duels;

  TimeEvidence(Study study, Lead lead) {
    this.study = study;
    first = lead.first().solver();
    byTime = lead.contest().ranking(Measure.SECONDS);
    duels =
        byTime.standings().stream()
            .filter(rival -> lead.ranking().measure() != Measure.SECONDS)
            .filter(rival -> !rival.solver().equals(first))
            .flatMap(rival -> lead.contest().test(first, rival.solver(), Measure.SECONDS).stream())
            .filter(duel -> duel.pairs() > 0)
            .toList();
  }

  /** Whether another solver is shown to be faster. */
  boolean disagrees() {
    return duels.stream().anyMatch(TimeEvidence::slower);
  }

  List<String> sentences() {
    List<String> sentences = new ArrayList<>();
    if (!duels.isEmpty()) {
      sentences.add(comparison());
    }
    long disturbed = 0;
    for (String solver : byTime.solvers()) {
      disturbed += byTime.runs(solver).count(Observation::disturbed);
    }
    long runs = (long) byTime.solvers().size() * byTime.instances();
    boolean decisive = duels.stream().anyMatch(d -> d.doubt() == PairedComparison.Doubt.DISTURBED);
    if (disturbed > 0 && (decisive || disturbed >= NOTABLE * runs)) {
      sentences.add(
          "Times were disturbed: %s took far longer than their processor time, as on a busy machine. No claim rests on those."
              .formatted(Words.share(disturbed, runs, "run")));
    }
    return sentences;
  }

  private String comparison() {
    if (disagrees()) {
      PairedComparison worst =
          duels.stream()
              .filter(TimeEvidence::slower)
              .max(comparingDouble(PairedComparison::ratio))
              .orElseThrow();
      return ("Time disagrees: it took %s times as long as %s, which is significant. Work leaves out"
              + " set-up, such as a least-squares start or an eigendecomposition, and what each"
              + " step costs.")
          .formatted(Words.ratio(worst.ratio()), study.name(worst.b()));
    }
    Optional<PairedComparison> closest =
        duels.stream()
            .filter(duel -> !duel.cheaper() || duel.onlyA() < duel.onlyB())
            .max(comparingDouble(PairedComparison::ratio));
    if (closest.isEmpty() && byTime.leader().equals(Optional.of(first))) {
      return "It is also significantly the fastest.";
    }
    PairedComparison duel = closest.orElse(duels.get(0));
    return "Time does not confirm its lead: it took %s times as long as %s, %s."
        .formatted(
            Words.ratio(duel.ratio()),
            study.name(duel.b()),
            duel.cheaper() ? "but ranks lower by time" : "and these runs do not settle it");
  }

  private static boolean slower(PairedComparison duel) {
    return duel.significant() && duel.ratio() > 1;
  }
}

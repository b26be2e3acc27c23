package procrustes.internal.stats.verdict;

import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import procrustes.internal.stats.rank.Lead;
import procrustes.internal.stats.rank.PairedComparison;
import procrustes.internal.stats.rank.Standing;
import procrustes.internal.stats.rank.Study;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.text.Units;

/** A lead in words: what is claimed, and on what evidence. */
final class VerdictText {
  private final Study study;
  private final Lead lead;
  private final Measure measure;
  private final String first;

  private final TimeEvidence time;
  private final ClassEvidence classes;

  VerdictText(Study study, Lead lead) {
    this.study = study;
    this.lead = lead;
    measure = lead.ranking().measure();
    first = lead.first().solver();
    time = new TimeEvidence(study, lead);
    classes = new ClassEvidence(study, lead);
  }

  String headline() {
    if (!classes.differ()) {
      return claim() + ".";
    }
    return claim()
        + (lead.wins() ? ", but only overall: the" : ", and the")
        + " best solver depends on the problem.";
  }

  private String claim() {
    String name = study.name(first);
    if (!lead.wins()) {
      return lead.ranking().leader().isPresent()
          ? "No clear winner: " + name + " leads"
          : "No clear winner: " + name + " and " + study.name(lead.second().solver()) + " tie";
    }
    if (lead.overSecond() == Lead.Margin.MORE_RELIABLE) {
      return name
          + (lead.convergesMostOften()
              ? " wins, because it converges most often"
              : " wins, because it converges more often than the runner-up");
    }
    if (measure == Measure.SECONDS || time.disagrees()) {
      return name + " wins on " + measure.noun();
    }
    return name + (minimaDiffer() ? " wins on cost" : " wins");
  }

  List<String> evidence() {
    List<String> sentences = new ArrayList<>(List.of(convergence()));
    PairedComparison second = lead.againstSecond();
    if (second.pairs() > 0) {
      sentences.add(cost(second));
    }
    lead.undecided().flatMap(this::whatIsMissing).ifPresent(sentences::add);
    lead.unlike().map(this::unlike).ifPresent(sentences::add);
    classes.sentence().ifPresent(sentences::add);
    sentences.addAll(time.sentences());
    if (minimaDiffer()) {
      sentences.add(minima());
    }
    return List.copyOf(sentences);
  }

  private String convergence() {
    Standing second = lead.second();
    String own = "It converged on " + instances(lead.first().converged());
    if (lead.first().converged() == second.converged()) {
      return own + ", as did the runner-up, " + study.name(second.solver()) + ".";
    }
    boolean shown = lead.contest().convergesMoreOften(first, second.solver());
    return "%s; the runner-up, %s, on %s. That difference is %s."
        .formatted(
            own,
            study.name(second.solver()),
            instances(second.converged()),
            shown ? "significant" : "not significant");
  }

  private String cost(PairedComparison duel) {
    String draws =
        duel.draws() == duel.pairs()
            ? ""
            : " (" + Units.count(duel.draws(), "independent draw") + ")";
    String finding =
        "On the %s that both solved%s, it needed %s times the runner-up’s %s"
            .formatted(
                Units.count(duel.pairs(), "instance"),
                draws,
                Words.ratio(duel.ratio()),
                measure.noun());
    if (duel.draws() == 1) {
      return finding + ".";
    }
    return "%s (95%% interval %s to %s). %s"
        .formatted(
            finding,
            Words.ratio(duel.interval().low()),
            Words.ratio(duel.interval().high()),
            test(duel));
  }

  private static String test(PairedComparison duel) {
    if (duel.significant() || !(duel.pHolm() < duel.level())) {
      return "That is %s after Holm’s correction."
          .formatted(duel.significant() ? "significant" : "not significant");
    }
    return switch (duel.doubt()) {
      case NONE -> "Most draws point the other way, so that shows nothing.";
      case SMALL -> "A difference in time of under 10% is too small to trust.";
      case DISTURBED ->
          "That does not hold without the runs that were disturbed, so it shows nothing.";
    };
  }

  private String unlike(PairedComparison duel) {
    return ("That is no win over %s, which sees only F and its derivatives: %s reads A, B and C, and"
            + " time does not bear out its lead in work.")
        .formatted(study.name(duel.b()), study.name(first));
  }

  private Optional<String> whatIsMissing(PairedComparison undecided) {
    int needed = lead.contest().drawsNeeded(measure);
    if (undecided.pairs() > 0 && undecided.draws() < needed && !undecided.significant()) {
      boolean seedsHelp = lead.contest().seedsMatter(undecided.a(), undecided.b());
      return Optional.of(
          "%s cannot show a difference: among these solvers that takes %d. Add %s."
              .formatted(
                  Units.count(undecided.draws(), "independent draw"),
                  needed,
                  seedsHelp ? "seeds" : "problems"));
    }
    return undecided.b().equals(lead.second().solver())
        ? Optional.empty()
        : Optional.of("It is not shown to beat " + study.name(undecided.b()) + ".");
  }

  private boolean minimaDiffer() {
    return lead.ranking().standings().stream()
        .anyMatch(standing -> standing.atLowest() < standing.converged());
  }

  private String minima() {
    Standing most =
        lead.ranking().standings().stream().max(comparingInt(Standing::atLowest)).orElseThrow();
    return "Solvers ended in different local minima. It reached the lowest one seen on "
        + instances(lead.first().atLowest())
        + (most.equals(lead.first())
            ? ", and no solver did so more often."
            : "; " + study.name(most.solver()) + " did on " + instances(most.atLowest()) + ".")
        + (lead.wins() ? " Cost is all that is judged here, not the minimum." : "");
  }

  private String instances(int part) {
    return Words.share(part, lead.ranking().instances(), "instance");
  }
}

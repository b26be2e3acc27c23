package procrustes.internal.stats;

import static java.util.Comparator.comparingDouble;
import static java.util.Comparator.comparingInt;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A lead in words: what is claimed, and on what evidence. */
final class Grounds {
  private final Study study;
  private final Lead lead;
  private final Measure measure;
  private final String first;

  /** Its duels by time with the others that have a time. None if time is the measure. */
  private final List<Duel> timed;

  Grounds(Study study, Lead lead) {
    this.study = study;
    this.lead = lead;
    measure = lead.ranking().measure();
    first = lead.first().solver();
    timed =
        measure == Measure.SECONDS
            ? List.of()
            : lead.contest().ranking(Measure.SECONDS).standings().stream()
                .filter(rival -> !rival.solver().equals(first))
                .flatMap(
                    rival -> lead.contest().duel(first, rival.solver(), Measure.SECONDS).stream())
                .filter(duel -> duel.pairs() > 0)
                .toList();
  }

  String headline() {
    if (!lead.wins()) {
      return lead.ranking().leader().isPresent()
          ? "No clear winner: " + first + " leads."
          : "No clear winner: " + first + " and " + lead.second().solver() + " tie.";
    }
    if (lead.overSecond() == Lead.Margin.MORE_RELIABLE) {
      return first
          + (lead.convergesMostOften()
              ? " wins, because it converges most often."
              : " wins, because it converges more often than the runner-up.");
    }
    if (measure == Measure.SECONDS || faster().isPresent()) {
      return first + " wins on " + measure.noun() + ".";
    }
    return first + (minimaDiffer() ? " wins on cost." : " wins.");
  }

  List<String> evidence() {
    List<String> sentences = new ArrayList<>(List.of(convergence()));
    if (lead.againstSecond().pairs() > 0) {
      sentences.add(cost(lead.againstSecond()));
    }
    lead.undecided().flatMap(this::whatIsMissing).ifPresent(sentences::add);
    classes().ifPresent(sentences::add);
    time().ifPresent(sentences::add);
    if (minimaDiffer()) {
      sentences.add(minima());
    }
    return List.copyOf(sentences);
  }

  private String convergence() {
    Standing second = lead.second();
    String own = "It converged on " + instances(lead.first().converged());
    if (lead.first().converged() == second.converged()) {
      return own + ", as did the runner-up, " + second.solver() + ".";
    }
    boolean shown = lead.contest().convergesMoreOften(first, second.solver());
    return "%s; the runner-up, %s, on %s. That difference is %s."
        .formatted(
            own,
            second.solver(),
            instances(second.converged()),
            shown ? "significant" : "not significant");
  }

  private String cost(Duel duel) {
    String draws =
        duel.draws() == duel.pairs()
            ? ""
            : " (" + Words.count(duel.draws(), "independent draw") + ")";
    String finding =
        "On the %s that both solved%s, it needed %s times the runner-up’s %s"
            .formatted(
                Words.count(duel.pairs(), "instance"),
                draws,
                Words.ratio(duel.ratio()),
                measure.noun());
    if (duel.draws() == 1) {
      return finding + ".";
    }
    String test =
        duel.pHolm() < Holm.LEVEL && !duel.consistent()
            ? "Most draws point the other way, so that shows nothing."
            : "That is %s after Holm’s correction."
                .formatted(duel.significant() ? "significant" : "not significant");
    return "%s (95%% interval %s to %s). %s"
        .formatted(
            finding, Words.ratio(duel.interval().low()), Words.ratio(duel.interval().high()), test);
  }

  private Optional<String> whatIsMissing(Duel undecided) {
    int needed = lead.contest().drawsNeeded(measure);
    if (undecided.pairs() > 0 && undecided.draws() < needed && !undecided.significant()) {
      boolean seedsHelp = lead.contest().seedsMatter(undecided.a(), undecided.b());
      return Optional.of(
          "%s cannot show a difference: among these solvers that takes %d. Add %s."
              .formatted(
                  Words.count(undecided.draws(), "independent draw"),
                  needed,
                  seedsHelp ? "seeds" : "problems"));
    }
    return undecided.equals(lead.againstSecond())
        ? Optional.empty()
        : Optional.of("It is not shown to beat " + undecided.b() + ".");
  }

  /**
   * Counts the classes in which it had a rival. Of those that repeat a problem under other stopping
   * keys, the last one that was solved counts, which has the strictest tolerance and largest
   * budget.
   */
  private Optional<String> classes() {
    Map<String, List<String>> firstsByProblem = new HashMap<>();
    for (ProblemClass each :
        study.classes().size() > 1 ? study.classes() : List.<ProblemClass>of()) {
      Ranking ranking = each.contest().ranking(measure);
      if (ranking.standings().size() > 1 && !ranking.runs(first).isEmpty()) {
        firstsByProblem.merge(
            each.problem().id(),
            ranking.standings().stream()
                .filter(standing -> standing.rank() == 1)
                .map(Standing::solver)
                .toList(),
            (earlier, later) -> later.isEmpty() ? earlier : later);
      }
    }
    Map<String, Integer> firsts = new HashMap<>();
    firstsByProblem.values().stream()
        .flatMap(List::stream)
        .forEach(solver -> firsts.merge(solver, 1, Integer::sum));
    int contested = firstsByProblem.size();
    if (contested < 2) {
      return Optional.empty();
    }
    String own =
        "It ranks first in " + Words.share(firsts.getOrDefault(first, 0), contested, "class");
    return Optional.of(
        lead.ranking().standings().stream()
            .skip(1)
            .map(Standing::solver)
            .filter(firsts::containsKey)
            .max(comparingInt(rival -> firsts.getOrDefault(rival, 0)))
            .map(rival -> own + ", and " + rival + " in " + firsts.get(rival) + ".")
            .orElse(own + "."));
  }

  /** The duel with the solver that is shown to be the most times faster. */
  private Optional<Duel> faster() {
    return timed.stream()
        .filter(duel -> duel.significant() && duel.ratio() > 1)
        .max(comparingDouble(Duel::ratio));
  }

  private Optional<String> time() {
    if (timed.isEmpty()) {
      return Optional.empty();
    }
    Optional<Duel> faster = faster();
    if (faster.isPresent()) {
      return Optional.of(
          ("Time disagrees: it took %s times as long as %s, which is significant. Work leaves out"
                  + " set-up, such as a least-squares start or an eigendecomposition, and what"
                  + " each step costs.")
              .formatted(Words.ratio(faster.get().ratio()), faster.get().b()));
    }
    Ranking byTime = lead.contest().ranking(Measure.SECONDS);
    boolean confirmed =
        byTime.leader().equals(Optional.of(first))
            && timed.stream().allMatch(duel -> duel.cheaper() && duel.onlyA() >= duel.onlyB());
    return Optional.of(
        confirmed ? "It is also significantly the fastest." : "Time does not confirm its lead.");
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
            : "; " + most.solver() + " did on " + instances(most.atLowest()) + ".");
  }

  private String instances(int part) {
    return Words.share(part, lead.ranking().instances(), "instance");
  }
}

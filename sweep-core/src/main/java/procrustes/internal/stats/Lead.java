package procrustes.internal.stats;

import java.util.List;
import java.util.Optional;

/** How the first of a ranking of at least two solvers fares against each of the others. */
final class Lead {
  /** What is shown against one rival. */
  enum Margin {
    CHEAPER,
    MORE_RELIABLE,
    NONE
  }

  private final Contest contest;
  private final Ranking ranking;
  private final List<Duel> duels;
  private final List<Margin> margins;

  Lead(Contest contest, Ranking ranking) {
    this.contest = contest;
    this.ranking = ranking;
    String first = ranking.standings().get(0).solver();
    duels =
        ranking.standings().stream()
            .skip(1)
            .map(rival -> contest.duel(first, rival.solver(), ranking.measure()).orElseThrow())
            .toList();
    margins = duels.stream().map(duel -> margin(contest, duel)).toList();
  }

  Contest contest() {
    return contest;
  }

  Ranking ranking() {
    return ranking;
  }

  Standing first() {
    return ranking.standings().get(0);
  }

  Standing second() {
    return ranking.standings().get(1);
  }

  Duel againstSecond() {
    return duels.get(0);
  }

  Margin overSecond() {
    return margins.get(0);
  }

  boolean wins() {
    return ranking.leader().isPresent() && !margins.contains(Margin.NONE);
  }

  /** The duel with the best rival that it is not shown to beat. */
  Optional<Duel> undecided() {
    int index = margins.indexOf(Margin.NONE);
    return index < 0 ? Optional.empty() : Optional.of(duels.get(index));
  }

  boolean convergesMostOften() {
    return duels.stream().allMatch(duel -> contest.convergesMoreOften(duel.a(), duel.b()));
  }

  static Margin margin(Contest contest, Duel duel) {
    if (duel.cheaper() && duel.onlyA() >= duel.onlyB()) {
      return Margin.CHEAPER;
    }
    return duel.onlyA() > duel.onlyB() && contest.convergesMoreOften(duel.a(), duel.b())
        ? Margin.MORE_RELIABLE
        : Margin.NONE;
  }
}

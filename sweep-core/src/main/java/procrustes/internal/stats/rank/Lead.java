package procrustes.internal.stats.rank;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import procrustes.internal.stats.rows.Measure;

/** How the first of a ranking of at least two solvers fares against each of the others. */
public final class Lead {
  /** What is shown against one rival. */
  public enum Margin {
    CHEAPER,
    MORE_RELIABLE,
    /** It needs less work, but it reads A, B and C where its rival does not, and is no faster. */
    UNLIKE_WORK,
    NONE;

    boolean beats() {
      return this == CHEAPER || this == MORE_RELIABLE;
    }
  }

  private final Contest contest;
  private final Ranking ranking;
  private final List<PairedComparison> duels;
  private final List<Margin> margins;

  public Lead(Contest contest, Ranking ranking) {
    this.contest = contest;
    this.ranking = ranking;
    String first = ranking.standings().get(0).solver();
    duels =
        ranking.standings().stream()
            .skip(1)
            .map(rival -> contest.test(first, rival.solver(), ranking.measure()).orElseThrow())
            .toList();
    margins = duels.stream().map(duel -> margin(contest, duel, ranking.measure())).toList();
  }

  public Contest contest() {
    return contest;
  }

  public Ranking ranking() {
    return ranking;
  }

  public Standing first() {
    return ranking.standings().get(0);
  }

  public Standing second() {
    return ranking.standings().get(1);
  }

  /** With its interval, which the others lack. */
  public PairedComparison againstSecond() {
    return contest.duel(first().solver(), second().solver(), ranking.measure()).orElseThrow();
  }

  public Margin overSecond() {
    return margins.get(0);
  }

  public boolean wins() {
    return ranking.leader().isPresent() && margins.stream().allMatch(Margin::beats);
  }

  /** The duel with the best rival that it is not shown to beat. */
  public Optional<PairedComparison> undecided() {
    return against(margin -> !margin.beats());
  }

  /** The duel with the best rival over which its lead in work does not count. */
  public Optional<PairedComparison> unlike() {
    return against(margin -> margin == Margin.UNLIKE_WORK);
  }

  private Optional<PairedComparison> against(Predicate<Margin> test) {
    return IntStream.range(0, duels.size())
        .filter(i -> test.test(margins.get(i)))
        .mapToObj(duels::get)
        .findFirst();
  }

  public boolean convergesMostOften() {
    return duels.stream().allMatch(duel -> contest.convergesMoreOften(duel.a(), duel.b()));
  }

  static Margin margin(Contest contest, PairedComparison duel, Measure measure) {
    boolean cheaper = duel.cheaper() && duel.onlyA() >= duel.onlyB();
    boolean favoured =
        measure != Measure.SECONDS && contest.readsData(duel.a()) && !contest.readsData(duel.b());
    if (cheaper && (!favoured || contest.timeAgrees(duel.a(), duel.b()))) {
      return Margin.CHEAPER;
    }
    if (duel.onlyA() > duel.onlyB() && contest.convergesMoreOften(duel.a(), duel.b())) {
      return Margin.MORE_RELIABLE;
    }
    return cheaper ? Margin.UNLIKE_WORK : Margin.NONE;
  }
}

package procrustes.spark.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.text.Text;

/** The tables of {@code page/race.js}, on a race that {@code tune} has run in the folder. */
final class RaceTables {
  private static final int MOST_RACERS = 200;
  private static final int MOST_ROUNDS = 50;
  private static final int MOST_KEYS = 12;
  private static final int MOST_POINTS = 300;

  private RaceTables() {}

  static Map<String, PageTable> of(RaceRecord race, UnaryOperator<String> name) {
    PageTable racers = new PageTable(4, "label fate instances rounds ratios failures capped total");
    for (RaceRecord.Racer racer : first(race.solvers(), MOST_RACERS)) {
      racers.add(
          name.apply(racer.label()),
          Text.word(racer.fate()),
          racer.instances(),
          Selection.evenlySpaced(first(race.rounds(), racer.ratios().size()), MOST_ROUNDS),
          Selection.evenlySpaced(racer.ratios(), MOST_ROUNDS),
          racer.failures(),
          racer.capped(),
          race.solvers().size());
    }
    PageTable keys = new PageTable(4, "key numeric share matters labels values ratios");
    for (RaceRecord.KeyEffect key : first(race.keys(), MOST_KEYS)) {
      List<RaceRecord.KeyPoint> points = Selection.evenlySpaced(key.points(), MOST_POINTS);
      keys.add(
          key.key(),
          key.numeric(),
          key.share(),
          key.matters(),
          points.stream().map(RaceRecord.KeyPoint::solver).map(name).toList(),
          points.stream().map(RaceRecord.KeyPoint::value).toList(),
          points.stream().map(RaceRecord.KeyPoint::ratio).toList());
    }
    PageTable rivals = new PageTable(4, "label role ratio low high p beaten");
    for (RaceRecord.Rival rival : race.confirmation().rivals()) {
      rivals.add(
          name.apply(rival.label()),
          rival.role(),
          inverse(rival.ratio()),
          inverse(rival.high()),
          inverse(rival.low()),
          rival.pValue(),
          rival.beaten());
    }
    PageTable facts = new PageTable(3, "measure leader seeds runs grid_runs cost_share");
    facts.add(
        race.measure().label(),
        name.apply(race.confirmation().leader()),
        race.confirmation().seeds().size(),
        race.spent().runs(),
        race.spent().gridRuns(),
        race.spent().cost() / race.spent().gridCost());

    return new TreeMap<>(Map.of("facts", facts, "racers", racers, "keys", keys, "rivals", rivals));
  }

  /**
   * The record has the leader's cost over a rival's. Every ratio on the page is the other way up.
   */
  private static double inverse(@Nullable Double ratio) {
    return ratio == null ? Double.NaN : 1 / ratio;
  }

  private static <T> List<T> first(List<T> all, int most) {
    return all.subList(0, Math.min(most, all.size()));
  }
}

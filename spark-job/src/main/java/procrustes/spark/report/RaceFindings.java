package procrustes.spark.report;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import procrustes.internal.stats.Study;
import procrustes.internal.stats.Verdict;
import procrustes.internal.stats.Words;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.text.Text;

/** What the report makes of a race that {@code tune} has run in the folder. */
final class RaceFindings {
  private static final int MOST_RACERS = 200;
  private static final int MOST_ROUNDS = 50;
  private static final int MOST_KEYS = 12;
  private static final int MOST_POINTS = 300;

  private RaceFindings() {}

  /**
   * A race keeps running the solvers that look best, so a test on its rows would flatter them. Its
   * own confirmation is the answer until the folder lacks no run. Counting each solver's rows would
   * not tell, as the finals add seeds that the grid does not have.
   */
  static Verdict verdict(Study study, ReportContext context) {
    RaceRecord race = context.race();
    if (race == null || context.missingRuns() == 0) {
      return Verdict.of(study);
    }
    Verdict raced = Verdict.of(study, race.measure());
    RaceRecord.Confirmation confirmation = race.confirmation();
    List<String> sentences = confirmation.sentences();
    List<String> warnings = new ArrayList<>();
    warnings.add(
        "This is the answer of a race, from its finalists on "
            + Words.count(confirmation.seeds().size(), "fresh seed")
            + ". The other runs were selected by how well they did, so tests on them overstate"
            + " the leader’s case.");
    warnings.addAll(raced.warnings());
    return new Verdict(
        raced.ranking(),
        Optional.of(confirmation.leader()),
        confirmation.significant(),
        sentences.get(0),
        sentences.subList(1, sentences.size()),
        warnings);
  }

  /** The data of {@code page/race.js}. */
  static JsonObject json(RaceRecord race) {
    PageTable racers = new PageTable(4, "label fate instances rounds ratios failures capped total");
    for (RaceRecord.Racer racer : first(race.solvers(), MOST_RACERS)) {
      racers.add(
          racer.label(),
          Text.word(racer.fate()),
          racer.instances(),
          Selection.evenlySpaced(first(race.rounds(), racer.ratios().size()), MOST_ROUNDS),
          Selection.evenlySpaced(racer.ratios(), MOST_ROUNDS),
          racer.failures(),
          racer.capped(),
          race.solvers().size());
    }
    PageTable keys = new PageTable(4, "key numeric share matters values ratios");
    for (RaceRecord.KeyEffect key : first(race.keys(), MOST_KEYS)) {
      List<RaceRecord.KeyPoint> points = Selection.evenlySpaced(key.points(), MOST_POINTS);
      keys.add(
          key.key(),
          key.numeric(),
          key.share(),
          key.matters(),
          points.stream().map(RaceRecord.KeyPoint::value).toList(),
          points.stream().map(RaceRecord.KeyPoint::ratio).toList());
    }
    PageTable rivals = new PageTable(4, "label role ratio low high p beaten");
    for (RaceRecord.Rival rival : race.confirmation().rivals()) {
      rivals.add(
          rival.label(),
          rival.role(),
          rival.ratio(),
          rival.low(),
          rival.high(),
          rival.pValue(),
          rival.beaten());
    }
    PageTable facts = new PageTable(3, "measure leader seeds runs grid_runs cost_share");
    facts.add(
        race.measure().label(),
        race.confirmation().leader(),
        race.confirmation().seeds().size(),
        race.spent().runs(),
        race.spent().gridRuns(),
        race.spent().cost() / race.spent().gridCost());

    JsonObject json = new JsonObject();
    json.add("facts", facts.json());
    json.add("racers", racers.json());
    json.add("keys", keys.json());
    json.add("rivals", rivals.json());
    return json;
  }

  private static <T> List<T> first(List<T> all, int most) {
    return all.subList(0, Math.min(most, all.size()));
  }
}

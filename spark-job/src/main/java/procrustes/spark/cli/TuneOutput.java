package procrustes.spark.cli;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.spec.SpecWriter;
import procrustes.internal.stats.folder.Judgement;
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.stats.verdict.Verdict;
import procrustes.internal.text.Units;
import procrustes.spark.cli.console.TextTable;

/**
 * What {@code tune} prints: its race, and then the verdict of the whole folder.
 *
 * @param raced the best of the race's own solvers
 * @param best the verdict's leader, which may be another where the folder holds more than the race
 */
record TuneOutput(RaceRecord record, Judgement judgement, SolverConfig raced, SolverConfig best) {
  private static final int MOST_ROWS = 8;

  void printJson(PrintWriter out) {
    Gson gson =
        new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .create();
    JsonObject object = new JsonObject();
    Verdict verdict = judgement.verdict();
    object.addProperty("leader", verdict.leader().orElse(null));
    object.addProperty("significant", verdict.significant());
    object.addProperty("reason", verdict.reason());
    object.add("warnings", gson.toJsonTree(verdict.warnings()));
    object.add("ranking", gson.toJsonTree(verdict.rankedNames()));
    object.addProperty("entry", SpecWriter.entry(best));
    gson.toJsonTree(record).getAsJsonObject().asMap().forEach(object::add);
    object.addProperty("measure", record.measure().label());
    out.println(gson.toJson(object));
  }

  void print(PrintWriter out) {
    TextTable table = new TextTable("solver", "instances", "cost_over_first", "failed", "capped");
    record.solvers().stream()
        .filter(racer -> obstacle(racer).isEmpty())
        .limit(MOST_ROWS)
        .forEach(
            racer ->
                table.add(
                    name(racer.label()),
                    racer.instances(),
                    Math.rint(100 * racer.ratio()) / 100,
                    racer.failures(),
                    racer.capped()));
    table.print(out);
    out.println();
    for (RaceRecord.Racer racer : record.solvers()) {
      if (!obstacle(racer).isEmpty()) {
        out.println(name(racer.label()) + obstacle(racer));
      }
    }
    printKeys(out);
    printConfirmation(out);
    printSpending(out);
    out.println();
    RunSummary.print(judgement.verdict(), out);
    out.println();
    out.println("solvers:");
    if (best.label().equals(raced.label())) {
      out.println("  - " + SpecWriter.entry(best));
    } else {
      out.println("  - " + SpecWriter.entry(best) + "  # leads in this folder");
      out.println("  - " + SpecWriter.entry(raced) + "  # the best of this race");
    }
  }

  private static String obstacle(RaceRecord.Racer racer) {
    return switch (racer.fate()) {
      case UNCOUNTED -> " does arithmetic of its own, so it can race only with --measure seconds.";
      case ERRORS -> " could not race: its first runs all ended in errors that were not its own.";
      case SURVIVED, DROPPED -> "";
    };
  }

  private String name(String label) {
    return judgement.study().name(label);
  }

  private void printKeys(PrintWriter out) {
    Map<Boolean, List<String>> keys =
        record.keys().stream()
            .collect(
                Collectors.partitioningBy(
                    RaceRecord.KeyEffect::matters,
                    Collectors.mapping(RaceRecord.KeyEffect::key, Collectors.toList())));
    List<String> matter = keys.getOrDefault(true, List.of());
    List<String> others = keys.getOrDefault(false, List.of());
    if (!matter.isEmpty()) {
      out.println(
          "Keys that matter, most first: "
              + String.join(", ", matter)
              + "."
              + (others.isEmpty()
                  ? ""
                  : " No effect is shown for " + String.join(", ", others) + "."));
    }
  }

  private void printConfirmation(PrintWriter out) {
    RaceRecord.Confirmation confirmation = record.confirmation();
    String seeds = Units.count(confirmation.seeds().size(), "fresh seed");
    out.println(
        (confirmation.significant() ? "" : "There is no clear winner of this race. ")
            + "On "
            + seeds
            + ", "
            + name(confirmation.leader())
            + " did as follows.");
    for (RaceRecord.Rival rival : confirmation.rivals()) {
      String ratio =
          rival.ratio() == null
              ? "they never both converged"
              : String.format(
                  Locale.ROOT, "%.2f times the %s", rival.ratio(), record.measure().noun());
      String interval =
          rival.low() == null
              ? ""
              : String.format(
                  Locale.ROOT, " (95%% interval %.2f to %.2f)", rival.low(), rival.high());
      out.println(
          "  Against "
              + name(rival.label())
              + " ("
              + rival.role()
              + "): "
              + ratio
              + interval
              + alone(rival.onlyRival(), "the rival")
              + alone(rival.onlyLeader(), name(confirmation.leader()))
              + "; "
              + (rival.beaten() ? "better." : "not shown to be better."));
    }
  }

  private static String alone(int instances, String solver) {
    return instances == 0
        ? ""
        : "; only " + solver + " converged on " + Units.count(instances, "instance");
  }

  private void printSpending(PrintWriter out) {
    RaceRecord.Spending spent = record.spent();
    double share = spent.cost() / spent.gridCost();
    out.printf(
        Locale.ROOT,
        "That took %,d runs where the grid has %,d, and about %.0f%% of its %s: %s.%n",
        spent.runs(),
        spent.gridRuns(),
        Math.ceil(100 * share),
        record.measure().noun(),
        share < 1
            ? String.format(Locale.ROOT, "%.0f%% saved", Math.floor(100 * (1 - share)))
            : "nothing is saved on so small a grid");
  }
}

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
import procrustes.internal.stats.race.RaceRecord;
import procrustes.internal.text.Units;

/**
 * What {@code tune} prints.
 *
 * @param entry the leader as a line of a spec
 */
record TuneOutput(RaceRecord record, String entry) {
  private static final int MOST_ROWS = 8;

  void printJson(PrintWriter out) {
    Gson gson =
        new GsonBuilder()
            .serializeNulls()
            .disableHtmlEscaping()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .create();
    JsonObject object = new JsonObject();
    object.addProperty("leader", record.confirmation().leader());
    object.addProperty("significant", record.confirmation().significant());
    object.addProperty("entry", entry);
    gson.toJsonTree(record).getAsJsonObject().asMap().forEach(object::add);
    object.addProperty("measure", record.measure().label());
    out.println(gson.toJson(object));
  }

  void print(PrintWriter out) {
    TextTable table = new TextTable("solver", "instances", "cost_over_first", "failed", "capped");
    record.solvers().stream()
        .filter(racer -> racer.fate() != RaceRecord.Fate.UNCOUNTED)
        .limit(MOST_ROWS)
        .forEach(
            racer ->
                table.add(
                    racer.label(),
                    racer.instances(),
                    Math.rint(100 * racer.ratio()) / 100,
                    racer.failures(),
                    racer.capped()));
    table.print(out);
    out.println();
    record.solvers().stream()
        .filter(racer -> racer.fate() == RaceRecord.Fate.UNCOUNTED)
        .forEach(
            racer ->
                out.println(
                    racer.label()
                        + " read A, B or C, so it can race only with --measure seconds."));
    printKeys(out);
    printConfirmation(out);
    printSpending(out);
    out.println();
    out.println("solvers:");
    out.println("  - " + entry);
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
        confirmation.significant()
            ? confirmation.leader() + " wins, as confirmed on " + seeds + "."
            : "There is no clear winner. "
                + confirmation.leader()
                + " led the race, but "
                + seeds
                + " do not show it to beat every rival.");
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
              + rival.label()
              + " ("
              + rival.role()
              + "): "
              + ratio
              + interval
              + "; "
              + (rival.beaten() ? "better." : "not shown to be better."));
    }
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

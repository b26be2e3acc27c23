package procrustes.spark.analysis;

import static procrustes.spark.analysis.Queries.count;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Row;

/** "Which setting wins?" in plain words: over all classes, and by work. */
record Answer(String headline, List<String> reasons) {
  /**
   * Sets the leader against the runner-up.
   *
   * @param solvers rows of {@code queries/solvers.sql}, the best first
   * @param pairs rows of {@code queries/pairs.sql}
   */
  static Answer of(List<Row> solvers, List<Row> pairs, long classes) {
    if (solvers.isEmpty()) {
      return new Answer("No run has finished yet.", List.of());
    }
    Row first = solvers.get(0);
    if (count(first, "converged") == 0) {
      return new Answer("No run converged.", List.of("The failures below say why."));
    }
    if (solvers.size() == 1) {
      return new Answer(
          "Only " + name(first) + " ran, so there is nothing to compare.",
          List.of("It converged in " + runs(first, "converged") + "."));
    }
    Row second = solvers.get(1);
    Optional<Duel> duel = Duel.between(first, second, pairs);
    List<String> reasons = new ArrayList<>();
    reasons.add(convergence(first, second));
    duel.ifPresent(found -> reasons.add(found.describe()));
    if (classes > 1) {
      reasons.add(classWins(solvers, classes));
    }
    clock(solvers).ifPresent(reasons::add);
    Optional<String> minima = minima(solvers);
    minima.ifPresent(reasons::add);
    String victory = minima.isPresent() ? " wins on cost." : " wins.";
    return new Answer(headline(first, second, duel, victory), reasons);
  }

  private static String headline(Row first, Row second, Optional<Duel> duel, String victory) {
    boolean cheaper = duel.filter(found -> found.significant() && found.ratio() < 1).isPresent();
    if (cheaper) {
      return name(first) + victory;
    }
    if (share(first, "converged") > share(second, "converged")) {
      return name(first) + " ranks first, because it converges most often.";
    }
    boolean tied = count(first, "work_rank") == count(second, "work_rank");
    return "No clear winner: " + name(first) + (tied ? " shares first place." : " leads.");
  }

  private static String convergence(Row first, Row second) {
    String own = runs(first, "converged");
    String other = runs(second, "converged");
    return own.equals(other)
        ? "It converged in %s, as did the runner-up, %s.".formatted(own, name(second))
        : "It converged in %s; the runner-up, %s, in %s.".formatted(own, name(second), other);
  }

  private static String classWins(List<Row> solvers, long classes) {
    Row first = solvers.get(0);
    Row rival = most(solvers.subList(1, solvers.size()), row -> count(row, "wins"));
    String own = "It ranks first in " + HtmlText.share(count(first, "wins"), classes, "class");
    return count(rival, "wins") == 0
        ? own + "."
        : own + ", and " + name(rival) + " in " + count(rival, "wins") + ".";
  }

  private static Optional<String> clock(List<Row> solvers) {
    return solvers.stream()
        .filter(row -> count(row, "converged") > 0 && count(row, "seconds_rank") == 1)
        .findFirst()
        .map(
            row ->
                row.equals(solvers.get(0))
                    ? "It also ranks first by time."
                    : "By time, " + name(row) + " ranks first.");
  }

  private static Optional<String> minima(List<Row> solvers) {
    if (solvers.stream().allMatch(row -> count(row, "at_lowest") == count(row, "converged"))) {
      return Optional.empty();
    }
    Row first = solvers.get(0);
    Row lowest = most(solvers, row -> share(row, "at_lowest"));
    return Optional.of(
        "Solvers ended in different local minima. It reached the lowest one seen in "
            + runs(first, "at_lowest")
            + (lowest.equals(first)
                ? ", and no solver did so more often."
                : "; " + name(lowest) + " did in " + runs(lowest, "at_lowest") + "."));
  }

  /** The first of the rows with the highest score. */
  private static Row most(List<Row> rows, ToDoubleFunction<Row> score) {
    return rows.stream().max(Comparator.comparingDouble(score)).orElseThrow();
  }

  private static String name(Row solver) {
    return solver.getAs("solver");
  }

  private static double share(Row solver, String column) {
    return (double) count(solver, column) / count(solver, "runs");
  }

  private static String runs(Row solver, String column) {
    return HtmlText.share(count(solver, column), count(solver, "runs"), "run");
  }

  /** A row of the pairs, read as the leader's work over the runner-up's. */
  private record Duel(Row pair, boolean reversed) {
    /** Empty if there is no instance on which both converged. */
    static Optional<Duel> between(Row first, Row second, List<Row> pairs) {
      List<String> labels = List.of(name(first), name(second));
      return pairs.stream()
          .filter(row -> row.getAs("scope").equals(Selection.ALL))
          .filter(row -> row.getAs("measure").equals("work") && count(row, "pairs") > 0)
          .filter(row -> labels.contains(row.<String>getAs("solver_a")))
          .filter(row -> labels.contains(row.<String>getAs("solver_b")))
          .findFirst()
          .map(row -> new Duel(row, row.getAs("solver_b").equals(labels.get(0))));
    }

    boolean significant() {
      return pair.getAs("significant");
    }

    double ratio() {
      return oriented("ratio");
    }

    String describe() {
      long instances = count(pair, "pairs");
      String finding =
          "On the %s that both solved, it needed %s times the runner-up’s work"
              .formatted(HtmlText.count(instances, "instance"), round(ratio()));
      if (instances == 1) {
        return finding + ". One instance cannot show a significant difference: add seeds.";
      }
      return "%s (95%% interval %s to %s). That is %s after Holm’s correction."
          .formatted(
              finding,
              round(oriented(reversed ? "ratio_high" : "ratio_low")),
              round(oriented(reversed ? "ratio_low" : "ratio_high")),
              significant() ? "significant" : "not significant");
    }

    private double oriented(String column) {
      double value = pair.getAs(column);
      return reversed ? 1 / value : value;
    }

    private static String round(double value) {
      return new BigDecimal(value, new MathContext(3)).toPlainString();
    }
  }
}

package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.stats.rows.Effort;
import procrustes.internal.stats.rows.Measure;

/**
 * The logarithm of each solver's cost on each instance that it has run, and the caps that follow.
 */
final class Scoreboard {
  /** A run is capped at this many times the most that any instance of its problem has needed. */
  private static final double CAP = 5;

  /** A run that fails counts as this many times its cap, or the costliest run on its instance. */
  private static final double PENALTY = 2;

  private final RacePlan plan;
  private final Measure measure;
  private final List<Scorecard> lines;

  /** By problem: the highest cost of an instance's cheapest success; 0 while there is none. */
  private final double[] needed;

  /** The positions at which an error that was not a solver's own leaves nothing to compare. */
  private final BitSet voided = new BitSet();

  /** One solver's results, from the first instance on. */
  private static final class Scorecard {
    final List<TrialRunner.Finish> finishes = new ArrayList<>();
    final List<Double> scores = new ArrayList<>();
    final List<Double> costs = new ArrayList<>();

    /** By problem: the most work that it has done for one unit of cost. */
    final Map<Integer, Double> pace = new HashMap<>();

    /** By problem: its score over the cheapest solver's, when it last ran to its end. */
    final Map<Integer, Double> handicap = new HashMap<>();

    final BitSet cut = new BitSet();
    int failures;
    int excused;
    boolean uncounted;
  }

  Scoreboard(RacePlan plan, Measure measure) {
    this.plan = plan;
    this.measure = measure;
    lines = Stream.generate(Scorecard::new).limit(plan.sweep().solverCount()).toList();
    needed = new double[plan.sweep().problems().size()];
  }

  /** The run that a solver is to do at a position, as things stand. */
  TrialRunner.Trial trial(int position, int solver) {
    int problem = plan.problem(position);
    double work = CAP * needed[problem] * lines.get(solver).pace.getOrDefault(problem, 0.0);
    return new TrialRunner.Trial(
        plan.run(position, solver),
        work > 0 ? OptionalLong.of((long) Math.ceil(work)) : OptionalLong.empty());
  }

  /**
   * Enters one instance's runs. Any that reached its cap counts as cut there, even if it was stored
   * whole, so that the race does not depend on what the folder held.
   */
  void enter(
      int position,
      List<Integer> solvers,
      List<TrialRunner.Trial> trials,
      List<TrialRunner.Finish> finishes) {
    int problem = plan.problem(position);
    double cheapest = Double.POSITIVE_INFINITY;
    double costliest = 0;
    double lowestCap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < solvers.size(); i++) {
      Scorecard line = lines.get(solvers.get(i));
      double cost =
          charge(line, position, finishes.get(i), trials.get(i).workCap().orElse(Long.MAX_VALUE));
      costliest = Math.max(costliest, cost);
      lowestCap = line.cut.get(position) ? Math.min(lowestCap, cost) : lowestCap;
      cheapest = succeeded(line, position) && !line.uncounted ? Math.min(cheapest, cost) : cheapest;
    }
    double failure = PENALTY * Math.max(costliest, CAP * Math.min(cheapest, costliest));
    for (int solver : solvers) {
      Scorecard line = lines.get(solver);
      double score = succeeded(line, position) ? line.costs.get(position) : failure;
      if (Double.isFinite(cheapest) && line.cut.get(position)) {
        // A cap would make being 6 and 600 times worse on a problem look alike.
        double expected = cheapest * line.handicap.getOrDefault(problem, 0.0);
        score = expected >= line.costs.get(position) ? expected : score;
      } else if (Double.isFinite(cheapest)) {
        line.handicap.put(problem, score / cheapest);
      }
      line.scores.add(StrictMath.log(score));
    }
    // If the caps cut every run, they were too low.
    double need = Math.min(cheapest, lowestCap);
    needed[problem] = Double.isFinite(need) ? Math.max(needed[problem], need) : needed[problem];
  }

  /** Notes a run in its solver's line, and returns its cost up to its cap. */
  private double charge(Scorecard line, int position, TrialRunner.Finish finish, long cap) {
    boolean cut = finish.work() >= cap;
    double whole = measure.of(new Effort(0, finish.work(), 0, finish.seconds()));
    double pace = finish.work() / whole;
    double cost = cut ? cap / pace : whole;
    line.finishes.add(finish);
    line.pace.merge(plan.problem(position), pace, Math::max);
    line.costs.add(cost);
    line.cut.set(position, cut);
    line.uncounted |= finish.uncounted() && measure != Measure.SECONDS;
    line.failures += cut || finish.converged() || finish.excused() ? 0 : 1;
    line.excused += finish.excused() ? 1 : 0;
    if (finish.excused()) {
      voided.set(position);
    }
    return cost;
  }

  private static boolean succeeded(Scorecard line, int position) {
    return line.finishes.get(position).converged() && !line.cut.get(position);
  }

  /** A solver's scores less another's, on those of the first instances that count. */
  double[] differences(int solver, int other, int instances) {
    List<Double> own = lines.get(solver).scores;
    List<Double> others = lines.get(other).scores;
    return counted(instances).mapToDouble(i -> own.get(i) - others.get(i)).toArray();
  }

  /**
   * Of some solvers, the best first, the first that failed in the least share of the runs that were
   * not capped. A verdict ranks by that before cost.
   */
  int steadiest(List<Integer> solvers) {
    return Collections.min(
        solvers,
        Comparator.comparingDouble(
            solver -> (double) failures(solver) / (instances(solver) - capped(solver))));
  }

  /** The instances on which a solver got below the minimum to which another converged. */
  long lower(int solver, int other) {
    Scorecard own = lines.get(solver);
    Scorecard rival = lines.get(other);
    return counted(Math.min(instances(solver), instances(other)))
        .filter(i -> succeeded(own, i) && succeeded(rival, i))
        .filter(i -> own.finishes.get(i).objective() < rival.finishes.get(i).leastMinimum())
        .count();
  }

  /** Whether all its runs ended in errors that are not its own, as when a library is missing. */
  boolean neverRan(int solver) {
    return lines.get(solver).excused == instances(solver);
  }

  private IntStream counted(int instances) {
    return IntStream.range(0, instances).filter(position -> !voided.get(position));
  }

  double total(int solver) {
    return Matrices.sum(
        counted(instances(solver)).mapToDouble(lines.get(solver).scores::get).toArray());
  }

  /** What a solver's runs on the first instances cost, each up to its cap. */
  double cost(int solver, int instances) {
    return Matrices.sum(
        IntStream.range(0, instances).mapToDouble(lines.get(solver).costs::get).toArray());
  }

  int instances(int solver) {
    return lines.get(solver).scores.size();
  }

  int failures(int solver) {
    return lines.get(solver).failures;
  }

  int capped(int solver) {
    return lines.get(solver).cut.cardinality();
  }

  boolean isUncounted(int solver) {
    return lines.get(solver).uncounted;
  }
}

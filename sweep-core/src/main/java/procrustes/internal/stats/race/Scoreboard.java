package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.stats.Effort;
import procrustes.internal.stats.Measure;

/**
 * The logarithm of each solver's cost on each instance that it has run, and the caps that follow.
 */
final class Scoreboard {
  /** A run is capped at this many times the most that any instance of its problem has needed. */
  private static final double CAP = 5;

  /** A run that fails counts as this many times its cap, or the costliest run on its instance. */
  private static final double PENALTY = 2;

  private final Course course;
  private final Measure measure;
  private final List<Line> lines;

  /** By problem: the highest cost of an instance's cheapest success; 0 while there is none. */
  private final double[] needed;

  /** One solver's results, from the first instance on. */
  private static final class Line {
    final List<Double> scores = new ArrayList<>();
    final List<Double> costs = new ArrayList<>();

    /** By problem: the most work that it has done for one unit of cost. */
    final Map<Integer, Double> pace = new HashMap<>();

    int failures;
    int capped;
    boolean uncounted;
  }

  Scoreboard(Course course, Measure measure) {
    this.course = course;
    this.measure = measure;
    lines = Stream.generate(Line::new).limit(course.sweep().solverCount()).toList();
    needed = new double[course.sweep().problems().size()];
  }

  /** The run that a solver is to do at a position, as things stand. */
  Track.Trial trial(int position, int solver) {
    int problem = course.problem(position);
    double work = CAP * needed[problem] * lines.get(solver).pace.getOrDefault(problem, 0.0);
    return new Track.Trial(
        course.run(position, solver),
        work > 0 ? OptionalLong.of((long) Math.ceil(work)) : OptionalLong.empty());
  }

  /**
   * Enters one instance's runs. Any that reached its cap counts as cut there, even if it was stored
   * whole, so that the race does not depend on what the folder held.
   */
  void enter(
      int position, List<Integer> solvers, List<Track.Trial> trials, List<Track.Finish> finishes) {
    int problem = course.problem(position);
    boolean[] succeeded = new boolean[solvers.size()];
    double cheapest = Double.POSITIVE_INFINITY;
    double costliest = 0;
    double lowestCap = Double.POSITIVE_INFINITY;
    for (int i = 0; i < succeeded.length; i++) {
      Line line = lines.get(solvers.get(i));
      Track.Finish finish = finishes.get(i);
      long cap = trials.get(i).workCap().orElse(Long.MAX_VALUE);
      boolean cut = finish.work() >= cap;
      double whole = measure.of(new Effort(0, finish.work(), 0, finish.seconds()));
      double pace = Math.max(1, finish.work()) / whole;
      double cost = cut ? cap / pace : whole;
      line.pace.merge(problem, pace, Math::max);
      line.costs.add(cost);
      line.uncounted |= finish.uncounted() && measure != Measure.SECONDS;
      line.capped += cut ? 1 : 0;
      line.failures += cut || finish.converged() ? 0 : 1;
      succeeded[i] = finish.converged() && !cut;
      costliest = Math.max(costliest, cost);
      lowestCap = cut ? Math.min(lowestCap, cost) : lowestCap;
      cheapest = succeeded[i] && !line.uncounted ? Math.min(cheapest, cost) : cheapest;
    }
    double failure = PENALTY * Math.max(costliest, CAP * Math.min(cheapest, costliest));
    for (int i = 0; i < succeeded.length; i++) {
      Line line = lines.get(solvers.get(i));
      line.scores.add(StrictMath.log(succeeded[i] ? line.costs.get(position) : failure));
    }
    // If the caps cut every run, they were too low.
    double need = Math.min(cheapest, lowestCap);
    needed[problem] = Double.isFinite(need) ? Math.max(needed[problem], need) : needed[problem];
  }

  /** A solver's scores less another's, on the first instances. */
  double[] differences(int solver, int other, int instances) {
    List<Double> own = lines.get(solver).scores;
    List<Double> others = lines.get(other).scores;
    return IntStream.range(0, instances).mapToDouble(i -> own.get(i) - others.get(i)).toArray();
  }

  double total(int solver) {
    return sum(lines.get(solver).scores, instances(solver));
  }

  /** What a solver's runs on the first instances cost, each up to its cap. */
  double cost(int solver, int instances) {
    return sum(lines.get(solver).costs, instances);
  }

  int instances(int solver) {
    return lines.get(solver).scores.size();
  }

  int failures(int solver) {
    return lines.get(solver).failures;
  }

  int capped(int solver) {
    return lines.get(solver).capped;
  }

  boolean isUncounted(int solver) {
    return lines.get(solver).uncounted;
  }

  private static double sum(List<Double> values, int count) {
    return Matrices.sum(values.stream().limit(count).mapToDouble(Double::doubleValue).toArray());
  }
}

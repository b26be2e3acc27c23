package procrustes.internal.stats.race;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.Matrices;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.Measure;
import procrustes.internal.stats.Observation;

/** The solvers in the order in which a race left them. */
public final class Standings {
  private final Course course;
  private final Measure measure;
  private final Scoreboard board;
  private final List<Integer> rounds;
  private final List<Integer> order;
  private final List<SolverConfig> configs;
  private final int survivors;

  Standings(
      Course course,
      Measure measure,
      Scoreboard board,
      List<Integer> rounds,
      List<Integer> survivors,
      List<Integer> dropped) {
    this.course = course;
    this.measure = measure;
    this.board = board;
    configs = course.sweep().solvers();
    this.rounds = List.copyOf(rounds);
    this.survivors = survivors.size();
    order = Stream.concat(survivors.stream(), dropped.stream()).toList();
  }

  /** The leader, the runner-up and the leader's method with its defaults, on fresh seeds. */
  public Finals finals() {
    List<SolverConfig> best =
        order.stream()
            .filter(solver -> !board.isUncounted(solver))
            .limit(2)
            .map(configs::get)
            .toList();
    return new Finals(course, measure, best);
  }

  /** Completes the story with the rows of the {@link #finals}. */
  public RaceRecord record(List<Observation> finalRuns) {
    return new RaceRecord(
        measure, rounds, racers(), keyEffects(), finals().judge(finalRuns), spending(finalRuns));
  }

  List<RaceRecord.Racer> racers() {
    return IntStream.range(0, order.size()).mapToObj(this::racer).toList();
  }

  List<RaceRecord.KeyEffect> keyEffects() {
    return KeyEffects.of(
        IntStream.range(0, order.size())
            .filter(place -> !board.isUncounted(order.get(place)))
            .mapToObj(
                place -> new KeyEffects.Sample(racer(place), configs.get(order.get(place)).keys()))
            .toList());
  }

  /** The leader ran every instance that any solver did, so each is compared with it in pairs. */
  private RaceRecord.Racer racer(int place) {
    int solver = order.get(place);
    List<Double> ratios =
        rounds.stream()
            .filter(instances -> instances <= board.instances(solver))
            .map(
                instances ->
                    StrictMath.exp(
                        Matrices.sum(board.differences(solver, order.get(0), instances))
                            / instances))
            .toList();
    RaceRecord.Fate fate =
        place < survivors
            ? RaceRecord.Fate.SURVIVED
            : board.isUncounted(solver) ? RaceRecord.Fate.UNCOUNTED : RaceRecord.Fate.DROPPED;
    return new RaceRecord.Racer(
        configs.get(solver).label(),
        fate,
        board.instances(solver),
        ratios,
        board.failures(solver),
        board.capped(solver));
  }

  /** Each solver is taken to keep, over the whole grid, its cost relative to the leader's. */
  RaceRecord.Spending spending(List<Observation> finalRuns) {
    int leader = order.get(0);
    Sweep sweep = course.sweep();
    double leadersGrid =
        board.cost(leader, board.instances(leader))
            / board.instances(leader)
            * sweep.size()
            / sweep.solverCount();
    long runs = finalRuns.size();
    double cost =
        Matrices.sum(
            finalRuns.stream()
                .filter(Observation::judged)
                .mapToDouble(run -> measure.of(run.effort()))
                .sorted()
                .toArray());
    double grid = 0;
    for (int solver : order) {
      int instances = board.instances(solver);
      runs += instances;
      cost += board.cost(solver, instances);
      grid += leadersGrid * board.cost(solver, instances) / board.cost(leader, instances);
    }
    return new RaceRecord.Spending(runs, sweep.size(), cost, grid);
  }
}

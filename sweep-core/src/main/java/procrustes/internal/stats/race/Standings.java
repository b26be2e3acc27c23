package procrustes.internal.stats.race;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.Status;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.linalg.kernel.Matrices;
import procrustes.internal.run.Sweep;
import procrustes.internal.stats.rows.Measure;
import procrustes.internal.stats.rows.Observation;
import procrustes.internal.stats.rows.Runs;

/** The solvers in the order in which a race left them. */
public final class Standings {
  private final RacePlan plan;
  private final Measure measure;
  private final Scoreboard board;
  private final List<Integer> rounds;
  private final List<Integer> order;
  private final List<SolverConfig> configs;
  private final int survivors;

  Standings(
      RacePlan plan,
      Measure measure,
      Scoreboard board,
      List<Integer> rounds,
      List<Integer> survivors,
      List<Integer> dropped) {
    this.plan = plan;
    this.measure = measure;
    this.board = board;
    configs = plan.sweep().solvers();
    this.rounds = List.copyOf(rounds);
    this.survivors = survivors.size();
    order = Stream.concat(survivors.stream(), dropped.stream()).toList();
  }

  /** The leader and the solvers that might yet prove better, on fresh seeds. */
  public Finals finals() {
    List<Integer> ran =
        order.stream()
            .filter(
                solver ->
                    solver.equals(order.get(0))
                        || !(board.isUncounted(solver) || board.neverRan(solver)))
            .toList();
    Map<SolverConfig, String> roles = new LinkedHashMap<>();
    roles.put(configs.get(ran.get(0)), "leader of the race");
    ran.stream().skip(1).limit(1).forEach(second -> roles.put(configs.get(second), "runner-up"));
    roles.putIfAbsent(configs.get(board.steadiest(ran)), "fewest failures");
    deepest(ran).ifPresent(solver -> roles.putIfAbsent(configs.get(solver), "lowest minima"));
    return new Finals(plan, measure, roles);
  }

  /**
   * The solver that most often found a lower minimum than the leader, so that the verdict can say
   * what the leader's speed costs. Among settings of one method from one start, that is luck.
   */
  private Optional<Integer> deepest(List<Integer> solvers) {
    int leader = order.get(0);
    Function<Integer, List<?>> approach =
        solver ->
            Arrays.asList(
                configs.get(solver).get(Parameters.METHOD),
                configs.get(solver).find(Parameters.START));
    ToDoubleFunction<Integer> gain =
        solver ->
            (double) (board.lower(solver, leader) - board.lower(leader, solver))
                / board.instances(solver);
    return solvers.stream()
        .filter(solver -> !approach.apply(solver).equals(approach.apply(leader)))
        .filter(solver -> gain.applyAsDouble(solver) > 0)
        .max(Comparator.comparingDouble(gain));
  }

  /** Completes the record with the rows of the {@link #finals}. */
  public RaceRecord record(Runs finalRuns) {
    return new RaceRecord(
        measure, rounds, racers(), keyEffects(), finals().judge(finalRuns), spending(finalRuns));
  }

  List<RaceRecord.Racer> racers() {
    return IntStream.range(0, order.size()).mapToObj(this::racer).toList();
  }

  List<RaceRecord.KeyEffect> keyEffects() {
    return KeyEffects.of(
        IntStream.range(0, order.size())
            .filter(
                place -> !board.isUncounted(order.get(place)) && !board.neverRan(order.get(place)))
            .mapToObj(
                place ->
                    new KeyEffects.KeyedRacer(racer(place), configs.get(order.get(place)).keys()))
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
                    StrictMath.exp(mean(board.differences(solver, order.get(0), instances))))
            .toList();
    RaceRecord.Fate fate =
        place < survivors
            ? RaceRecord.Fate.SURVIVED
            : board.isUncounted(solver)
                ? RaceRecord.Fate.UNCOUNTED
                : board.neverRan(solver) ? RaceRecord.Fate.ERRORS : RaceRecord.Fate.DROPPED;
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
    Sweep sweep = plan.sweep();
    double leadersGrid =
        board.cost(leader, board.instances(leader))
            / board.instances(leader)
            * sweep.size()
            / sweep.solverCount();
    long runs = finalRuns.size();
    double cost =
        Matrices.sum(
            finalRuns.stream()
                .filter(run -> run.status() != Status.ERROR)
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

  private static double mean(double[] values) {
    return Matrices.sum(values) / Math.max(1, values.length);
  }
}

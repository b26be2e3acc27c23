package procrustes.internal.stats.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import procrustes.internal.config.Parameter;
import procrustes.internal.config.Parameters;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.family.Family;
import procrustes.internal.family.SeedEffect;
import procrustes.internal.run.Sweep;

/**
 * The instances of a race in their order, and the seeds that are kept back to confirm its result.
 * Instances are numbered as in the sweep: problem × seeds + seed.
 */
public final class RacePlan {
  /** With fewer seeds, dropping a solver would rest on one or two draws. */
  static final int FEWEST_SEEDS = 5;

  /** The race keeps at least this many of the spec's seeds, if there are as many. */
  private static final int SEEDS_TO_RACE = 10;

  // Among three finalists, seven seeds are the fewest that can be significant.
  private static final int FEWEST_FRESH_SEEDS = 10;
  private static final int MOST_FRESH_SEEDS = 30;
  private static final int FRESH_INSTANCES = 60;

  /** Steps of this share of the list visit its parts evenly, however early the visit ends. */
  private static final double GOLDEN = 0.6180339887498949;

  /** With more problems, a sample of at least this many stands for them all. */
  private static final int MOST_IN_A_BLOCK = 60;

  private final Sweep sweep;
  private final int seedCount;
  private final List<Family> drawn;
  private final int[] instances;
  private final long[] fresh;
  private final int sample;

  /** Lays out a sweep that has no {@link #obstacle}. */
  public RacePlan(Sweep sweep) {
    this.sweep = sweep;
    long[] seeds = sweep.seeds();
    seedCount = seeds.length;
    List<Family> problems = sweep.problems();
    drawn = drawn(sweep);
    int wanted =
        Math.max(FEWEST_FRESH_SEEDS, Math.min(MOST_FRESH_SEEDS, FRESH_INSTANCES / drawn.size()));
    int raced = Math.max(Math.min(seedCount, SEEDS_TO_RACE), seedCount - wanted);
    fresh =
        LongStream.concat(
                Arrays.stream(seeds, raced, seedCount),
                LongStream.iterate(seeds[seedCount - 1] + 1, seed -> seed + 1))
            .limit(wanted)
            .toArray();
    List<Integer> mixed = new ArrayList<>();
    List<Integer> others = new ArrayList<>();
    Set<List<?>> kinds = new HashSet<>();
    IntStream.range(0, problems.size())
        .boxed()
        .sorted(Comparator.comparingDouble(problem -> problem * GOLDEN % 1))
        .forEachOrdered(
            problem -> (kinds.add(kind(problems.get(problem))) ? mixed : others).add(problem));
    sample = Math.max(MOST_IN_A_BLOCK, mixed.size());
    mixed.addAll(others);
    IntStream.Builder order = IntStream.builder();
    for (int seed = 0; seed < raced; seed++) {
      for (int problem : mixed) {
        if (seed == 0 || problems.get(problem).seedEffect() != SeedEffect.NOTHING) {
          order.add(problem * seedCount + seed);
        }
      }
    }
    instances = order.build().toArray();
  }

  /**
   * Why a sweep cannot be raced.
   *
   * @param key the section of the sweep file that has to change
   */
  public record Obstacle(String key, String cause) {}

  /** What keeps a sweep from being raced, if anything. */
  public static Optional<Obstacle> obstacle(Sweep sweep) {
    List<SolverConfig> solvers = sweep.solvers();
    if (solvers.size() < 2) {
      return refuse(
          "solvers",
          "a race needs at least two solvers: give a key a list of values, or sample it");
    }
    if (drawn(sweep).isEmpty()) {
      return refuse(
          "problems",
          "the seed changes nothing in these problems, so no fresh instance could confirm a race: use run");
    }
    if (sweep.seeds().length < FEWEST_SEEDS) {
      return refuse(
          "seeds",
          "too few seeds to race: there "
              + (sweep.seeds().length == 1 ? "is 1" : "are " + sweep.seeds().length)
              + " and it takes "
              + FEWEST_SEEDS
              + "; give, say, seeds: {from: 1, to: 50}");
    }
    for (Parameter<?> key :
        List.of(
            Parameters.TOLERANCE,
            Parameters.RELATIVE_TOLERANCE,
            Parameters.FEASIBILITY_TOLERANCE,
            Parameters.ROTATION)) {
      if (solvers.stream()
              .map(solver -> Objects.requireNonNullElse((Object) solver.find(key), false))
              .distinct()
              .count()
          > 1) {
        return refuse(
            "solvers", "the solvers of a race must have one goal, but they differ in " + key.key());
      }
    }
    if (solvers.stream().map(SolverConfig::label).distinct().count() < solvers.size()) {
      return refuse(
          "solvers",
          "some solvers differ only in max_iterations or max_seconds, which a race cannot rank: give each one value");
    }
    return Optional.empty();
  }

  /** Some solvers on the fresh seeds. Those go on past the spec's last where it has too few. */
  public Sweep finals(List<SolverConfig> solvers) {
    long[] ascending = fresh.clone();
    Arrays.sort(ascending);
    return new Sweep(sweep.name(), sweep.recording(), drawn, solvers, ascending);
  }

  Sweep sweep() {
    return sweep;
  }

  /** The number of instances that may be raced. */
  int length() {
    return instances.length;
  }

  /**
   * The first position from a given one at which solvers may be judged. As in irace, instances come
   * in blocks with one of each problem, and a round ends only with a block. With very many
   * problems, it ends anywhere after a sample that has every {@link #kind}.
   */
  int roundEnd(int least) {
    int problems = sweep.problems().size();
    int blocks = (Math.max(0, least - problems) + drawn.size() - 1) / drawn.size();
    int end = problems > sample ? Math.max(least, sample) : problems + blocks * drawn.size();
    return Math.min(length(), end);
  }

  /** The index in the sweep of a solver's run at a position of the plan. */
  int run(int position, int solver) {
    return instances[position] * sweep.solverCount() + solver;
  }

  int problem(int position) {
    return instances[position] / seedCount;
  }

  /** A problem's family, structure and target, and its size to within a factor of two. */
  private static List<?> kind(Family problem) {
    Map<String, Object> keys = problem.keys();
    return Arrays.asList(
        problem.name(),
        keys.get("structure"),
        keys.get("target"),
        Math.getExponent((double) problem.size().m()),
        Math.getExponent((double) problem.size().n()));
  }

  private static List<Family> drawn(Sweep sweep) {
    return sweep.problems().stream()
        .filter(problem -> problem.seedEffect() != SeedEffect.NOTHING)
        .toList();
  }

  private static Optional<Obstacle> refuse(String key, String cause) {
    return Optional.of(new Obstacle(key, cause));
  }
}

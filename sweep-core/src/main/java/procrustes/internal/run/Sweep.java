package procrustes.internal.run;

import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCode;
import procrustes.internal.family.Family;
import procrustes.internal.run.user.Scripts;

/**
 * A checked sweep: distinct problems × seeds × solvers, numbered and never held as a list of runs.
 * It carries a user's matrices, and holds records, so it travels by Java serialization.
 */
public final class Sweep implements Serializable {
  /** The most runs in one sweep. */
  public static final int MAX_RUNS = 10_000_000;

  private static final long serialVersionUID = 1L;

  private final String name;
  private final Recording recording;
  private final Family[] problems;
  private final SolverConfig[] solvers;
  private final long[] seeds;

  public Sweep(
      String name,
      Recording recording,
      List<Family> problems,
      List<SolverConfig> solvers,
      long[] seeds) {
    this.name = name;
    this.recording = recording;
    this.problems = problems.toArray(Family[]::new);
    this.solvers = solvers.toArray(SolverConfig[]::new);
    this.seeds = seeds;
  }

  public String name() {
    return name;
  }

  public Recording recording() {
    return recording;
  }

  /** The number of runs. */
  public int size() {
    return problems.length * seeds.length * solvers.length;
  }

  /** Each stretch of this many runs, from run 0 on, shares an instance. */
  public int solverCount() {
    return solvers.length;
  }

  /** Run number {@code index}. */
  public RunConfig run(int index) {
    int instance = index / solvers.length;
    return new RunConfig(
        problems[instance / seeds.length],
        seeds[instance % seeds.length],
        solvers[index % solvers.length]);
  }

  /** In ascending order. */
  public long[] seeds() {
    return seeds.clone();
  }

  public List<Family> problems() {
    return List.of(problems);
  }

  public List<SolverConfig> solvers() {
    return List.of(solvers);
  }

  /** Each version of a user's script or class that the runs execute. */
  public Collection<UserCode> code() {
    Map<String, UserCode> versions = new LinkedHashMap<>();
    Stream.concat(problems().stream().map(Family::code), solvers().stream().map(SolverConfig::code))
        .flatMap(Optional::stream)
        .forEach(code -> versions.putIfAbsent(code.hash(), code));
    return versions.values();
  }

  /** See {@link Scripts#check}. */
  public void checkScripts() {
    Scripts.check(problems(), solvers(), seeds[0]);
  }
}

package procrustes.internal.stats.folder;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import procrustes.internal.stats.race.RaceRecord;

/**
 * How a folder was filled.
 *
 * @param specs in the order of their first use, which running one again does not change
 * @param lastRace the last that finished
 * @param names by label, of the solvers that have one
 * @param supersededSolvers labels of old versions of users' solvers
 * @param supersededProblems ids of old versions of users' objectives
 * @param warnings on what could not be read
 */
public record History(
    List<SpecGrid> specs,
    @Nullable RaceRecord lastRace,
    Map<String, String> names,
    Set<String> supersededSolvers,
    Set<String> supersededProblems,
    List<String> warnings)
    implements Serializable {
  /** That of rows alone. */
  public static final History NONE =
      new History(List.of(), null, Map.of(), Set.of(), Set.of(), List.of());

  /**
   * What a spec asks for on each of its problems.
   *
   * @param file the spec's name in the folder
   * @param solvers labels
   * @param seeds in ascending order
   * @param race the last that was finished on this spec
   * @param finals whether {@code tune} wrote it, to confirm a race
   */
  @SuppressWarnings("ArrayRecordComponent") // There may be millions of seeds.
  public record SpecGrid(
      String file, Set<String> solvers, long[] seeds, @Nullable RaceRecord race, boolean finals)
      implements Serializable {
    boolean asksFor(String solver, long seed) {
      return solvers.contains(solver) && Arrays.binarySearch(seeds, seed) >= 0;
    }
  }

  /** A solver's name, or else its label. */
  public String name(String label) {
    return names.getOrDefault(label, label);
  }

  /** Whether a race was finished on a spec, so that the runs which it lacks are not missing. */
  public boolean wasRaced(String file) {
    return specs.stream().anyMatch(spec -> spec.race != null && spec.file.equals(file));
  }
}

package procrustes.internal.spec;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import procrustes.internal.config.SolverConfig;
import procrustes.internal.config.UserCode;
import procrustes.internal.family.Family;
import procrustes.internal.run.Sweep;

/**
 * What a folder's specs say about its rows: the solvers' names, and which versions of a user's code
 * are superseded. A version is superseded when the newest spec that uses that code lacks it.
 */
public final class Catalog {
  /** That of a folder without specs. */
  public static final Catalog EMPTY = new Catalog(List.of());

  private final Map<String, String> names = new HashMap<>();
  private final Map<String, SolverConfig> solvers = new HashMap<>();
  private final Versions solverVersions = new Versions();
  private final Versions problemVersions = new Versions();

  /** Takes sweeps from {@link SpecReader#outline}, the most recently run first. */
  public Catalog(List<Sweep> newestFirst) {
    Set<String> taken = new HashSet<>();
    for (Sweep sweep : newestFirst) {
      sweep.solvers().forEach(solver -> taken.add(solver.label()));
    }
    for (Sweep sweep : newestFirst) {
      for (SolverConfig solver : sweep.solvers()) {
        String label = solver.label();
        solvers.putIfAbsent(label, solver);
        if (!solver.name().equals(label) && !names.containsKey(label)) {
          names.put(
              label, taken.add(solver.name()) ? solver.name() : solver.name() + " (" + label + ")");
        }
        solver.code().ifPresent(code -> solverVersions.add(sweep, code, label));
      }
      for (Family problem : sweep.problems()) {
        problem.code().ifPresent(code -> problemVersions.add(sweep, code, problem.id()));
      }
    }
  }

  /** The names by label, of the solvers that have one. No two are equal, or equal to a label. */
  public Map<String, String> names() {
    return Collections.unmodifiableMap(names);
  }

  /** The name of the solver with this label, or else the label. */
  public String name(String label) {
    return names.getOrDefault(label, label);
  }

  /** The newest configuration that has this label. */
  public Optional<SolverConfig> solver(String label) {
    return Optional.ofNullable(solvers.get(label));
  }

  /** The labels of the superseded versions of scripts and classes. */
  public Set<String> supersededSolvers() {
    return solverVersions.superseded();
  }

  /** The {@code problem_id}s of the superseded versions of users' objectives. */
  public Set<String> supersededProblems() {
    return problemVersions.superseded();
  }

  /** Follows the versions of code through the specs, from the newest back. */
  private static final class Versions {
    private final Map<String, Sweep> newestUsers = new HashMap<>();
    private final Set<String> current = new HashSet<>();
    private final Map<String, String> versionsById = new TreeMap<>();

    void add(Sweep sweep, UserCode code, String id) {
      // A script of the same name in a sweep of the same name has only moved, with its project.
      Sweep here = newestUsers.computeIfAbsent(code.location(), unused -> sweep);
      Sweep moved = newestUsers.computeIfAbsent(sweep.name() + "\0" + code.name(), unused -> sweep);
      String version = code.name() + " " + code.version();
      if (here.equals(sweep) && moved.equals(sweep)) {
        current.add(version);
      }
      versionsById.put(id, version);
    }

    Set<String> superseded() {
      Set<String> ids = new TreeSet<>(versionsById.keySet());
      ids.removeIf(id -> current.contains(versionsById.get(id)));
      return ids;
    }
  }
}

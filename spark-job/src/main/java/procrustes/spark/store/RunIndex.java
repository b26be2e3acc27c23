package procrustes.spark.store;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The driver's record of which part has the row that counts for each run or bound. Thread-safe. */
final class RunIndex {

  /**
   * What a part brought.
   *
   * @param accepted how many of its rows now count
   * @param overlaps whether another part has any of its runs
   */
  record Admission(int accepted, boolean overlaps) {}

  /** Each run's place in {@link #parts} and its state, as place × {@link RunState#CODES} + code. */
  private final RunMap entries = new RunMap();

  private final List<String> parts = new ArrayList<>();
  private final Map<String, Set<RunKey>> surplus = new HashMap<>();

  /** Enters a part's runs. Of two rows for one run, the loser is noted as surplus. */
  synchronized Admission enter(String part, RunMap states) {
    int first = parts.size() * RunState.CODES;
    parts.add(part);
    Set<RunKey> lost = new HashSet<>();
    int before = entries.size();
    states.forEach(
        (run, code) -> {
          int earlier = entries.put(run, first + code);
          if (earlier == RunMap.ABSENT) {
            return;
          }
          if (stateOf(code).replaces(stateOf(earlier))) {
            surplus.computeIfAbsent(partOf(earlier), name -> new HashSet<>()).add(run);
          } else {
            entries.put(run, earlier);
            lost.add(run);
          }
        });
    if (!lost.isEmpty()) {
      surplus.computeIfAbsent(part, name -> new HashSet<>()).addAll(lost);
    }
    return new Admission(states.size() - lost.size(), entries.size() - before < states.size());
  }

  synchronized int size() {
    return entries.size();
  }

  /** Follows a compaction, which has put the rows that count of each part into its successor. */
  synchronized void replace(Map<String, String> successors) {
    parts.replaceAll(part -> successors.getOrDefault(part, part));
    surplus.keySet().removeAll(successors.keySet());
  }

  /** Forgets a part that had no row that counts. */
  synchronized void forget(String part) {
    surplus.remove(part);
  }

  synchronized @Nullable RunState state(RunKey run) {
    int entry = entries.get(run);
    return entry == RunMap.ABSENT ? null : stateOf(entry);
  }

  /** Tells whether a part has the row that counts for a run. */
  synchronized boolean counts(String part, RunKey run) {
    int entry = entries.get(run);
    return entry != RunMap.ABSENT && partOf(entry).equals(part);
  }

  /** Returns the runs whose rows in a part do not count. */
  synchronized Set<RunKey> surplus(String part) {
    return Set.copyOf(surplus.getOrDefault(part, Set.of()));
  }

  private String partOf(int entry) {
    return parts.get(entry / RunState.CODES);
  }

  private static RunState stateOf(int entry) {
    return RunState.ofCode(entry % RunState.CODES);
  }
}

package procrustes.spark.store;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The driver's record of which part has the row that counts for each run or bound. Thread-safe. */
final class Ledger {
  private record Entry(String part, RunState state) {}

  /**
   * What a part brought.
   *
   * @param accepted how many of its rows now count
   * @param overlaps whether another part has any of its runs
   */
  record Outcome(int accepted, boolean overlaps) {}

  private final Map<RunKey, Entry> entries = new HashMap<>();
  private final Map<String, Set<RunKey>> surplus = new HashMap<>();

  /** Enters a part's runs. Of two rows for one run, the loser is noted as surplus. */
  synchronized Outcome enter(String part, Map<RunKey, RunState> runs) {
    Map<RunState, Entry> shared = new HashMap<>();
    int accepted = 0;
    boolean overlaps = false;
    for (var run : runs.entrySet()) {
      Entry entry = shared.computeIfAbsent(run.getValue(), state -> new Entry(part, state));
      Entry earlier = entries.get(run.getKey());
      boolean wins = earlier == null || entry.state().replaces(earlier.state());
      if (wins) {
        entries.put(run.getKey(), entry);
        accepted++;
      }
      if (earlier != null) {
        overlaps = true;
        String loser = wins ? earlier.part() : part;
        surplus.computeIfAbsent(loser, name -> new HashSet<>()).add(run.getKey());
      }
    }
    return new Outcome(accepted, overlaps);
  }

  /** Follows a compaction, which has put the rows that count of each part into its successor. */
  synchronized void replace(Map<String, String> successors) {
    Map<Entry, Entry> moved = new HashMap<>();
    entries.replaceAll(
        (run, entry) ->
            moved.computeIfAbsent(
                entry, old -> new Entry(successors.getOrDefault(old.part, old.part), old.state)));
    surplus.keySet().removeAll(successors.keySet());
  }

  /** Forgets a part that had no row that counts. */
  synchronized void forget(String part) {
    surplus.remove(part);
  }

  synchronized @Nullable RunState state(RunKey run) {
    Entry entry = entries.get(run);
    return entry == null ? null : entry.state();
  }

  /** Tells whether a part has the row that counts for a run. */
  synchronized boolean counts(String part, RunKey run) {
    Entry entry = entries.get(run);
    return entry != null && entry.part().equals(part);
  }

  /** Returns the runs whose rows in a part do not count. */
  synchronized Set<RunKey> surplus(String part) {
    return Set.copyOf(surplus.getOrDefault(part, Set.of()));
  }
}

package procrustes.spark.store;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import procrustes.spark.store.fs.Table;

/** The parts that a driver knows its folder to have, and which of their rows count. Thread-safe. */
final class PartIndex {
  private final RunIndex runs = new RunIndex();
  private final RunIndex bounds = new RunIndex();
  private final Map<String, Part> published = new ConcurrentSkipListMap<>();
  private final Map<String, Part> held = new ConcurrentSkipListMap<>();
  private final Set<String> outdated = ConcurrentHashMap.newKeySet();
  private final AtomicLong newest = new AtomicLong();

  RunIndex rowsOf(Table lead) {
    return lead == Table.BOUNDS ? bounds : runs;
  }

  /** Returns the parts that wait in staging for a compaction, by name. */
  Map<String, Part> held() {
    return held;
  }

  List<Part> all() {
    List<Part> parts = new ArrayList<>(published.values());
    parts.addAll(held.values());
    return parts;
  }

  Bookmark bookmark() {
    return new Bookmark(newest.get());
  }

  void hold(Part part) {
    held.put(part.name(), part);
    newest.accumulateAndGet(part.file(part.lead()).modified(), Math::max);
  }

  void publish(Part part) {
    published.put(part.name(), part);
    held.remove(part.name());
    newest.accumulateAndGet(part.file(part.lead()).modified(), Math::max);
  }

  /** Notes a part that has an older layout, or whose rows claim a file that is lost. */
  void markOutdated(Part part) {
    outdated.add(part.name());
  }

  /** Tells whether a compaction must copy a part, whatever its size. */
  boolean mustRewrite(Part part) {
    return outdated.contains(part.name())
        || held.containsKey(part.name())
        || !rowsOf(part.lead()).surplus(part.name()).isEmpty();
  }

  /** Follows a compaction, given the name of the part that each merged one went into. */
  void replace(Map<String, String> successors, Collection<Part> merged) {
    runs.replace(successors);
    bounds.replace(successors);
    published.keySet().removeAll(successors.keySet());
    held.keySet().removeAll(successors.keySet());
    outdated.removeAll(successors.keySet());
    merged.forEach(this::publish);
  }
}

package procrustes.internal.stats.rows;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * Some runs, at four bytes each. Those of {@link ObservationReader#runs} are sorted by problem id,
 * instance and goal, the strictest first. Filtering and grouping keep that order.
 */
public final class Runs extends AbstractList<Observation> implements RandomAccess {
  private final RunTable table;
  private final int[] rows;

  private Runs(RunTable table, int[] rows) {
    this.table = table;
    this.rows = rows;
  }

  /** All of a table. No solver's name enters the order, so renaming one changes no statistic. */
  static Runs sorted(RunTable table) {
    Map<String, Integer> problems =
        places(table.problems, ProblemFacts::id, Comparator.<String>naturalOrder());
    Map<Goal, Integer> goals =
        places(table.settings.values(), RunTable.Setting::goal, Goal.STRICTEST_FIRST);
    Runs all = new Runs(table, IntStream.range(0, table.size()).toArray());
    long[] seeds = all.distinct(Observation::instanceSeed);
    return all.sortedBy(run -> goals.getOrDefault(run.goal(), 0))
        .sortedBy(
            run ->
                (long) problems.getOrDefault(run.problem().id(), 0) * seeds.length
                    + Arrays.binarySearch(seeds, run.instanceSeed()));
  }

  @Override
  public Observation get(int index) {
    return new Observation(table, rows[index]);
  }

  @Override
  public int size() {
    return rows.length;
  }

  /** Every {@link Observation#row} is below this. */
  public int rowLimit() {
    return table.size();
  }

  public long count(Predicate<Observation> test) {
    return stream().filter(test).count();
  }

  public Runs filter(Predicate<Observation> test) {
    BitSet kept = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      kept.set(i, test.test(get(i)));
    }
    return at(kept);
  }

  /** The runs at some positions of this list. */
  public Runs at(BitSet positions) {
    if (positions.cardinality() == rows.length) {
      return this;
    }
    int[] kept = new int[positions.cardinality()];
    for (int i = 0, position = -1; i < kept.length; i++) {
      position = positions.nextSetBit(position + 1);
      kept[i] = rows[position];
    }
    return new Runs(table, kept);
  }

  /** The values that a key takes, in ascending order. */
  public long[] distinct(ToLongFunction<Observation> key) {
    return distinct(keys(key));
  }

  /** One group for each value of a key, in its order. */
  public List<Runs> groupBy(ToLongFunction<Observation> key) {
    long[] keys = keys(key);
    long[] values = distinct(keys);
    if (values.length == 1) {
      return List.of(this);
    }
    int[] sizes = tally(keys, values);
    List<Runs> groups = Arrays.stream(sizes).mapToObj(n -> new Runs(table, new int[n])).toList();
    for (int i = rows.length - 1; i >= 0; i--) {
      int group = (int) keys[i];
      groups.get(group).rows[--sizes[group]] = rows[i];
    }
    return groups;
  }

  /** One group for each value of a key that has few, in an order of those. */
  public <K> SortedMap<K, Runs> groupBy(Function<Observation, K> key, Comparator<K> order) {
    RunTable.Codes<K> codes = new RunTable.Codes<>();
    List<Runs> groups = groupBy(run -> codes.code(key.apply(run)));
    SortedMap<K, Runs> sorted = new TreeMap<>(order);
    for (int code = 0; code < groups.size(); code++) {
      sorted.put(codes.values().get(code), groups.get(code));
    }
    return sorted;
  }

  /** The runs of each problem, in the order of their ids. */
  public List<Runs> byProblem() {
    List<Runs> groups = new ArrayList<>();
    for (int start = 0, end = 1; start < rows.length; end++) {
      if (end == rows.length || !get(end).problem().id().equals(get(start).problem().id())) {
        boolean all = end - start == rows.length;
        groups.add(all ? this : new Runs(table, Arrays.copyOfRange(rows, start, end)));
        start = end;
      }
    }
    return groups;
  }

  /** A counting sort, which is stable. */
  private Runs sortedBy(ToLongFunction<Observation> key) {
    long[] keys = keys(key);
    int[] ends = tally(keys, distinct(keys));
    Arrays.setAll(ends, i -> ends[i] + (i == 0 ? 0 : ends[i - 1]));
    int[] sorted = new int[rows.length];
    for (int i = rows.length - 1; i >= 0; i--) {
      sorted[--ends[(int) keys[i]]] = rows[i];
    }
    return new Runs(table, sorted);
  }

  private long[] keys(ToLongFunction<Observation> key) {
    long[] keys = new long[rows.length];
    Arrays.setAll(keys, i -> key.applyAsLong(get(i)));
    return keys;
  }

  /** Replaces each key by its place among the values, and counts each value. */
  private static int[] tally(long[] keys, long[] values) {
    int[] counts = new int[values.length];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = Arrays.binarySearch(values, keys[i]);
      counts[(int) keys[i]]++;
    }
    return counts;
  }

  /** {@link LongStream#distinct} would box each. */
  private static long[] distinct(long[] keys) {
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (long key : sorted) {
      if (count == 0 || key != sorted[count - 1]) {
        sorted[count++] = key;
      }
    }
    return count == sorted.length ? sorted : Arrays.copyOf(sorted, count);
  }

  private static <T, K> Map<K, Integer> places(
      List<T> all, Function<T, K> key, Comparator<K> order) {
    Map<K, Integer> places = new HashMap<>();
    all.stream().map(key).sorted(order).forEach(each -> places.putIfAbsent(each, places.size()));
    return places;
  }
}

package procrustes.internal.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The items that are in no task, and which of them is to go next.
 *
 * <p>Cells that have never been measured come first, in turns. The quick ones soon drop out, which
 * leaves the cores to the slow ones. Then come the measured cells, by the longest run that each may
 * have, since one such run at the end would leave all other cores idle.
 *
 * <p>A run takes along the others on its instance, in random order, so that a machine whose speed
 * drifts favours no solver. It leaves those that are much dearer. A long run also leaves those that
 * are much cheaper, to fill the gaps at the end: no drift could decide between such solvers.
 */
final class Backlog {
  static final int NONE = -1;

  /** Runs cost about as much if they are within this factor. */
  static final double SIMILAR = 4;

  private final CostModel costs;
  private final SweepGrid grid;
  private final BitSet items = new BitSet();
  private final int[] counts;

  /** For each cell, a seed before which it has no item. */
  private final int[] firstSeeds;

  private final Set<Integer> unmeasured = new LinkedHashSet<>();
  private final Deque<Integer> together = new ArrayDeque<>();
  private final Random random;
  private int[] ranking = {};
  private boolean togetherBegun;
  private int rank;
  private int size;
  private double seconds;

  Backlog(CostModel costs, BitSet wanted) {
    this.costs = costs;
    grid = costs.grid();
    random = new Random(wanted.hashCode());
    counts = new int[grid.cells()];
    firstSeeds = new int[grid.cells()];
    wanted.stream().forEach(this::add);
    ranking = IntStream.range(0, counts.length).filter(cell -> counts[cell] > 0).toArray();
    rank(Map.of());
    Arrays.stream(ranking).filter(cell -> !isMeasured(cell)).forEach(unmeasured::add);
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns how many cells there were items of, which is what ranking them costs. */
  int cells() {
    return ranking.length;
  }

  /** Returns the work on one core, by the costs at the last ranking. */
  double seconds() {
    return isEmpty() ? 0 : Math.max(0, seconds);
  }

  /** Puts back an item that was taken. */
  void add(int item) {
    if (!items.get(item)) {
      int cell = grid.cell(item);
      items.set(item);
      counts[cell]++;
      size++;
      firstSeeds[cell] = Math.min(firstSeeds[cell], grid.seed(item));
      seconds += work(item);
      rank = 0;
    }
  }

  /** Returns the item that is to go next, or {@link #NONE}. */
  int peek() {
    while (!together.isEmpty() && !items.get(together.element())) {
      together.remove();
    }
    if (together.isEmpty()) {
      togetherBegun = false;
      int lead = lead();
      if (lead == NONE || grid.isBound(lead)) {
        return lead;
      }
      double cost = costs.seconds(lead);
      double least = cost > Packing.LONGEST_SECONDS ? cost / SIMILAR : 0;
      siblings(lead).stream()
          .filter(item -> least <= costs.seconds(item) && costs.seconds(item) <= SIMILAR * cost)
          .forEach(together::add);
    }
    return together.element();
  }

  /** Returns the first item of the cell whose turn it is, or {@link #NONE}. */
  int lead() {
    while (!unmeasured.isEmpty()) {
      int cell = unmeasured.iterator().next();
      if (counts[cell] > 0 && !isMeasured(cell)) {
        return first(cell);
      }
      unmeasured.remove(cell);
    }
    while (rank < ranking.length && counts[ranking[rank]] == 0) {
      rank++;
    }
    return rank == ranking.length ? NONE : first(ranking[rank]);
  }

  /** Returns the runs on an item's instance, in random order. */
  List<Integer> siblings(int item) {
    int start = item - grid.column(item);
    List<Integer> siblings = new ArrayList<>();
    items.get(start, start + grid.solvers()).stream()
        .forEach(column -> siblings.add(start + column));
    Collections.shuffle(siblings, random);
    return siblings;
  }

  void take(int item) {
    int cell = grid.cell(item);
    items.clear(item);
    togetherBegun |= !together.isEmpty() && together.element() == item;
    counts[cell]--;
    size--;
    seconds -= work(item);
    if (unmeasured.remove(cell)) {
      unmeasured.add(cell);
    }
  }

  /**
   * Sorts the cells by what is known now.
   *
   * @param underWay for some cells, the seconds that unfinished items have had. The quickest items
   *     end first, so they alone would make a slow cell look quick.
   */
  void rank(Map<Integer, Double> underWay) {
    if (!togetherBegun) {
      together.clear();
    }
    long[] keys = new long[ranking.length];
    seconds = 0;
    for (int index = 0; index < keys.length; index++) {
      int cell = ranking[index];
      int item = grid.item(cell, 0);
      double expected =
          costs.longestSeconds(item)
              + costs.setUpSeconds(item)
              + underWay.getOrDefault(cell, 0.0) / Math.max(1, costs.samples(item));
      // The bits of positive floats are in the floats' order.
      keys[index] = (long) -Float.floatToIntBits((float) expected) << Integer.SIZE | cell;
      seconds += counts[cell] * work(item);
    }
    Arrays.sort(keys);
    Arrays.setAll(ranking, index -> (int) keys[index]);
    rank = 0;
  }

  private double work(int item) {
    return costs.seconds(item) + costs.setUpShare(item);
  }

  private boolean isMeasured(int cell) {
    return costs.samples(grid.item(cell, 0)) > 0;
  }

  private int first(int cell) {
    while (!items.get(grid.item(cell, firstSeeds[cell]))) {
      firstSeeds[cell]++;
    }
    return grid.item(cell, firstSeeds[cell]);
  }
}

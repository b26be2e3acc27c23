package procrustes.internal.linalg.sparse;

import java.util.Arrays;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Orders the columns of A so that the factors of AᵀA stay sparse, by the approximate minimum degree
 * of Amestoy, Davis and Duff (1996).
 *
 * <p>The graph is a union of cliques, called elements. At first they are A's rows, so AᵀA is never
 * formed. Eliminating a variable joins its elements into a new one, which is the border of a front.
 */
final class MinimumDegree {
  static final int NONE = -1;

  // By front, in the order of elimination. Front k leaves element rows + k.
  final int[] pivots;
  final int[] border;
  int fronts;

  private final int rows;
  private final int columns;

  // By element. Its members are a range of the pool, and include variables that have gone.
  private final int[] absorber;
  private final int[] firstMember;
  private final int[] size;
  private final int[] outside;
  private final int[] elementMark;
  private int[] pool;

  // By variable. Its elements are a range of the lists, which never grows.
  private final int[] firstElement;
  private final int[] elementCount;
  private final int[] lists;
  private final int[] degree;
  private final int[] variableMark;

  /** The columns that a variable stands for; 0 once it has gone. */
  private final int[] weight;

  /** Where a variable went: to another one, or to front k as columns + k. */
  private final int[] heir;

  private final Buckets byDegree;
  private final Buckets byHash;
  private int mark;
  private int remaining;

  MinimumDegree(DMatrixSparseCSC a) {
    rows = a.numRows;
    columns = a.numCols;
    pivots = new int[columns + 1];
    border = new int[columns + 1];
    absorber = new int[rows + columns + 1];
    Arrays.fill(absorber, NONE);
    firstMember = new int[rows + columns + 1];
    size = new int[rows + columns];
    outside = new int[rows + columns];
    elementMark = new int[rows + columns];
    firstElement = a.col_idx;
    elementCount = new int[columns];
    lists = Arrays.copyOf(a.nz_rows, a.nz_length);
    degree = new int[columns];
    variableMark = new int[columns];
    weight = new int[columns];
    heir = new int[columns];
    Arrays.fill(heir, NONE);
    byDegree = new Buckets(columns);
    byHash = new Buckets(columns);
    pool = new int[a.nz_length + columns];
    listMembers();
  }

  /** Nearly full columns would be visited at every step, so they are left for a last front. */
  private void listMembers() {
    for (int v = 0; v < columns; v++) {
      int count = firstElement[v + 1] - firstElement[v];
      if (count <= 16 + 10 * Math.sqrt(rows) * Math.max(1, Math.sqrt((double) rows / columns))) {
        elementCount[v] = count;
        weight[v] = 1;
        remaining++;
      }
      for (int k = firstElement[v]; k < end(v); k++) {
        size[lists[k]]++;
      }
    }
    for (int e = 0; e < rows; e++) {
      firstMember[e + 1] = firstMember[e] + size[e];
    }
    int[] next = Arrays.copyOf(firstMember, rows);
    for (int v = 0; v < columns; v++) {
      for (int k = firstElement[v]; k < end(v); k++) {
        pool[next[lists[k]]++] = v;
      }
    }
  }

  /** Eliminates all variables, or gives up once the factors are sure to pass these limits. */
  boolean eliminate(double mostEntries, double mostFlops) {
    double entries = 0;
    for (int v = 0; v < columns; v++) {
      if (weight[v] > 0) {
        degree[v] = gather(v, firstMember[rows]) - firstMember[rows];
        byDegree.add(v, degree[v]);
        entries += degree[v] / 2.0;
        if (entries > mostEntries) {
          return false;
        }
      }
    }
    entries = 0;
    double flops = 0;
    while (remaining > 0) {
      int front = fronts++;
      eliminate(byDegree.removeLeast(), front);
      double width = border[front];
      entries += AssemblyTree.entries(pivots[front], border[front]);
      flops += AssemblyTree.flops(pivots[front], border[front]);
      // What remains has about this degree or more, and holds the border as a clique.
      if (entries + remaining * width / 2 > mostEntries
          || flops + width * width * width / 3 > mostFlops) {
        return false;
      }
    }
    collectFullColumns();
    return true;
  }

  /** The front that takes this one's border, which is a later one; or {@link #NONE}. */
  int parent(int front) {
    return absorber[rows + front];
  }

  /** The front in which a column is eliminated. */
  int frontOf(int column) {
    int at = column;
    while (at < columns) {
      at = heir[at];
    }
    for (int v = column; v < columns; ) {
      int next = heir[v];
      heir[v] = at;
      v = next;
    }
    return at - columns;
  }

  private void eliminate(int pivot, int front) {
    int element = rows + front;
    int from = firstMember[element];
    if (pool.length < from + remaining) {
      pool = Arrays.copyOf(pool, 2 * (from + remaining));
    }
    int to = gather(pivot, from);
    for (int k = firstElement[pivot]; k < end(pivot); k++) {
      absorber[lists[k]] = front;
    }
    retire(pivot, front);
    measureOutside(from, to);
    for (int i = from; i < to; i++) {
      update(pool[i], front);
    }
    for (int i = from; i < to; i++) {
      mergeTwins(pool[i]);
    }
    int kept = from;
    for (int i = from; i < to; i++) {
      if (weight[pool[i]] > 0) {
        size[element] += weight[pool[i]];
        pool[kept++] = pool[i];
      }
    }
    firstMember[element + 1] = kept;
    border[front] = size[element];
    for (int i = from; i < kept; i++) {
      int v = pool[i];
      degree[v] = Math.min(degree[v] + size[element], remaining) - weight[v];
      byDegree.add(v, degree[v]);
    }
  }

  /** Lists a variable's neighbours in the pool from an index, and returns where they end. */
  private int gather(int variable, int from) {
    int to = from;
    variableMark[variable] = ++mark;
    for (int k = firstElement[variable]; k < end(variable); k++) {
      for (int i = firstMember[lists[k]]; i < firstMember[lists[k] + 1]; i++) {
        int v = pool[i];
        if (variableMark[v] != mark && weight[v] > 0) {
          variableMark[v] = mark;
          pool[to++] = v;
        }
      }
    }
    return to;
  }

  /** Finds how much of each element that touches these variables lies outside them. */
  private void measureOutside(int from, int to) {
    mark++;
    for (int i = from; i < to; i++) {
      int v = pool[i];
      byDegree.remove(v);
      for (int k = firstElement[v], end = end(v); k < end; k++) {
        int e = lists[k];
        outside[e] = (elementMark[e] == mark ? outside[e] : size[e]) - weight[v];
        elementMark[e] = mark;
      }
    }
  }

  /** Gives a variable the new element in place of those within it, and its degree outside it. */
  private void update(int v, int front) {
    int kept = firstElement[v];
    long beyond = 0;
    int hash = 0;
    for (int k = firstElement[v], end = end(v); k < end; k++) {
      int e = lists[k];
      if (absorber[e] == NONE && outside[e] > 0) {
        lists[kept++] = e;
        beyond += outside[e];
        hash += e;
      } else {
        absorber[e] = front;
      }
    }
    if (beyond == 0) {
      retire(v, front);
    } else {
      lists[kept] = rows + front;
      elementCount[v] = kept + 1 - firstElement[v];
      degree[v] = (int) Math.min(degree[v], beyond);
      byHash.add(v, (hash & Integer.MAX_VALUE) % columns);
    }
  }

  /** Lets a variable stand for the others that have the same elements, which are in order. */
  private void mergeTwins(int v) {
    if (weight[v] == 0) {
      return;
    }
    int hash = byHash.remove(v);
    for (int twin = byHash.first[hash]; twin != NONE; twin = byHash.next[twin]) {
      if (Arrays.equals(lists, firstElement[v], end(v), lists, firstElement[twin], end(twin))) {
        byHash.remove(twin);
        weight[v] += weight[twin];
        weight[twin] = 0;
        heir[twin] = v;
      }
    }
  }

  private void retire(int v, int front) {
    pivots[front] += weight[v];
    remaining -= weight[v];
    weight[v] = 0;
    heir[v] = columns + front;
  }

  private void collectFullColumns() {
    for (int v = 0; v < columns; v++) {
      if (heir[v] == NONE) {
        heir[v] = columns + fronts;
        pivots[fronts]++;
      }
    }
    if (pivots[fronts] > 0) {
      for (int e = rows; e < rows + fronts; e++) {
        absorber[e] = absorber[e] == NONE ? fronts : absorber[e];
      }
      fronts++;
    }
  }

  private int end(int variable) {
    return firstElement[variable] + elementCount[variable];
  }

  /** Doubly linked lists of variables, one for each key. */
  private static final class Buckets {
    final int[] first;
    final int[] next;
    private final int[] previous;
    private final int[] keys;
    private int least;

    Buckets(int count) {
      first = new int[count];
      Arrays.fill(first, NONE);
      next = new int[count];
      previous = new int[count];
      keys = new int[count];
    }

    void add(int v, int key) {
      keys[v] = key;
      previous[v] = NONE;
      next[v] = first[key];
      if (next[v] != NONE) {
        previous[next[v]] = v;
      }
      first[key] = v;
      least = Math.min(least, key);
    }

    /** Returns the key that the variable had. Its link to the next one stays. */
    int remove(int v) {
      if (previous[v] == NONE) {
        first[keys[v]] = next[v];
      } else {
        next[previous[v]] = next[v];
      }
      if (next[v] != NONE) {
        previous[next[v]] = previous[v];
      }
      return keys[v];
    }

    int removeLeast() {
      while (first[least] == NONE) {
        least++;
      }
      int v = first[least];
      remove(v);
      return v;
    }
  }
}

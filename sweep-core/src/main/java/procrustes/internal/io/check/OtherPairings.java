package procrustes.internal.io.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.infer.Series;
import procrustes.internal.io.pair.PairedTables;
import procrustes.internal.io.source.FileOptions;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.stiefel.Submatrix;

/**
 * Tries the other ways to pair the rows: by position, and by any column of labels, ids or times.
 */
final class OtherPairings {
  private static final double LEAST_RATIO = 4;

  /** So many columns of labels are tried, and so many at either end of the matrix. */
  private static final int MOST_COLUMNS = 4;

  /**
   * A pairing that fits far better.
   *
   * @param typed the option that gives it
   */
  record Repairing(Candidate.Improvement lead, String by, String typed) {}

  /** A column that could pair the rows, with its place in the matrix or −1. */
  private record KeyColumn(LabelledMatrix.Labels labels, int column, String typed) {}

  private final PairedTables tables;
  private final Candidate current;
  private final ToDoubleBiFunction<Integer, Integer> weight;
  private final BitSet usableInA;
  private final BitSet usableInB;

  /** The weight is that of a row of A with one of B, or NaN if it is unknown. */
  OtherPairings(
      PairedTables tables, Candidate current, ToDoubleBiFunction<Integer, Integer> weight) {
    this.tables = tables;
    this.current = current;
    this.weight = weight;
    usableInA = usable(tables.left(), tables.kept().left());
    usableInB = usable(tables.right(), tables.kept().right());
  }

  Optional<Repairing> best() {
    FileOptions options = tables.left().options();
    List<Repairing> found = new ArrayList<>();
    if (tables.kept().left().length == tables.kept().right().length) {
      lead(tables.kept(), -1, -1)
          .ifPresent(
              lead ->
                  found.add(
                      new Repairing(
                          lead,
                          "position",
                          options.typedForPair(ReadKey.MATCH, "position", "position"))));
    }
    List<KeyColumn> theirs = keys(tables.right());
    for (KeyColumn left : keys(tables.left())) {
      for (KeyColumn right : theirs) {
        RowPairing.byKeys(left.labels.cells(), right.labels.cells())
            .flatMap(pairs -> lead(pairs, left.column, right.column))
            .ifPresent(
                lead ->
                    found.add(
                        new Repairing(
                            lead,
                            Advice.column(left.labels.name(), left.labels.position()),
                            options.typedForPair(ReadKey.MATCH, left.typed, right.typed))));
      }
    }
    return found.stream()
        .filter(each -> each.lead.evidence() > Significance.ENOUGH / 2)
        .max(Comparator.comparingDouble(each -> each.lead.evidence()));
  }

  private Optional<Candidate.Improvement> lead(RowPairing.Pairs all, int keyOfA, int keyOfB) {
    int[] usable =
        IntStream.range(0, all.left().length)
            .filter(pair -> usableInA.get(all.left()[pair]) && usableInB.get(all.right()[pair]))
            .filter(pair -> weight.applyAsDouble(all.left()[pair], all.right()[pair]) > 0)
            .toArray();
    RowPairing.Pairs pairs = all.among(new RowPairing.Pairs(usable, usable));
    Submatrix a = new Submatrix(current.a.values(), pairs.left(), without(current.a, keyOfA));
    Submatrix b = new Submatrix(current.b.values(), pairs.right(), without(current.b, keyOfB));
    if (usable.length < 2
        || a.width() != b.width()
        || a.width() < Math.min(2, current.width())
        || !isNew(pairs)) {
      return Optional.empty();
    }
    Candidate other =
        current.with(
            a,
            b,
            IntStream.range(0, usable.length)
                .mapToDouble(pair -> weight.applyAsDouble(a.rows()[pair], b.rows()[pair]))
                .toArray());
    // Merely leaving the key out of the matrix is no merit of the pairing.
    Candidate before =
        keyOfA < 0
            ? current
            : current.with(
                new Submatrix(a.values(), current.a.rows(), a.columns()),
                new Submatrix(b.values(), current.b.rows(), b.columns()),
                current.weights);
    return Optional.of(
        new Candidate.Improvement(other, Significance.ofRival(before.fit, other.fit, LEAST_RATIO)));
  }

  private boolean isNew(RowPairing.Pairs pairs) {
    int[] partners = new int[tables.left().rows()];
    Arrays.fill(partners, -1);
    IntStream.range(0, current.rows())
        .forEach(pair -> partners[current.a.rows()[pair]] = current.b.rows()[pair]);
    return IntStream.range(0, pairs.left().length)
        .anyMatch(pair -> partners[pairs.left()[pair]] != pairs.right()[pair]);
  }

  private static int[] without(Submatrix matrix, int key) {
    return Arrays.stream(matrix.columns()).filter(column -> key < 0 || column != key).toArray();
  }

  private static BitSet usable(LabelledMatrix file, int[] kept) {
    BitSet rows = new BitSet();
    Arrays.stream(kept).filter(row -> !file.missing().containsKey(row)).forEach(rows::set);
    return rows;
  }

  private static List<KeyColumn> keys(LabelledMatrix file) {
    List<KeyColumn> keys = new ArrayList<>();
    Stream.concat(file.labels().stream().limit(MOST_COLUMNS), file.unread().stream())
        .forEach(labels -> keys.add(key(file, labels, -1)));
    for (int column = 0; column < file.columns() && !file.options().transposed(); column++) {
      if (Math.min(column, file.columns() - 1 - column) < MOST_COLUMNS) {
        double[] values = file.column(column);
        if ((Series.isWhole(values) || Series.rises(values)) && Series.isDistinct(values)) {
          keys.add(key(file, file.asLabels(column), column));
        }
      }
    }
    return keys;
  }

  private static KeyColumn key(LabelledMatrix file, LabelledMatrix.Labels labels, int column) {
    return new KeyColumn(labels, column, Advice.typed(file, labels.name(), labels.position()));
  }
}

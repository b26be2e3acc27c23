package procrustes.internal.io.infer;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import procrustes.internal.io.source.Numbers;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Row;

/** How one column of labels in a file agrees with one in another. */
final class LabelOverlap {
  private static final int REPEATED = -2;
  private static final int ABSENT = -1;

  /** Further columns of text are descriptions. */
  private static final int MOST_COLUMNS = 4;

  private final List<String> left;
  private final List<String> right;

  /** For each left row, the one right row with its label; or why there is none. */
  private final int[] partners;

  private final int shared;

  private LabelOverlap(List<String> left, List<String> right) {
    this.left = left;
    this.right = right;
    Map<String, Integer> leftRows = rows(left);
    Map<String, Integer> rightRows = rows(right);
    partners = new int[left.size()];
    for (int row = 0; row < partners.length; row++) {
      int partner = rightRows.getOrDefault(left.get(row), ABSENT);
      boolean repeated = leftRows.getOrDefault(left.get(row), ABSENT) == REPEATED;
      partners[row] = partner != ABSENT && repeated ? REPEATED : partner;
    }
    shared = (int) Arrays.stream(partners).filter(partner -> partner >= 0).count();
  }

  /** Every way to set the labels of two files side by side, with the most telling first. */
  static List<LabelOverlap> all(LabelledMatrix left, LabelledMatrix right) {
    List<LabelOverlap> all = new ArrayList<>();
    for (List<String> mine : keys(left)) {
      for (List<String> theirs : keys(right)) {
        LabelOverlap exact = new LabelOverlap(mine, theirs);
        LabelOverlap loose =
            exact.isComplete() ? exact : new LabelOverlap(folded(mine), folded(theirs));
        all.add(
            loose.shared > exact.shared
                    || (loose.isShuffled() && !exact.isComplete() && !exact.isShuffled())
                ? loose
                : exact);
      }
    }
    // An index from pandas, or a serial number, tells where a row once stood, not which it is.
    List<LabelOverlap> names =
        all.stream().filter(each -> each.isRelated() && !each.isOfIntegers()).toList();
    all.removeIf(each -> each.isOfIntegers() && names.stream().anyMatch(each::contradicts));
    // Programs number the rows of whatever they save, so other labels are better evidence.
    all.sort(
        Comparator.comparing(LabelOverlap::onlyNumbersRows)
            .thenComparing(overlap -> -overlap.shared)
            .thenComparing(overlap -> numbersRows(overlap.left) || numbersRows(overlap.right)));
    return all;
  }

  /** Sets two columns side by side that are meant to agree, in the spelling in which most do. */
  static LabelOverlap ofKeys(List<String> left, List<String> right) {
    LabelOverlap exact = new LabelOverlap(left, right);
    if (exact.isComplete()) {
      return exact;
    }
    return KeyColumns.snapped(left, right)
        .map(times -> new LabelOverlap(left, times))
        .orElseGet(
            () ->
                Stream.of(
                        exact,
                        new LabelOverlap(folded(left), folded(right)),
                        new LabelOverlap(
                            folded(KeyColumns.stems(left)), folded(KeyColumns.stems(right))))
                    .reduce((best, next) -> next.shared > best.shared ? next : best)
                    .orElseThrow());
  }

  /** One label for each row, from several columns. */
  static List<String> joined(List<List<String>> columns) {
    return IntStream.range(0, columns.get(0).size())
        .mapToObj(
            row -> columns.stream().map(cells -> cells.get(row)).collect(Collectors.joining(" ")))
        .toList();
  }

  /** How many labels occur once in each file. */
  int shared() {
    return shared;
  }

  /** Whether each row of either file has its one partner in the other. */
  boolean isComplete() {
    return shared == left.size() && shared == right.size();
  }

  /** Whether the shared labels are too many for chance: half of the shorter file's, or more. */
  boolean isRelated() {
    return 2 * shared >= Math.min(left.size(), right.size());
  }

  /** Whether either file's labels are the numbers of its rows, in any order. */
  boolean involvesIndex() {
    return isIndex(left) || isIndex(right);
  }

  boolean isIdentical() {
    return left.equals(right);
  }

  /** Whether both files merely count their rows, from 0 or from 1. */
  boolean onlyNumbersRows() {
    return numbersRows(left) && numbersRows(right);
  }

  /** Whether the files have the same labels as often, in another order. */
  boolean isShuffled() {
    return !isIdentical()
        && left.stream().sorted().toList().equals(right.stream().sorted().toList());
  }

  /** The first label that the files share in different rows. */
  Optional<String> moved() {
    return find(row -> partners[row] >= 0 && partners[row] != row);
  }

  /** The first label that the files share, and that one of them has twice. */
  Optional<String> repeated() {
    return find(row -> partners[row] == REPEATED);
  }

  /** The first label that only the left file has. */
  Optional<String> missing() {
    return find(row -> partners[row] == ABSENT);
  }

  /** The rows with shared labels, in the left file's order. */
  RowPairing.Pairs pairs() {
    int[] rows = IntStream.range(0, partners.length).filter(row -> partners[row] >= 0).toArray();
    return new RowPairing.Pairs(rows, Arrays.stream(rows).map(row -> partners[row]).toArray());
  }

  private boolean isOfIntegers() {
    return left.stream().allMatch(Row::isInteger);
  }

  private boolean contradicts(LabelOverlap other) {
    return IntStream.range(0, partners.length)
        .anyMatch(
            row ->
                partners[row] >= 0
                    && other.partners[row] >= 0
                    && partners[row] != other.partners[row]);
  }

  private Optional<String> find(IntPredicate test) {
    return IntStream.range(0, partners.length)
        .filter(test)
        .mapToObj(left::get)
        .findFirst()
        .map(Origin::quote);
  }

  /** Each column of labels, and all together: a chain and a residue name an atom only jointly. */
  private static List<List<String>> keys(LabelledMatrix file) {
    List<List<String>> keys =
        new ArrayList<>(
            file.labels().stream().limit(MOST_COLUMNS).map(LabelledMatrix.Labels::cells).toList());
    List<List<String>> parts = keys.stream().filter(cells -> !isIndex(cells)).toList();
    if (parts.size() > 1) {
      keys.add(joined(parts));
    }
    return keys;
  }

  private static boolean numbersRows(List<String> cells) {
    return cells.get(0).matches("[01]") && Row.counts(cells);
  }

  private static boolean isIndex(List<String> cells) {
    return cells.stream().allMatch(Row::isInteger)
        && numbersRows(cells.stream().sorted(Comparator.comparingLong(Long::parseLong)).toList());
  }

  /** Programs change the case and accents' encoding of names, and write the id 7 as 007 or 7.0. */
  private static List<String> folded(List<String> cells) {
    return cells.stream()
        .map(
            cell -> {
              double value = Numbers.parse(cell.replace(',', '.'));
              return Math.abs(value) < 1e15
                  ? Numbers.format(value).replaceFirst("\\.0$", "")
                  : Normalizer.normalize(cell, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
            })
        .toList();
  }

  private static Map<String, Integer> rows(List<String> labels) {
    Map<String, Integer> rows = new HashMap<>();
    for (int row = 0; row < labels.size(); row++) {
      rows.merge(labels.get(row), row, (earlier, later) -> REPEATED);
    }
    return rows;
  }
}

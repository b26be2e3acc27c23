package procrustes.internal.io.pair;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import procrustes.BadInputException;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.infer.TableEvidence;
import procrustes.internal.io.source.FileRole;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;
import procrustes.internal.io.table.Sheet;

/**
 * Two files whole, and which of their rows belong together. A file without a partner is both.
 *
 * @param kept the rows of each that are not dropped; these are no pairs
 * @param rows the pairs among them, in the order of the left file
 */
public record PairedTables(
    LabelledMatrix left, LabelledMatrix right, RowPairing.Pairs kept, RowPairing.Pairs rows) {
  /** Advice names at most this many rows. */
  public static final int MOST_LISTED = 100;

  /** Settles one file or two, and pairs their rows. */
  public static PairedTables of(List<Sheet> sheets) {
    List<LabelledMatrix> files =
        TableEvidence.settle(sheets).stream()
            .map(file -> file.options().transposed() ? file.transposed() : file)
            .toList();
    LabelledMatrix left = files.get(0);
    LabelledMatrix right = files.get(files.size() - 1);
    int[] mine = DroppedRows.kept(left, right);
    RowPairing.Pairs kept =
        new RowPairing.Pairs(mine, files.size() == 1 ? mine : DroppedRows.kept(right, left));
    if (files.size() == 1) {
      return new PairedTables(left, right, kept, kept);
    }
    noteColumnOrder(left, right);
    return new PairedTables(
        left,
        right,
        kept,
        kept.among(RowPairing.of(left.ofRows(mine), right.ofRows(kept.right()))));
  }

  /** Refuses a missing value in any pair that counts, which is given by its index. */
  public void requireValues(IntPredicate counts) {
    int[] lacking =
        IntStream.range(0, rows.left().length)
            .filter(
                pair ->
                    left.missing().containsKey(rows.left()[pair])
                        || right.missing().containsKey(rows.right()[pair]))
            .filter(counts)
            .toArray();
    if (lacking.length == 0) {
      return;
    }
    String fault =
        left.missing()
            .getOrDefault(rows.left()[lacking[0]], right.missing().get(rows.right()[lacking[0]]));
    boolean ofPoints =
        right.options().role() == FileRole.B
            && lacking.length <= Math.min(MOST_LISTED, rows.left().length / 2);
    throw new BadInputException(
        fault
            + (ofPoints
                ? "; to leave out "
                    + Origin.count(lacking.length, "such row")
                    + ", use "
                    + DroppedRows.typed(
                        left, right, rows.among(new RowPairing.Pairs(lacking, lacking)))
                : ""));
  }

  /** X would absorb the order, and a swap of two columns turns a rotation into a reflection. */
  private static void noteColumnOrder(LabelledMatrix a, LabelledMatrix b) {
    if (!a.names().equals(b.names())
        && Set.copyOf(a.names()).equals(Set.copyOf(b.names()))
        && a.names().stream().noneMatch(name -> name.isBlank() || name.contains(","))) {
      b.origin()
          .notice(
              "the columns have A's names in another order, and are read as they stand; to reorder them, "
                  + b.options().advice(ReadKey.SELECT, String.join(",", a.names())));
    }
  }
}

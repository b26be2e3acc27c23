package procrustes.internal.io.pair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import procrustes.internal.io.infer.RowPairing;
import procrustes.internal.io.source.Allocation;
import procrustes.internal.io.source.Origin;
import procrustes.internal.io.source.ReadKey;
import procrustes.internal.io.table.LabelledMatrix;

/** The rows that the option {@code drop} leaves out, by label, number or range of numbers. */
public final class DroppedRows {
  /** After #, a number counts the rows even if it is a label too. */
  private static final Pattern RANGE = Pattern.compile("#?(\\d{1,9})(?:-(\\d{1,9}))?");

  private static final Pattern TYPEABLE = Pattern.compile("(?!(?i:auto)$)[^,='-][^,=']*+");

  private DroppedRows() {}

  /** The rows of a file that stay. A label that is given for both files need be in only one. */
  public static int[] kept(LabelledMatrix file, LabelledMatrix partner) {
    Allocation.require(
        2L * Integer.BYTES * file.rows(), file.origin().name(), "a list of its rows");
    BitSet dropped = new BitSet();
    file.options().droppedHere().forEach(item -> dropped.or(resolve(item, file, file)));
    file.options().droppedAnywhere().forEach(item -> dropped.or(resolve(item, file, partner)));
    if (dropped.cardinality() == file.rows()) {
      throw file.origin().error("drop leaves no row");
    }
    if (!dropped.isEmpty()) {
      file.origin().notice("left out " + Origin.count(dropped.cardinality(), "row"));
    }
    return IntStream.range(0, file.rows()).filter(row -> !dropped.get(row)).toArray();
  }

  /** What to type to leave these pairs out. */
  public static String typed(LabelledMatrix left, LabelledMatrix right, RowPairing.Pairs rows) {
    return left.options()
        .typedForPair(ReadKey.DROP, items(left, rows.left()), items(right, rows.right()));
  }

  /** A label that only this row has, or else its number. */
  public static String item(LabelledMatrix file, int row) {
    return file.labels().stream()
        .map(labels -> labels.cells().get(row))
        .filter(cell -> TYPEABLE.matcher(cell).matches())
        .filter(cell -> labelled(cell, file).stream().allMatch(found -> found == row))
        .findFirst()
        .orElse((labelled(String.valueOf(row + 1), file).isEmpty() ? "" : "#") + (row + 1));
  }

  private static String items(LabelledMatrix file, int[] rows) {
    return Arrays.stream(rows).mapToObj(row -> item(file, row)).collect(Collectors.joining(","));
  }

  private static BitSet resolve(String item, LabelledMatrix file, LabelledMatrix partner) {
    BitSet rows = labelled(item, file);
    if (!rows.isEmpty() || (!file.labels().isEmpty() && !labelled(item, partner).isEmpty())) {
      return rows;
    }
    Matcher range = RANGE.matcher(item);
    if (range.matches()) {
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      if (1 <= first && first <= last && last <= file.rows()) {
        rows.set(first - 1, last);
        return rows;
      }
    } else if (!labelled(item, partner).isEmpty()) {
      return rows;
    }
    throw file.origin()
        .error(
            "there is no row "
                + Origin.quote(item)
                + " to drop; give a label, or a number from 1 to "
                + file.rows());
  }

  /** The rows with this label, in the first column of labels that has it. */
  private static BitSet labelled(String label, LabelledMatrix file) {
    BitSet rows = new BitSet();
    for (LabelledMatrix.Labels labels : file.labels()) {
      IntStream.range(0, file.rows())
          .filter(row -> labels.cells().get(row).equals(label))
          .forEach(rows::set);
      if (!rows.isEmpty()) {
        break;
      }
    }
    return rows;
  }
}

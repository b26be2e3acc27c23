package procrustes.internal.io.infer;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The columns that a header names as axes, side by side: x, y, z, or pos_x, pos_y. */
public final class Coordinates {
  private final BitSet columns = new BitSet();
  private int[] first = {};

  public Coordinates(List<String> names) {
    List<String> folded = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    for (int x = folded.size() - 2; x >= 0; x--) {
      if (differOnlyBy(folded.get(x), 'x', folded.get(x + 1), 'y')) {
        boolean hasZ =
            x + 2 < folded.size() && differOnlyBy(folded.get(x), 'x', folded.get(x + 2), 'z');
        first = IntStream.range(x, x + (hasZ ? 3 : 2)).toArray();
        Arrays.stream(first).forEach(columns::set);
      }
    }
  }

  /** The leftmost set of axes, or none. */
  public int[] first() {
    return first.clone();
  }

  boolean contains(int column) {
    return columns.get(column);
  }

  /** Whether there are coordinates, and this column is none of them. */
  boolean leaveOut(int column) {
    return !columns.isEmpty() && !contains(column);
  }

  private static boolean differOnlyBy(String name, char axis, String other, char otherAxis) {
    for (int at = name.indexOf(axis); at >= 0; at = name.indexOf(axis, at + 1)) {
      if (other.equals(name.substring(0, at) + otherAxis + name.substring(at + 1))) {
        return true;
      }
    }
    return false;
  }
}

package procrustes.internal.io.table;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/** The columns that a header names as axes, side by side: x, y, z, or pos_x, pos_y. */
final class Coordinates {
  private final BitSet columns = new BitSet();
  private boolean spatial;

  Coordinates(List<String> names) {
    List<String> folded = names.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    for (int x = 0; x + 1 < folded.size(); x++) {
      if (differOnlyBy(folded.get(x), 'x', folded.get(x + 1), 'y')) {
        boolean hasZ =
            x + 2 < folded.size() && differOnlyBy(folded.get(x), 'x', folded.get(x + 2), 'z');
        columns.set(x, x + (hasZ ? 3 : 2));
        spatial |= hasZ;
      }
    }
  }

  int count() {
    return columns.cardinality();
  }

  boolean contains(int column) {
    return columns.get(column);
  }

  /** Whether there are coordinates, and this column is none of them. */
  boolean leaveOut(int column) {
    return !columns.isEmpty() && !contains(column);
  }

  /** Whether there is a z. Without one, a column such as the depth may be the third axis. */
  boolean areSpatial() {
    return spatial;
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
